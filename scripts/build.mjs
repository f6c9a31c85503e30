// Builds the kernels, then the app and the command line, into `out`.
import { chmodSync } from 'node:fs'
import { build } from 'electron-vite'
import { runNode } from './run.mjs'

runNode('scripts/build-kernels.mjs')
await build({ logLevel: 'warn' })
chmodSync('out/cli/quantoscope.cjs', 0o755)
