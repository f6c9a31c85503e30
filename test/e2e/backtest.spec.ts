import { readFileSync } from 'node:fs'
import { A, DATES, history, VOL } from '../risk/moves/histories'
import { writeInto } from './desktop-steps'
import { expect, test } from './harness'
import { enter, openOn, press, readTable, showTab } from './pricing-screens'

const bookOn = (closes: number[]) => ({
  version: 2,
  market: {
    date: DATES[closes.length - 1],
    currency: 'USD',
    rate: 0.02,
    assets: [{ name: 'SPX', dividendYield: 0, history: history(closes) }],
  },
  models: [{ name: 'Flat', type: 'black-scholes', factors: { SPX: { vol: 0.2 } } }],
  trades: [{ name: 'Shares', type: 'holding', asset: 'SPX', quantity: 1000 }],
})

test('a backtest shows the exceptions that can be counted by hand', async ({ app, page }) => {
  // The index stays at 100 but for four falls. At 99% of 100 returns, VaR is the worst of them.
  const falls = { 50: 4, 120: 6, 180: 5, 290: 2 }
  const book = bookOn(DATES.map((_, t) => 100 - (falls[t] ?? 0)))
  await openOn(app, 'risk', {
    ...book,
    studies: [{ name: 'Test', type: 'backtest', model: 'Flat', window: 100, days: 200 }],
  })
  await showTab(page, 'Backtest')
  await press(page, 'Compute all')
  expect((await readTable(page, 'Backtest of VaR')).map(({ Result }) => Result).slice(0, 3)).toEqual([
    '2 in 200 days',
    'Green',
    'p = 1.000',
  ])
  expect(await readTable(page, 'Exceptions')).toEqual([
    { Date: DATES[120], Loss: '6,000', VaR: '4,000', Excess: '2,000' },
    { Date: DATES[290], Loss: '2,000', VaR: '0', Excess: '2,000' },
  ])
})

test('a dropped VIX becomes a volatility history, rolls with its term, and can be removed', async ({
  app,
  page,
}) => {
  const file = (name: string, values: number[], start: number, end: number) =>
    writeInto(
      app.folder,
      name,
      ['Date,Close', ...DATES.map((date, t) => `${date},${values[t]}`).slice(start, end)].join('\n'),
    )
  await openOn(app, 'market', bookOn(A.slice(0, 296)))
  await app.drop([file('VIX.csv', VOL, 0, 296)])
  await expect(page.getByLabel('Volatility of', { exact: true })).toHaveValue('SPX')
  await expect(page.getByLabel('Term of its options')).toHaveValue('30')
  await press(page, 'Add to the market')
  await expect(page.getByRole('tab', { name: 'Volatility history' })).toHaveAttribute('aria-selected', 'true')
  await enter(page, 'Term of its options', '45')

  await app.drop([file('SPX.csv', A, 290, 301), file('VIX.csv', VOL, 290, 301)])
  await expect(page.getByRole('rowgroup', { name: 'VIX.csv' })).toContainText('5 rows')
  await press(page, 'Roll and run')
  // Results that arrive after a save are an unsaved change.
  await readTable(page, 'Prices')

  const path = await app.willSave('rolled.json')
  await app.menu('save-as')
  await expect.poll(() => app.title()).toBe('rolled — Quantoscope')
  const { market } = JSON.parse(readFileSync(path, 'utf8'))
  expect(market.date).toBe(DATES[300])
  expect(market.assets).toMatchObject([
    { history: { data: { values: A } }, volHistory: { days: 45, data: { values: VOL } } },
  ])

  await app.menu('market')
  await showTab(page, 'Volatility history')
  await press(page, 'Remove the volatility history')
  await expect(page.getByRole('tab', { name: 'Volatility history' })).toHaveCount(0)
})
