import { defineConfig } from '@playwright/test'

export default defineConfig({
  projects: [
    { name: 'window', testDir: 'test/e2e' },
    { name: 'install', testDir: 'test/install' },
  ],
  // The windows share one display, its focus and its clipboard.
  workers: 1,
  // Guards against a hang on a loaded machine. No test asserts on time.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
})
