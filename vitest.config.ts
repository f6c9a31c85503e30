import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // A guard against a hang on a loaded machine. No test asserts on time.
    testTimeout: 120_000,
  },
})
