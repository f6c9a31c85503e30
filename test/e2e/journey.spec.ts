import { readFileSync } from 'node:fs'
import { basketCall, closesOf } from './basket-by-quadrature'
import { expect, samplePath, test } from './harness'
import { enter, expectNear, figure, press, readTable, showTab } from './pricing-screens'

const WEIGHTS = { F: 0.1, IBM: 0.1, MSFT: 0.15, AAPL: 0.35, NVDA: 0.3 }
const FILES = Object.keys(WEIGHTS).map((stock) => samplePath(`${stock}-simulated.csv`))
/** A new model is fitted to the last 252 returns, and the sample's to all of them. */
const lastYear = (file: string) => closesOf(file).slice(-253)
const expectedPrice = (strike: number, window = lastYear) =>
  basketCall(FILES.map(window), Object.values(WEIGHTS), { strike, years: 89 / 365, rate: 0.0111 })

test('five price files become a calibrated basket price and a report', async ({ app, page }) => {
  await page.getByText('Drop your market files here').waitFor()
  await app.drop(FILES)
  await expect(page.getByRole('listbox', { name: 'Assets and currencies' }).getByRole('option')).toHaveCount(
    5,
  )
  await expect(page.getByLabel('Valuation date')).toHaveValue('2017-10-26')
  await enter(page, 'Domestic currency', 'USD')
  await enter(page, 'Domestic rate', '1.11')

  await press(page, 'Go to Models')
  await page.getByRole('button', { name: /^Black-Scholes/ }).click()

  await press(page, 'Go to Trades')
  await press(page, 'Add Basket')
  await page.getByLabel('Initial levels').selectOption('none')
  for (const [stock, weight] of Object.entries(WEIGHTS)) {
    await enter(page, `Weight of ${stock}-simulated`, String(weight))
  }
  await enter(page, 'Strike', '142')
  await enter(page, 'Maturity', '2018-01-23')

  await press(page, 'Price the book')
  const [{ Price: shown }] = await readTable(page, 'Prices')
  expectNear(shown, expectedPrice(142))
  expect(figure(shown).halfWidth).toBeLessThanOrEqual(0.001 * figure(shown).value)

  await press(page, 'Report')
  const path = await app.willSave('report.html')
  await press(page, 'Export HTML')
  await expect(page.getByText('Saved report.html.')).toBeVisible()
  const report = readFileSync(path, 'utf8')
  expect(report.replace(/<[^>]*>/g, '')).toContain(shown.split(' ')[0])
  expect(report).toContain('NVDA-simulated.csv')
  expect(report).toContain('<svg')
})

test('one click on a sample ends in its prices', async ({ page }) => {
  await press(page, 'Basket of five stocks')
  const rows = await readTable(page, 'Prices')
  expect(rows).toHaveLength(9)
  const expected = Object.fromEntries(
    [135, 142, 150].map((strike) => [`Basket call ${strike}`, expectedPrice(strike, closesOf)]),
  )
  for (const row of rows) expectNear(row.Price, expected[row.Trade])

  await showTab(page, 'Compare methods')
  await expect(page.locator('[role=img] canvas').first()).toBeVisible()
})
