// Finds an Electron to run, and says what this machine lacks to show a window.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ELECTRON_PACKAGE = fileURLToPath(new URL('../node_modules/electron', import.meta.url))
const RELEASES = 'https://github.com/electron/electron/releases'
const PROBE_MILLISECONDS = 4000

/** Debian's package for each library that Electron needs and a server lacks. They bring in the rest. */
const LIBRARY_PACKAGES = {
  'libgtk-3.so': 'libgtk-3-0',
  'libnss3.so': 'libnss3',
  'libasound.so': 'libasound2',
  'libgbm.so': 'libgbm1',
}

/** Chromium refuses to start as root with its operating-system sandbox on. Other users keep it. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : []

/** The executable of Electron's own release, if it has been downloaded. */
export function downloadedElectron() {
  const note = join(ELECTRON_PACKAGE, 'path.txt')
  const executable = existsSync(note) && join(ELECTRON_PACKAGE, 'dist', readFileSync(note, 'utf8'))
  return executable && existsSync(executable) ? executable : undefined
}

/** A firewall that drops packets would stall the download for minutes, so a short HEAD request goes first. */
async function mayReachReleases() {
  const { ELECTRON_MIRROR, ELECTRON_GET_USE_PROXY, npm_config_electron_mirror } = process.env
  if (ELECTRON_MIRROR || ELECTRON_GET_USE_PROXY || npm_config_electron_mirror) return true
  const signal = AbortSignal.timeout(PROBE_MILLISECONDS)
  return fetch(RELEASES, { method: 'HEAD', signal }).then(
    (response) => response.ok,
    () => false,
  )
}

/** Electron's own release, downloaded if need be. Undefined when it cannot be had. */
export async function officialElectron() {
  if (!downloadedElectron() && (await mayReachReleases())) {
    console.log('Downloading Electron…')
    const options = { stdio: ['ignore', 'inherit', 'pipe'], encoding: 'utf8' }
    const { status, stderr } = spawnSync(process.execPath, [join(ELECTRON_PACKAGE, 'install.js')], options)
    if (status !== 0) console.log(/^\w*Error.*/m.exec(stderr)?.[0] ?? stderr)
  }
  return downloadedElectron()
}

export function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

export function isOnPath(program) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)))
}

/** The Debian packages, or failing that the libraries, without which this executable cannot start. */
export function missingPackages(executable) {
  if (process.platform !== 'linux') return []
  const listing = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? ''
  const libraries = [...listing.matchAll(/(\S+\.so)\S* => not found/g)].map((match) => match[1])
  const packages = libraries.flatMap((library) => LIBRARY_PACKAGES[library] ?? [])
  return [...new Set(packages.length > 0 ? packages : libraries)]
}
