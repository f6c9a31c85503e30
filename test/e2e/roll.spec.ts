import type { Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { writeInto } from './desktop-steps'
import { expect, test, type App } from './harness'
import { enter, figure, openOn, press, readTable, showTab } from './pricing-screens'
import { BOOK, CLOSES, priceFile } from './roll-book'

const field = (page: Page, label: string) => page.getByLabel(label, { exact: true })
const cells = async (page: Page, table: string, columns: string[]) =>
  (await readTable(page, table)).map((row) => columns.map((column) => row[column]))
const EVENT_COLUMNS = ['Date', 'Trade', 'Event', 'Amount (USD)', 'Status after the roll']
const expectEvents = (page: Page, rows: string[][]) =>
  expect.poll(() => cells(page, 'What happens to the trades', EVENT_COLUMNS)).toEqual(rows)

async function expectPaid(page: Page, rows: [trade: string, status: string, amount: number][]) {
  await showTab(page, 'Life cycle')
  const shown = async () =>
    (await cells(page, 'Status and amounts paid', ['Trade', 'Status', 'Paid on the position'])).map(
      ([trade, status, amount]) => [trade, status, figure(amount).value],
    )
  await expect.poll(shown).toEqual(rows)
}

/** Checks the badges of the list of trades, and opens a trade's timeline. */
async function expectBook(app: App, statuses: Record<string, string>, opened: string) {
  await app.menu('trades')
  const entry = (name: string) =>
    app.page.getByRole('listbox').getByRole('option', { name: new RegExp(`^${name}`) })
  for (const [name, status] of Object.entries(statuses)) await expect(entry(name)).toContainText(status)
  await entry(opened).click()
  await showTab(app.page, 'Timeline')
}

async function saved(app: App) {
  const path = await app.willSave('rolled.json')
  await app.menu('save-as')
  await expect.poll(() => app.title()).toBe('rolled — Quantoscope')
  return JSON.parse(readFileSync(path, 'utf8'))
}

async function expectAccessible(page: Page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'))
  const { violations } = await page.evaluate(() => globalThis.axe.run('dialog'))
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([])
}

test('a saved book rolls across a fixing, a coupon, a knock-in, a call and an expiry', async ({
  launch,
  folder,
}) => {
  const first = await launch()
  let { page } = first
  const filesOf = (rows: number[]) =>
    Object.entries(CLOSES).map(([name, closes]) => priceFile(folder, `${name}.csv`, closes, rows))
  await openOn(first, 'results', BOOK)

  // The note's coupon is 2% of 100,000. BOLT closes at 39, under the barrier of 40. The call pays 50 × (105 − 95).
  await first.drop(filesOf([0, 10]))
  await expect(page.getByRole('rowgroup', { name: 'ACME.csv' })).toContainText(
    /5 rows\s*2024-03-08\s*108\s*\+8\.00%/,
  )
  await expect(field(page, 'New valuation date')).toHaveValue('2024-03-08')
  await expectEvents(page, [
    ['2024-03-05', 'Average', 'Fixing at 104', '', 'Live'],
    ['2024-03-06', 'Note', 'Coupon at 106.00%', '2,000', 'Live'],
    ['2024-03-06', 'Barrier put', 'Knock-in at 39', '', 'Knocked in'],
    ['2024-03-07', 'Weekly call', 'Expiry at 105', '500', 'Matured'],
  ])
  await expectAccessible(page)
  await press(page, 'Roll and run')
  await expectPaid(page, [
    ['Note', 'Live', 2000],
    ['Barrier put', 'Knocked in', 0],
    ['Weekly call', 'Matured', 500],
  ])
  await expectBook(first, { 'Barrier put': 'Knocked in', 'Weekly call': 'Matured' }, 'Average')
  await expect(
    page.getByRole('list', { name: 'Dates' }).getByRole('listitem').filter({ hasText: '2024-03-05' }),
  ).toContainText('104')
  await saved(first)
  await first.kill()

  // A week later, with files of that week alone. The average is (102 + 104 + 112) / 3 = 106, on 1,000 units struck at
  // 100. The note is called at 110% with its coupon. The short put pays 200 × (45 − 38).
  const app = await launch({ args: [join(folder, 'rolled.json')] })
  ;({ page } = app)
  await expect.poll(() => app.title()).toBe('rolled — Quantoscope')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results')
  await app.drop(filesOf([9, 15]))
  await expectEvents(page, [
    ['2024-03-12', 'Average', 'Fixing at 112', '', 'Matured'],
    ['2024-03-12', 'Average', 'Expiry', '6,000', 'Matured'],
    ['2024-03-13', 'Note', 'Called at 110.00%', '102,000', 'Called'],
    ['2024-03-14', 'Barrier put', 'Expiry at 38', '-1,400', 'Matured'],
  ])
  await press(page, 'Roll to 2024-03-15')
  await expect(page.getByText('Rolled to 2024-03-15. The results are out of date')).toBeVisible()
  await app.menu('run')
  await expectPaid(page, [
    ['Average', 'Matured', 6000],
    ['Note', 'Called', 104_000],
    ['Barrier put', 'Matured', -1400],
    ['Weekly call', 'Matured', 500],
  ])
  await showTab(page, 'Prices')
  const prices = (await readTable(page, 'Prices')).slice(0, 5).map(({ Price }) => figure(Price).value)
  expect(prices).toEqual([0, 0, 0, 0, 39])
  await expectBook(app, { Average: 'Matured', Note: 'Called', 'Barrier put': 'Matured' }, 'Note')
  await expect
    .poll(() => cells(page, 'Payments', ['Date', 'Position, USD']))
    .toEqual([
      ['2024-03-06', '2,000'],
      ['2024-03-13', '102,000'],
      ['', '104,000'],
    ])

  await app.menu('undo')
  await app.menu('market')
  await expect(field(page, 'Valuation date')).toHaveValue('2024-03-08')
  await expect(page.getByRole('option', { name: /^ACME/ })).toContainText('108 USD')
})

test('one dialog settles a split, a revised close, the positions and a file that matches nothing', async ({
  app,
  page,
  folder,
}) => {
  await openOn(app, 'trades', BOOK)
  await app.drop([
    priceFile(
      folder,
      'ACME.csv',
      CLOSES.ACME.map((close) => close / 4),
      [2, 10],
    ),
    priceFile(folder, 'BOLT.csv', CLOSES.BOLT.with(4, 48.2), [2, 10]),
    priceFile(folder, 'CRUX.csv', CLOSES.BOLT.toReversed(), [0, 10]),
    writeInto(folder, 'positions.csv', 'name,quantity\nHedge,45\n'),
  ])
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('as after a 4-for-1 split')
  await expect(dialog.getByRole('button', { name: /^(Roll|Update)/ })).toBeDisabled()
  await expectAccessible(page)
  await dialog.getByRole('radio', { name: /^A split/ }).check()
  await expect(dialog).toContainText('Revised: 2024-03-01 from 48 to 48.2.')
  await expect
    .poll(() => cells(page, 'What happens to the trades', ['Event', 'Amount (USD)']))
    .toContainEqual(['Expiry at 26.25', '500'])
  await press(page, 'Roll to 2024-03-08')

  await expect(page.getByRole('option', { name: /^CRUX/ })).toBeVisible()
  const { market, trades } = await saved(app)
  expect(market.assets[0].history.data.values).toEqual(CLOSES.ACME.slice(0, 10).map((close) => close / 4))
  expect(trades).toMatchObject([
    { strike: 25, quantity: 4000 },
    { initial: { ACME: 25 }, quantity: 100_000 },
    { strike: 45 },
    { strike: 23.75, quantity: 200 },
    { quantity: 45 },
  ])
})

test('a file that can be read two ways asks, and one can be given to a factor or skipped', async ({
  app,
  page,
  folder,
}) => {
  await openOn(app, 'market', BOOK)
  await app.drop([
    writeInto(folder, 'BOLT.csv', 'Date,Close\n04/03/2024,47\n'),
    priceFile(folder, 'download.csv', CLOSES.ACME, [5, 6]),
  ])
  await page
    .getByRole('region', { name: 'BOLT.csv' })
    .getByRole('button', { name: /day first/i })
    .click()
  await expect(field(page, 'New valuation date')).toHaveValue('2024-03-04')
  await expect(page.getByRole('dialog')).toContainText('the spot is an earlier close for ACME (2024-03-01)')
  await field(page, 'What download.csv updates').selectOption({ label: 'ACME' })
  await field(page, 'What BOLT.csv updates').selectOption({ label: 'Nothing: skip it' })
  await expect(page.getByRole('dialog')).toContainText('No new data for BOLT (2024-03-01)')
  await press(page, 'Roll to 2024-03-04')
  const { market } = await saved(app)
  expect(market.assets.map(({ history }) => history.data.values.at(-1))).toEqual([103, 48])
})

test('a date that is typed gets the same notices, and dates an old trade first', async ({ app, page }) => {
  const [acme, bolt] = BOOK.market.assets
  await openOn(app, 'market', {
    ...BOOK,
    market: { ...BOOK.market, date: '2024-02-29', assets: [{ ...acme, spot: 102 }, bolt] },
    models: [{ name: 'Fitted', type: 'black-scholes', calibrate: { from: '2024-02-26', to: '2024-02-29' } }],
    trades: [
      {
        name: 'Old',
        type: 'basket',
        weights: { ACME: 1, BOLT: 1 },
        initial: 0,
        right: 'call',
        strike: 2,
        maturity: 0.5,
      },
    ],
  })
  await enter(page, 'Valuation date', '2024-03-01')
  await press(page, 'Cancel')
  await expect(field(page, 'Valuation date')).toHaveValue('2024-02-29')

  await enter(page, 'Valuation date', '2024-03-01')
  const offer = page.getByRole('checkbox', { name: /^First give 1 undated trade/ })
  await offer.uncheck()
  await expect(page.getByRole('dialog')).toContainText('An undated trade does not age')
  await offer.check()
  await press(page, 'Roll to 2024-03-01')
  const { market, models, trades } = await saved(app)
  expect(trades[0]).toMatchObject({ maturity: '2024-08-29', initial: { ACME: 102, BOLT: 49 } })
  expect(market.assets[0]).not.toHaveProperty('spot')
  expect(models[0].calibrate).toMatchObject({ window: 3 })
  expect(models[0].calibrate).not.toHaveProperty('to')
})

test('the Market screen takes a calendar, holidays and a missing close, and uncovers a hidden one', async ({
  app,
  page,
}) => {
  const [acme, bolt] = BOOK.market.assets
  await openOn(app, 'market', { ...BOOK, market: { ...BOOK.market, assets: [{ ...acme, spot: 97 }, bolt] } })
  await expect(page.getByText('The typed spot of ACME, 97, hides its close of 100')).toBeVisible()
  await press(page, 'Use the close')
  await expect(page.getByRole('option', { name: /^ACME/ })).toHaveText(/^ACME\s*100 USD$/)

  await press(page, 'Trading calendar: Weekdays')
  await field(page, 'Calendar').selectOption('NYSE')
  await field(page, 'Further holidays').fill('2024-05-02\n2024-04-10')
  await press(page, 'Done')

  await showTab(page, 'Typed closes')
  for (const close of ['103.5', '104']) {
    await enter(page, 'Date of a new close', '2024-03-04')
    await enter(page, 'New close', close)
  }
  await expect(page.getByText('2024-03-04 has a typed close already.')).toBeVisible()
  await field(page, 'New close').press('Escape')
  const { market } = await saved(app)
  expect(market).toMatchObject({ calendar: 'NYSE', holidays: ['2024-04-10', '2024-05-02'] })
  expect(market.assets[0].closes).toEqual([{ date: '2024-03-04', value: 103.5 }])
})
