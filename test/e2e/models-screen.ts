// What the tests of the Models screen share.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test as base, type App } from './harness'

/** Opens the Models screen on an analysis. */
export const test = base.extend<{ open: (analysis: object) => Promise<App> }>({
  open: async ({ launch, folder }, use) =>
    use(async (analysis) => {
      const file = join(folder, 'models.json')
      writeFileSync(file, JSON.stringify(analysis))
      const app = await launch({ args: [file] })
      await expect(app.page.getByText('models.json', { exact: true })).toBeVisible()
      await app.menu('models')
      return app
    }),
})

export const button = (page, name: string | RegExp) => page.getByRole('button', { name })
export const field = (page, label: string) => page.getByLabel(label, { exact: true })
export const status = (page) => page.getByLabel('Model status')

export async function savedModels(app) {
  await app.menu('save')
  await expect(app.page.getByText('Saved', { exact: true })).toBeVisible()
  return JSON.parse(readFileSync(join(app.folder, 'models.json'), 'utf8')).models
}
