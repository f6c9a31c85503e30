import type { Locator, Page } from '@playwright/test'
import axe from 'axe-core'
import { expect, test, type App } from './harness'
import { openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'

/** Checks the window as it stands, in both themes: axe finds nothing serious, and nothing spills out sideways. */
async function audit(app: App, place: string) {
  for (const theme of ['light', 'dark'] as const) {
    await app.setTheme(theme)
    const faults = await app.page.evaluate(async () => {
      const { violations } = await window.axe.run({
        iframes: false,
        resultTypes: ['violations'],
        rules: { 'label-content-name-mismatch': { enabled: true } },
      })
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
    })
    expect.soft(faults, `${place}, ${theme}`).toEqual([])
  }
  const spill = await app.page
    .locator('main .content')
    .first()
    .evaluate((page) => page.scrollWidth - page.clientWidth)
  expect.soft(spill, `${place} is wider than the window`).toBe(0)
}

test('every screen and tab passes axe, in both themes, at 1280 by 720', async ({ app, page }) => {
  test.slow()
  await app.resize(1280, 720)
  await page.evaluate(axe.source)
  await page.getByRole('button', { name: /^A small book/ }).waitFor()
  await audit(app, 'Home')
  await page.getByRole('button', { name: /^A small book/ }).click()
  await readTable(page, 'Prices')
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeEnabled({ timeout: 120_000 })

  for (const screen of ['Market', 'Models', 'Trades', 'Results', 'Risk', 'Report']) {
    await page.getByRole('navigation').getByRole('button', { name: screen }).click()
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(screen)
    await expect(page.locator('progress, [aria-busy=true]')).toHaveCount(0)
    await audit(app, screen)
    for (const tab of (await page.getByRole('tablist').first().getByRole('tab').all()).slice(1)) {
      await tab.click()
      await audit(app, `${screen}, ${await tab.textContent()}`)
    }
  }

  await press(page, 'Trades')
  await showTab(page, 'Payoff')
  for (const product of ['Basket', 'Autocallable']) {
    await press(page, `Add ${product}`)
    await expect(page.getByRole('heading', { name: `${product} terms` })).toBeVisible()
    if (product === 'Basket') await page.getByLabel('Barrier', { exact: true }).selectOption('out')
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0)
    for (const summary of await page.locator('details:not([open]) > summary').elementHandles())
      await summary.click()
    await audit(app, `A new ${product}`)
  }
  await press(page, 'Import…')
  await audit(app, 'A dialog')
})

test('so does a value at risk, with its settings folded and open', async ({ app, page }) => {
  test.slow()
  await app.resize(1280, 720)
  await page.evaluate(axe.source)
  await page.getByRole('button', { name: /^Basket of five/ }).click()
  await readTable(page, 'Prices')
  await app.menu('risk')
  await press(page, 'Compute')
  await expect(page.getByRole('table', { name: 'The worst days' })).toBeVisible({ timeout: 60_000 })
  await audit(app, 'Value at risk')
  await press(page, 'Settings')
  await page.getByLabel('Scenarios', { exact: true }).selectOption('student')
  await page.getByLabel('Treat as a candidate').selectOption({ index: 1 })
  await expect(page.getByRole('group', { name: 'Candidates' })).toBeVisible()
  await expect(page.getByLabel('Treat as a candidate')).toHaveValue('')
  await audit(app, 'Its settings')
})

async function tabTo(page: Page, target: Locator, key = 'Tab') {
  await target.waitFor()
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return
    await page.keyboard.press(key)
  }
  throw new Error(`${key} never reaches ${target}.`)
}

test('a trade is set up, priced and copied from the keyboard alone', async ({ app, page }) => {
  const button = (name: string) => page.getByRole('button', { name, exact: true })
  async function activate(name: string, key?: string) {
    await tabTo(page, button(name), key)
    await page.keyboard.press('Enter')
  }
  await openOn(app, 'market', { ...TEXTBOOK, trades: [] })
  await activate('Trades')
  await activate('Add Vanilla')
  await tabTo(page, page.getByLabel('Call or put'))
  await page.keyboard.press('ArrowDown')

  await activate('Import…', 'Shift+Tab')
  await page.getByRole('dialog').waitFor()
  await page.keyboard.press('Escape')
  await expect(button('Import…')).toBeFocused()

  await activate('Price the book')
  await activate('Copy Prices')
  await expect.poll(() => app.clipboard()).toContain('5.573526')

  await tabTo(page, page.getByRole('tab', { name: 'Prices' }), 'Shift+Tab')
  await page.keyboard.press('End')
  await tabTo(page, page.getByLabel('Antithetic'))
  await page.keyboard.press('Space')
  await expect(page.getByText('1 trade × 1 model × 2 methods')).toBeVisible()
})
