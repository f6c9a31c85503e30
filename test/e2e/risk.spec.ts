import { expect, test } from './harness'
import { enter, expectNear, openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'

const [call] = TEXTBOOK.trades

/** Ten calls less ten puts: by parity, ten forwards, with a delta of 10 and no gamma or vega. */
const FORWARDS = {
  ...TEXTBOOK,
  trades: [
    { ...call, quantity: 10 },
    { ...call, name: 'Put', right: 'put', quantity: -10 },
  ],
}

test('gives the Greeks, ladders and heat map of the book, and of one trade', async ({ app, page }) => {
  await openOn(app, 'risk', FORWARDS)
  await press(page, 'Compute all')
  const [book] = await readTable(page, 'Book by factor')
  expectNear(book.Delta, 10)
  expectNear(book.Vega, 0)
  const [unit] = await readTable(page, 'One unit of each trade, by factor')
  expectNear(unit.Delta, 0.636831, 1e-3)
  expectNear(unit.Gamma, 0.018762)
  await expect(page.getByText(/^Vega: /)).toBeVisible()

  await showTab(page, 'Ladders')
  await press(page, 'Heat map')
  const map = await readTable(page, 'Profit and loss of the book')
  expect(map).toHaveLength(5)
  for (const row of map) expectNear(row['Spot -20%'], -200)

  await press(page, 'Spot ladder')
  expectNear((await readTable(page, 'Profit and loss of the book')).at(-1)['Profit and loss'], 200)
  await page.getByRole('combobox', { name: 'Trades' }).selectOption('Call')
  await enter(page, 'Spot shifts', '10,20')
  await expect(page.getByRole('alert')).toContainText('a space after each comma')
  await enter(page, 'Spot shifts', '0, 10')
  await expect(page.getByText('Stale:')).toBeVisible()
  await press(page, 'Update')
  // At a spot of 110 the call is worth 17.662954.
  expectNear((await readTable(page, 'Profit and loss of Call'))[1]['Profit and loss'], 72.1237)
})

test('a book of 500 trades is summed whole, and drawn only as far as it is in sight', async ({
  app,
  page,
}) => {
  const trades = Array.from({ length: 500 }, (_, i) => ({ ...call, name: `Call ${i}` }))
  await openOn(app, 'risk', { ...TEXTBOOK, trades })
  await press(page, 'Compute')
  expectNear((await readTable(page, 'Book by factor'))[0].Delta, 500 * 0.636831, 0.1)
  const byTrade = 'One unit of each trade, by factor'
  await expect(page.getByRole('table', { name: byTrade })).toHaveAttribute('aria-rowcount', '501')
  expect((await readTable(page, byTrade)).length).toBeLessThan(100)
})

test('Cancel stops the view in hand and those that wait', async ({ app, page }) => {
  const methods = [{ name: 'Endless', estimator: 'direct', sampler: 'random', samples: 1e10 }]
  const studies = [{ name: 'Greeks', type: 'greeks', model: 'Flat', method: 'Endless' }]
  await openOn(app, 'risk', { ...TEXTBOOK, methods, studies, settings: { maxSeconds: 3600 } })
  await press(page, 'Compute all')
  await expect(page.getByText(/^Greeks: /)).toBeVisible()
  await press(page, 'Cancel')
  await expect(page.getByRole('progressbar')).toHaveCount(0)

  await page.getByLabel('Method', { exact: true }).selectOption('Best for each trade')
  await press(page, 'Run this')
  expectNear((await readTable(page, 'One unit of each trade, by factor'))[0].Delta, 0.636831, 1e-3)
})
