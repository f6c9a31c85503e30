import type { Page } from '@playwright/test'
import { expect } from './harness'
import { figure } from './pricing-screens'

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true })
export const choose = (page: Page, label: string, option: string) =>
  field(page, label).and(page.locator('select')).selectOption({ label: option })
export const listed = (page: Page) => page.getByRole('listbox', { name: 'Trades' }).getByRole('option')

/** Waits until the settled live price is within twice its interval of a value. */
export async function expectPrice(page: Page, expected: number, rounding = 1e-4) {
  const settled = page.locator('[aria-label="Live price"][aria-busy=false]')
  await expect(async () => {
    const { value, halfWidth } = figure(await settled.textContent({ timeout: 1000 }))
    expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(
      2 * halfWidth + rounding,
    )
  }).toPass({ timeout: 30_000 })
}
