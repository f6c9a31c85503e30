import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { bundledLicences } from './scripts/bundled-licences'

/** Electron 25, the oldest that the tests run on, has Node 18 and Chrome 114 and cannot start from an ES module. */
const nodeOutput = { format: 'cjs', entryFileNames: '[name].cjs' } as const

export default defineConfig({
  main: {
    plugins: [bundledLicences()],
    build: {
      target: 'node18',
      outDir: 'out',
      rolldownOptions: {
        // One build, so that the command line and the desktop app share the engine's very code.
        input: {
          'main/index': 'src-main/index.ts',
          'engine/process': 'src-main/engine-process.ts',
          'engine/worker': 'src-engine/host/worker.ts',
          'cli/quantoscope': 'src-main/cli/main.ts',
        },
        output: {
          ...nodeOutput,
          chunkFileNames: 'chunks/[name]-[hash].cjs',
          // Alone in a chunk they stay one byte a character, which Node loads faster.
          codeSplitting: { groups: [{ name: 'sobol-numbers', test: /joe-kuo/ }] },
        },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: { index: 'src-main/preload.ts' }, output: nodeOutput },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), bundledLicences()],
    build: {
      target: 'chrome114',
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
