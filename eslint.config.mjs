import { builtinModules } from 'node:module'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const ban = (regex, message) => ({ regex, message })
const NODE = ban(`^(node:.*|${builtinModules.join('|')})$`, 'Only src-engine/host and src-main use Node.')
const ELECTRON = ban('^electron($|/)', 'Only the desktop part of src-main uses Electron.')
const VUE = ban('^(vue|pinia|vue-echarts)$', 'Only the renderer uses Vue.')
const HOST_GLOBALS = ['process', 'Buffer', 'window', 'document', 'fetch']
const DATE = { name: 'Date', message: 'Use src-engine/dates, which has no time zone and no clock.' }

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
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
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
        { object: 'Date', property: 'now', message: 'The host supplies the clock.' },
        { object: 'performance', property: 'now', message: 'The host supplies the clock.' },
      ],
      'no-restricted-globals': ['error', ...HOST_GLOBALS, DATE],
    },
  },
  { files: ['src-engine/dates/**'], rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] } },
  // Packages by process. The order of the project's own folders is in .dependency-cruiser.cjs.
  imports(['src-engine/**'], [ELECTRON, VUE, NODE]),
  imports(['src-engine/host/**', 'src-main/cli/**'], [ELECTRON, VUE]),
  { ...imports(['src-main/**'], [VUE]), ignores: ['src-main/cli/**'] },
  imports(['src-renderer/**'], [NODE, ELECTRON]),
)
