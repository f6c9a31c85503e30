// Compiles the AssemblyScript kernels into a TypeScript module, so that every bundle carries them inline.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const script = fileURLToPath(import.meta.url)
const kernels = fileURLToPath(new URL('../src-engine/kernels', import.meta.url))
const assembly = join(kernels, 'assembly')
const target = join(kernels, 'compiled.ts')

const sources = [script, ...readdirSync(assembly).map((file) => join(assembly, file))]
const changed = (file) => statSync(file).mtimeMs
if (existsSync(target) && sources.every((file) => changed(file) < changed(target))) process.exit(0)

const { default: asc } = await import('assemblyscript/asc')
// Warning 112 is about vectors crossing to the host, which no exported kernel does.
const flags = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
]
const { default: binaryen } = await import('assemblyscript/binaryen')

// The helpers must be inlined, as a call costs more than their arithmetic. This does it without AssemblyScript's
// decorators, which are not TypeScript and would stop the linter and the formatter.
const inlineHelpers = {
  afterCompile(module) {
    binaryen.setOptimizeLevel(3)
    binaryen.setAlwaysInlineMaxSize(500)
    module.runPasses(['inlining-optimizing'])
  },
}

let binary
const { error, stderr } = await asc.main(
  ['index.ts', '--baseDir', assembly, '--outFile', 'kernels.wasm', ...flags],
  {
    transforms: [inlineHelpers],
    writeFile: (_name, contents) => void (binary = contents),
  },
)
if (error) {
  console.error(stderr.toString())
  process.exit(1)
}
const base64 = Buffer.from(binary).toString('base64')
writeFileSync(
  target,
  `// Made by scripts/build-kernels.mjs.\nexport const KERNELS_BASE64: string =\n  '${base64}'\n`,
)
