// Runs the Playwright tests of the built app's real window. Arguments are passed on to Playwright.
import { downloadedElectron, hasDisplay, isOnPath, missingPackages } from './electron-runtime.mjs'
import { installRegistryElectron, REGISTRY_ELECTRON_FITS } from './registry-electron.mjs'
import { run } from './run.mjs'

const PLAYWRIGHT = ['node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)]
const XVFB_PACKAGES = { 'xvfb-run': 'xvfb', xauth: 'xauth' }

/** Electron's own release if `npm start` has downloaded it. The tests themselves ask only the npm registry. */
function findElectron() {
  if (downloadedElectron()) return downloadedElectron()
  if (REGISTRY_ELECTRON_FITS) return installRegistryElectron()
  throw new Error('Electron has not been downloaded. Run "npx install-electron", or "npm start", first.')
}

/** Returns the executable, or throws the reason that the tests cannot run. */
function prepare() {
  const executable = findElectron()
  const forDisplay = Object.entries(XVFB_PACKAGES).filter(([program]) => !hasDisplay() && !isOnPath(program))
  const missing = [...forDisplay.map(([, name]) => name), ...missingPackages(executable)]
  if (missing.length > 0)
    throw new Error(`Packages are missing. On Debian: apt-get install ${missing.join(' ')}`)
  return executable
}

try {
  process.env.QUANTOSCOPE_ELECTRON = prepare()
} catch (error) {
  const isRequired = process.env.CI === 'true'
  console.log(`The window tests cannot run. ${error.message}`)
  console.log(isRequired ? 'Window tests: FAILED, since CI=true requires them.' : 'Window tests: SKIPPED.')
  process.exit(isRequired ? 1 : 0)
}
if (hasDisplay()) run(process.execPath, PLAYWRIGHT)
else
  run('xvfb-run', [
    '--auto-servernum',
    '--server-args=-screen 0 1920x1200x24',
    process.execPath,
    ...PLAYWRIGHT,
  ])
