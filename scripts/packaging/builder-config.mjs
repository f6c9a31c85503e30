// The electron-builder configurations, for a release and for a test build.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { REGISTRY_ELECTRON_FOLDER, REGISTRY_ELECTRON_VERSION } from '../registry-electron.mjs'

/** Not `quantoscope`, which is the command line: both may be installed. */
export const LINUX_EXECUTABLE = 'quantoscope-desktop'
export const ANALYSIS_TYPE = {
  ext: 'quantoscope',
  name: 'Quantoscope analysis',
  mimeType: 'application/x-quantoscope',
}

/** Electron fuses: the shipped executable cannot run as plain Node, be debugged, or load other code. */
const FUSES = {
  runAsNode: false,
  enableNodeOptionsEnvironmentVariable: false,
  enableNodeCliInspectArguments: false,
  onlyLoadAppFromAsar: true,
  enableEmbeddedAsarIntegrityValidation: true,
  grantFileProtocolExtraPrivileges: false,
}

export const RELEASE = {
  appId: 'app.quantoscope.desktop',
  copyright: 'The Quantoscope contributors',
  icon: 'resources/icons/icon.png',
  directories: { output: 'dist' },
  files: ['out', '!out/cli', 'resources/icons/window.png'],
  extraResources: [
    'LICENSE',
    'THIRD-PARTY-NOTICES.md',
    'out/licences.txt',
    'out/renderer/licences.txt',
    'resources/sobol/NOTICE.md',
  ],
  // Everything is bundled, so there are no modules to install or to copy.
  beforeBuild: () => false,
  electronLanguages: ['en-US', 'en'],
  // Flipping a fuse breaks the signature without which Apple silicon will not run an app.
  electronFuses: { ...FUSES, resetAdHocDarwinSignature: true },
  fileAssociations: [{ ...ANALYSIS_TYPE, description: ANALYSIS_TYPE.name, role: 'Editor' }],
  publish: null,
  win: { target: 'nsis' },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
  mac: { target: 'dmg', category: 'public.app-category.finance' },
  // electron-builder would download tools for the archive and the .deb. `linux.mjs` uses the system's own.
  linux: { target: 'dir', executableName: LINUX_EXECUTABLE },
}

/** The same app on the registry runtime. Playwright needs the inspector, and Electron 25 lacks the last fuse. */
export const TEST_BUILD = {
  ...RELEASE,
  electronDist: REGISTRY_ELECTRON_FOLDER,
  electronVersion: REGISTRY_ELECTRON_VERSION,
  electronFuses: {
    ...FUSES,
    enableNodeCliInspectArguments: true,
    grantFileProtocolExtraPrivileges: undefined,
  },
  // The runtime comes with the project linked in as its app.
  afterExtract: ({ appOutDir }) => rmSync(join(appOutDir, 'resources', 'app'), { force: true }),
}
