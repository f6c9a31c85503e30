import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { bundledLicences } from './scripts/bundled-licences'

/** Lets the build through while a part is still unwritten: calling into it then fails, and says which. */
function unwrittenParts(): Plugin {
  const parts: Record<string, string[]> = {
    'pricing/price-book': ['priceBook'],
    'pricing/task': ['runTask'],
    'pricing/inspect': ['samplePaths', 'samplePayoffs', 'samplePoints', 'payoffAt'],
    'pricing/revalue': ['revalue'],
    '/vega': ['VEGA_MEANING'],
    '/applicability': ['whyNot'],
    'report/render': ['renderReport'],
    './import': ['importCommand'],
  }
  const failing = (name: string): string =>
    `export function ${name}() { throw new Error('${name} is not written yet.') }`
  return {
    name: 'unwritten-parts',
    resolveId: (source) => {
      const part = Object.keys(parts).find((ending) => source.endsWith(ending))
      return part && `\0unwritten:${part}`
    },
    load: (id) => parts[id.split('\0unwritten:')[1]]?.map(failing).join('\n'),
  }
}

/** Electron 25, the oldest that the tests run on, has Node 18 and Chrome 114 and cannot start from an ES module. */
const nodeOutput = { format: 'cjs', entryFileNames: '[name].cjs' } as const

export default defineConfig({
  main: {
    plugins: [bundledLicences(), unwrittenParts()],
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
        output: { ...nodeOutput, chunkFileNames: 'chunks/[name]-[hash].cjs' },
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
    plugins: [vue(), bundledLicences(), unwrittenParts()],
    build: {
      target: 'chrome114',
      minify: true,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
