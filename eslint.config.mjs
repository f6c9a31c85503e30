import { builtinModules } from 'node:module'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const ban = (regex, message) => ({ regex, message })
const NODE = ban(`^(node:.*|${builtinModules.join('|')})$`, 'Only src-engine/host and src-main use Node.')
const ELECTRON = ban('^electron($|/)', 'Only the desktop part of src-main uses Electron.')
const RENDERER = ban(
  '(^|/)src-renderer/|^(vue|pinia|vue-echarts)$',
  'Only the renderer uses Vue and its screens.',
)
const MAIN = ban('(^|/)src-main/', 'Nothing imports from src-main.')
const HOST = ban('(^|/)host/', 'The host calls the engine, and never the reverse.')
const ENGINE_BANS = [ELECTRON, RENDERER, MAIN]
const engineExcept = (folders, message) => ban(`(^|/)src-engine/(?!(${folders.join('|')})/)`, message)

/** The engine's folders, each of which may import only those before it. */
const ENGINE_LAYERS = [
  ['analysis'],
  ['kernels', 'numerics', 'formulas', 'sampling', 'models', 'products', 'estimators', 'pricing'],
  ['market', 'calibration'],
  ['studies', 'trade-import', 'trade-preview'],
  ['report'],
]

/** Holds for `import()` too, which the import rule does not see. */
function imports(files, bans) {
  const dynamic = bans.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`,
    message,
  }))
  const patterns = bans.map((pattern) => ({ ...pattern, caseSensitive: true }))
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  }
}

function layerImports(folders, depth) {
  const later = ENGINE_LAYERS.slice(depth + 1).flat()
  const backwards = ban(`^(\\.\\./)+(${later.join('|')})/`, 'Data flows one way: see docs/architecture.md.')
  const files = folders.map((folder) => `src-engine/${folder}/**`)
  return imports(files, [...ENGINE_BANS, NODE, HOST, ...(later.length > 0 ? [backwards] : [])])
}

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'coverage', 'test-results', 'src-engine/kernels/compiled.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  // Prettier owns the layout.
  vue.configs['no-layout-rules'],
  {
    rules: {
      eqeqeq: 'error',
      // Files are recognised, and names made safe, by their control characters.
      'no-control-regex': 'off',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser }, globals: globals.browser },
    // The type checker finds undefined names, and an optional prop's type says that it may be absent.
    rules: { 'no-undef': 'off', 'vue/require-default-prop': 'off', 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**'],
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // AssemblyScript has 64-bit integer literals, which JavaScript would round, and its == never converts.
    files: ['src-engine/kernels/assembly/**'],
    rules: { 'no-loss-of-precision': 'off', eqeqeq: 'off' },
  },
  {
    files: ['src-engine/**'],
    ignores: ['src-engine/host/**', 'src-engine/kernels/assembly/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Every number comes from the seed.' },
        ...['sin', 'cos'].map((property) => ({
          object: 'Math',
          property,
          message: 'Use numerics/trigonometry.ts.',
        })),
        { object: 'Date', property: 'now', message: 'The host lends the clock.' },
        { object: 'performance', property: 'now', message: 'The host lends the clock.' },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'fetch'],
    },
  },
  imports(['src-engine/**'], [...ENGINE_BANS, NODE, HOST]),
  ENGINE_LAYERS.map(layerImports),
  imports(['src-engine/host/**'], ENGINE_BANS),
  imports(
    ['src-main/**'],
    [RENDERER, engineExcept(['analysis', 'host'], 'The main process never computes.')],
  ),
  imports(['src-main/cli/**'], [RENDERER, ELECTRON]),
  imports(
    ['src-renderer/**'],
    [
      NODE,
      ELECTRON,
      MAIN,
      engineExcept(['analysis'], 'The renderer draws: it imports only src-engine/analysis.'),
    ],
  ),
)
