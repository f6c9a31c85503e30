// `npm run package`: makes this platform's installers in `dist`. With --registry-electron, a build for tests.
import { readFileSync } from 'node:fs'
import { build } from 'electron-builder'
import { RELEASE, TEST_BUILD } from './packaging/builder-config.mjs'
import { wrapForLinux } from './packaging/linux.mjs'
import { installRegistryElectron } from './registry-electron.mjs'
import { runNode } from './run.mjs'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const isTestBuild = process.argv.includes('--registry-electron')

if (isTestBuild) installRegistryElectron()
runNode('scripts/build.mjs')
let unpacked
const afterPack = ({ appOutDir }) => void (unpacked = appOutDir)
await build({ config: { ...(isTestBuild ? TEST_BUILD : RELEASE), afterPack } })
if (process.platform === 'linux') {
  const stem = `${manifest.name}-${manifest.version}-linux-${process.arch}${isTestBuild ? '-test-build' : ''}`
  wrapForLinux(unpacked, manifest, stem)
}
