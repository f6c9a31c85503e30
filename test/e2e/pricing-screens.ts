import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { expect, type App } from './harness'

/** Opens an analysis from a file, and goes to a screen. */
export async function openOn(app: App, screen: string, analysis: object) {
  const path = join(app.folder, 'analysis.json')
  writeFileSync(path, JSON.stringify(analysis))
  await app.willOpen(path)
  await app.page.getByRole('button', { name: 'Open…' }).click()
  // Opening leaves Home for a screen of its own choosing, which must not come after ours.
  await expect(app.page.getByRole('heading', { level: 1 })).not.toHaveText('Home')
  await app.menu(screen)
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(new RegExp(screen, 'i'))
}

export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()

export const showTab = (page: Page, name: string) =>
  page.getByRole('tab', { name: new RegExp(`^${name}`) }).click()

export async function enter(page: Page, label: string, text: string) {
  const field = page.getByLabel(label, { exact: true })
  await field.fill(text)
  await field.press('Enter')
}

/** The rows that a table shows, as text keyed by column. */
export async function readTable(page: Page, name: string | RegExp): Promise<Record<string, string>[]> {
  const table = page.getByRole('table', { name, exact: true })
  await table.waitFor()
  return table.evaluate((element: HTMLTableElement) => {
    const [head, ...body] = [...element.rows].map((row) =>
      [...row.cells].map((cell) => cell.textContent.trim()),
    )
    return body.map((cells) => Object.fromEntries(cells.map((text, i) => [head[i], text])))
  })
}

/** "1,234.5 ± 0.6" as numbers. */
export function figure(text: string) {
  const [value, halfWidth = 0] = text
    .split('±')
    .map((part) => parseFloat(part.replaceAll(',', '').replace('−', '-')))
  return { value, halfWidth }
}

/** Checks a figure on the screen against a value, allowing twice its interval and some rounding. */
export function expectNear(text: string, expected: number, slack = 1e-4) {
  const { value, halfWidth } = figure(text)
  expect(Math.abs(value - expected), `${text} against ${expected}`).toBeLessThanOrEqual(2 * halfWidth + slack)
}

const call = { type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 }

/** A textbook market: the at-the-money call is worth 10.450584, and the put 5.573526. */
export const TEXTBOOK = {
  version: 1,
  market: { currency: 'EUR', rate: 0.05, assets: [{ name: 'A', spot: 100 }] },
  models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
  trades: [{ ...call, name: 'Call' }],
}
