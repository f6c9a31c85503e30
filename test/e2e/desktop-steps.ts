import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, type App } from './harness'
import { enter, readTable, showTab } from './pricing-screens'

/** Writes a file in the test's folder, as JSON unless it is text, and gives its path. */
export function writeInto(folder: string, name: string, content: object | string) {
  const path = join(folder, name)
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content))
  return path
}

export async function openFile(app: App, path: string) {
  await app.willOpen(path)
  await app.menu('open')
}

/** The main process sets the title before the page has heard of an opening or a save, so this waits for both. */
export async function expectTitle(app: App, title: string) {
  await expect.poll(() => app.title()).toBe(`${title} — Quantoscope`)
  const status = title.endsWith('•') ? 'Unsaved changes' : '(Saved|No changes)'
  await expect(app.page.locator('.rail .file')).toHaveText(
    new RegExp(`^${title.replace(' •', '')}(\\.\\w+)?\\s*${status}`),
  )
}

export async function strikeField(app: App) {
  await app.menu('trades')
  return app.page.getByLabel('Strike', { exact: true })
}

export async function setStrike(app: App, strike: string) {
  await app.menu('trades')
  await enter(app.page, 'Strike', strike)
  await expect.poll(() => app.title()).toContain('•')
}

/** The first row's price, as the Results screen shows it. */
export async function shownPrice(app: App) {
  await app.menu('results')
  await showTab(app.page, 'Prices')
  return (await readTable(app.page, 'Prices'))[0].Price
}

/** Asks the window to close, as its close button does. */
export const closeWindow = (app: App) =>
  app.electron.evaluate(
    ({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()),
  )
