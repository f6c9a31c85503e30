// Wraps an unpacked Linux app as an archive and, where dpkg-deb exists, as a Debian package.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isOnPath } from '../electron-runtime.mjs'
import { run } from '../run.mjs'
import { ANALYSIS_TYPE, LINUX_EXECUTABLE } from './builder-config.mjs'

const HOME = 'opt/quantoscope'
const DEPENDS = 'libgtk-3-0 | libgtk-3-0t64, libnss3, libasound2 | libasound2t64, libgbm1'

const desktopEntry = ({ productName, description }) => `[Desktop Entry]
Type=Application
Name=${productName}
Comment=${description}
Exec=/${HOME}/${LINUX_EXECUTABLE} %f
Icon=quantoscope
Categories=Office;Finance;
MimeType=${ANALYSIS_TYPE.mimeType};
StartupWMClass=${productName}
`

const MIME_TYPE = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${ANALYSIS_TYPE.mimeType}">
    <comment>${ANALYSIS_TYPE.name}</comment>
    <sub-class-of type="application/json"/>
    <icon name="quantoscope"/>
    <glob pattern="*.${ANALYSIS_TYPE.ext}"/>
  </mime-type>
</mime-info>
`

const control = ({ name, version, description }, root) => `Package: ${name}
Version: ${version}
Architecture: ${execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim()}
Installed-Size: ${parseInt(execFileSync('du', ['-sk', root], { encoding: 'utf8' }))}
Maintainer: The Quantoscope contributors
Section: math
Priority: optional
Depends: ${DEPENDS}
Description: ${description}
`

function makeDeb(unpacked, manifest, target) {
  const root = mkdtempSync(join(dirname(target), 'deb-'))
  const place = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    return join(root, path)
  }
  cpSync(unpacked, place(HOME), { recursive: true })
  cpSync('resources/icons/icon.svg', place('usr/share/icons/hicolor/scalable/apps/quantoscope.svg'))
  cpSync('LICENSE', place('usr/share/doc/quantoscope/copyright'))
  symlinkSync(`/${HOME}/${LINUX_EXECUTABLE}`, place(`usr/bin/${LINUX_EXECUTABLE}`))
  writeFileSync(place('usr/share/applications/quantoscope.desktop'), desktopEntry(manifest))
  writeFileSync(place('usr/share/mime/packages/quantoscope.xml'), MIME_TYPE)
  writeFileSync(place('DEBIAN/control'), control(manifest, root))
  run('chmod', ['-R', 'u=rwX,go=rX', root])
  // Chromium's sandbox needs this helper to be setuid where user namespaces are restricted.
  chmodSync(join(root, HOME, 'chrome-sandbox'), 0o4755)
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '--build', root, target])
  rmSync(root, { recursive: true })
}

/** `stem` is the packages' name without its ending. They are written beside the unpacked folder. */
export function wrapForLinux(unpacked, manifest, stem) {
  const target = join(dirname(unpacked), stem)
  const asQuantoscope = ['--transform', 's,^\\.,quantoscope,', '--owner=0', '--group=0']
  run('tar', ['-czf', `${target}.tar.gz`, ...asQuantoscope, '-C', unpacked, '.'])
  if (isOnPath('dpkg-deb')) makeDeb(unpacked, manifest, `${target}.deb`)
  else console.log('There is no dpkg-deb, so only the archive was made.')
}
