import { expect, test } from './harness'
import { enter, figure, openOn, press, readTable, showTab } from './pricing-screens'
import { BOOK, CLOSES, priceFile } from './roll-book'

const byName = (rows: Record<string, string>[], key: string, column: string) =>
  Object.fromEntries(rows.map((row) => [row[key], figure(row[column]).value]))

test('after a roll, the explanation starts from the book as it was', async ({ app, page, folder }) => {
  // With no interest, a forward is worth its spot less its strike.
  const forward = {
    name: 'Forward',
    type: 'forward',
    asset: 'ACME',
    strike: 90,
    maturity: '2024-06-13',
    quantity: 100,
  }
  const trades = [...BOOK.trades.filter(({ name }) => ['Weekly call', 'Hedge'].includes(name)), forward]
  await openOn(app, 'risk', { ...BOOK, market: { ...BOOK.market, rate: 0 }, trades })
  await app.drop(
    Object.entries(CLOSES).map(([name, closes]) => priceFile(folder, `${name}.csv`, closes, [0, 10])),
  )
  await press(page, 'Roll to 2024-03-08')

  await app.menu('trades')
  await page
    .getByRole('listbox')
    .getByRole('option', { name: /^Hedge/ })
    .click()
  await enter(page, 'Quantity', '40')
  await enter(page, 'Name', 'Shares')
  await app.menu('risk')
  await showTab(page, 'Explain')
  await press(page, 'Compute')
  await expect(page.getByText('From 2024-03-01, with that day’s trades.')).toBeVisible()
  await expect(page.getByRole('img', { name: /^Why the value changed/ })).toBeVisible()

  // The call was worth 5.021201 by Black and Scholes, would have paid 5 on the old spot, and paid 10.
  // ACME rose from 100 to 108, and BOLT fell from 48 to 42, where ten more were bought.
  const time = 50 * (5 - 5.021201)
  const spots = 50 * 5 + 100 * 8 - 30 * 6
  const causes = byName(await readTable(page, 'Profit and loss by cause'), 'Cause', 'USD')
  const expected = {
    Time: time,
    Spots: spots,
    Volatility: 0,
    Rates: 0,
    Trades: 420,
    Total: time + spots + 420,
  }
  for (const [cause, amount] of Object.entries(expected))
    expect(Math.abs(causes[cause] - amount)).toBeLessThan(0.51)
  const [answer] = await readTable(page, 'Profit and loss from 2024-03-01 to 2024-03-08')
  expect(figure(answer['Paid in between']).value).toBe(500)
  const shares = (await readTable(page, 'Profit and loss by trade')).find(({ Trade }) => Trade === 'Shares')
  expect([shares['Since the roll'], figure(shares.Total).value]).toEqual(['Changed', 240])
})

test('a stress is typed by factor, or replayed from the histories', async ({ app, page }) => {
  const trades = ['ACME', 'BOLT'].map((asset) => ({ name: asset, type: 'holding', asset, quantity: 100 }))
  await openOn(app, 'risk', { ...BOOK, trades })
  await showTab(page, 'Stress')
  await press(page, 'Compute')
  const shown = async () =>
    byName(await readTable(page, 'Profit and loss by scenario'), 'Scenario', 'Profit and loss, USD')
  await expect.poll(shown).toEqual({ Crash: -2960, Rally: 1480, 'Rates up': 0 })

  await page.getByRole('group', { name: 'Scenarios' }).getByRole('button', { name: 'Crash' }).click()
  await enter(page, 'Spot of BOLT', '-50')
  await page.getByLabel('Add a scenario').selectOption('A period of history')
  await enter(page, 'From', '2024-02-26')
  await press(page, 'Update')
  // Since then ACME is where it was, and BOLT has lost 4%.
  await expect.poll(shown).toEqual({ Crash: -4400, Rally: 1480, 'Rates up': 0, Replay: -192 })

  await enter(page, 'Scenario name', 'Crash')
  await expect(page.getByText(/"Crash", which is used twice/)).toBeVisible()
})
