import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder } from '../scratch'

const CRUISER = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs')
const RULES = resolve('.dependency-cruiser.cjs')

const LEAF = 'export const value = 1\nexport type Value = number\n'
const importing = (path: string) => `import { value } from '${path}'\nconsole.log(value)\n`
const component = (path: string) => `<script setup lang="ts">\n${importing(path)}</script>\n`

const LAYERED = {
  'tsconfig.json': '{}',
  'src-engine/base/leaf.ts': LEAF,
  'src-engine/pricing/leaf.ts': LEAF,
  'src-engine/host/leaf.ts': LEAF,
  'src-engine/risk/forward.ts': importing('../pricing/leaf'),
  'src-main/leaf.ts': LEAF,
  'src-main/index.ts': importing('../src-engine/host/leaf'),
  'src-main/cli/run.ts': importing('../../src-engine/pricing/leaf'),
  'src-renderer/main.ts': importing('./screens/leaf'),
  'src-renderer/screens/leaf.ts': LEAF,
  'src-renderer/ui/Shared.vue': component('../../src-engine/base/leaf'),
}

/** Checks a tree of files by the project's rules. Each violation is given as its rule and the importing file. */
function check(files: Record<string, string>) {
  const cwd = scratchFolder()
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true })
    writeFileSync(join(cwd, path), text)
  }
  const args = [CRUISER, '--config', RULES, 'src-engine', 'src-main', 'src-renderer']
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  })
  return { status, violations: [...stdout.matchAll(/error (\S+: \S+)/g)].map(([, found]) => found).sort() }
}

it('passes a tree that keeps the order', () => {
  expect(check(LAYERED)).toEqual({ status: 0, violations: [] })
})

it('fails for backward imports, cycles, unlisted folders and missing files', () => {
  const { status, violations } = check({
    ...LAYERED,
    'src-engine/base/static.ts': importing('../pricing/leaf'),
    'src-engine/base/dynamic.ts': "export const load = () => import('../pricing/leaf')\n",
    'src-engine/base/type.ts': "import type { Value } from '../pricing/leaf'\nexport type Own = Value\n",
    'src-engine/base/missing.ts': importing('./nowhere'),
    'src-engine/risk/a.ts': "import type { B } from './b'\nexport type A = B[]\n",
    'src-engine/risk/b.ts': "import type { A } from './a'\nexport type B = { a: A }\n",
    'src-engine/host/upward.ts': importing('../../src-main/leaf'),
    'src-engine/extra/alone.ts': LEAF,
    'src-main/computes.ts': importing('../src-engine/pricing/leaf'),
    'src-renderer/ui/Backward.vue': component('../screens/leaf'),
    'src-renderer/screens/Computes.vue': component('../../src-engine/pricing/leaf'),
  })
  expect(status).toBeGreaterThan(0)
  expect(violations).toEqual([
    'cross-process: src-engine/host/upward.ts',
    'cycle: src-engine/risk/a.ts',
    'engine-order: src-engine/base/dynamic.ts',
    'engine-order: src-engine/base/static.ts',
    'engine-order: src-engine/base/type.ts',
    'main-imports-engine: src-main/computes.ts',
    'renderer-imports-engine: src-renderer/screens/Computes.vue',
    'renderer-order: src-renderer/ui/Backward.vue',
    'unlisted-folder: src-engine/extra/alone.ts',
    'unresolved: src-engine/base/missing.ts',
  ])
})
