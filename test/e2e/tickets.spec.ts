import type { Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { addDays } from '../../src-engine/dates/date'
import { normalCdf } from '../validation/reference/maths'
import { expect, test, type App } from './harness'
import { enter, openOn, press, readTable, showTab } from './pricing-screens'
import { choose, expectPrice, field, listed } from './ticket'

const [TODAY, RATE, VOL] = ['2024-07-15', 0.05, 0.2]
const DAYS = Array.from({ length: 182 }, (_, i) => addDays('2024-01-15', i))
const closes = (usual: number, others: Record<string, number>) =>
  DAYS.map((date) => ({ date, value: others[date] ?? usual }))

/** Invented closes: A dips to 65 on 15 February, and B to 110 on 3 June. B is in dollars. */
const DESK = {
  version: 2,
  market: {
    date: TODAY,
    currency: 'EUR',
    rate: RATE,
    assets: [
      { name: 'A', spot: 80, closes: closes(90, { '2024-01-15': 100, '2024-02-15': 65 }) },
      {
        name: 'B',
        spot: 190,
        currency: 'USD',
        closes: closes(190, { '2024-01-15': 200, '2024-06-03': 110 }),
      },
    ],
    currencies: [{ name: 'USD', spot: 0.9, rate: RATE }],
  },
  models: [
    {
      name: 'Flat',
      type: 'black-scholes',
      factors: { A: { vol: VOL }, B: { vol: VOL }, USD: { vol: 0.1 } },
      correlation: {
        names: ['A', 'B', 'USD'],
        matrix: [
          [1, 0.5, 0],
          [0.5, 1, 0],
          [0, 0, 1],
        ],
      },
    },
  ],
  trades: [],
}

const group = (page: Page, name: string) => page.getByRole('group', { name: `${name} in detail` })
const timeline = (page: Page) => page.getByRole('list', { name: 'Dates' }).locator('> li')

async function enterIn(page: Page, name: string, label: string, text: string) {
  await group(page, name).getByLabel(label, { exact: true }).fill(text)
  await page.keyboard.press('Enter')
}

async function savedTrades(app: App) {
  const path = await app.willSave('saved.json')
  await app.menu('save-as')
  await expect.poll(() => app.title()).toContain('saved')
  return JSON.parse(readFileSync(path, 'utf8')).trades
}

test('a seasoned note is entered from its term sheet, and its timeline is read', async ({ app, page }) => {
  await openOn(app, 'trades', DESK)
  await press(page, 'Add Autocallable')
  await expect(page.getByRole('group', { name: 'Outlook' })).toContainText(/Chance of a loss\d/)
  await expect(field(page, 'Live price')).toContainText('%')

  await enter(page, 'Notional', '250k')
  await enter(page, 'Maturity', '2025-02-17')
  await choose(page, 'Initial levels', 'Fixed on a date')
  await enter(page, 'Initial fixing', '2024-01-15')
  await enterIn(page, 'Observations', 'From', '2024-02-15')
  await enterIn(page, 'Observations', 'To', '2024-11-15')
  await expect(group(page, 'Observations').getByRole('alert')).toContainText(
    'a note’s last must be its maturity',
  )
  await expect(listed(page)).toContainText('Check')
  await enterIn(page, 'Observations', 'To', '2025-02-15')
  await expect(group(page, 'Observations')).toContainText('5 observations (2 past), 2024-02-15 to 2025-02-17')
  await enter(page, 'Coupon', '2.5%')
  await enter(page, 'Non-call period', '2')
  await enter(page, 'Step-down', '5')
  await enter(page, 'Payment delay', '2')
  await choose(page, 'Knock-in watched', 'On a schedule')
  await enterIn(page, 'Knock-in watched', 'From', '2024-01-16')
  await expect(field(page, 'Payoff in words')).toContainText('no call, no call, 100%, 95%, 90%')
  await expect(listed(page)).toContainText('Knocked in')

  // February's coupon was missed at 65%, and May's made it up.
  await showTab(page, 'Timeline')
  expect(await readTable(page, 'Payments')).toEqual([
    { Date: '2024-05-17', State: 'Paid', 'A unit': '5.00%', 'Position, EUR': '12,500' },
  ])
  expect((await readTable(page, 'Barriers')).map(Object.values)).toEqual([
    ['Autocall', '100.00%', '80.00%', '25.00%', '2024-08-15'],
    ['Coupon', '70.00%', '80.00%', '-12.50%', '2024-08-15'],
  ])
  await expect(timeline(page).filter({ hasText: '2024-02-15' })).toContainText(/Coupon missed.*A 65, B 190/)
  await expect(timeline(page).filter({ hasText: 'Knocked in' })).toContainText(/2024-06-03.*55.00%/)
  await expect(timeline(page).filter({ hasText: 'Next' })).toContainText('2024-08-15')
  expect(await timeline(page).count()).toBeLessThan(10)

  await enter(page, 'Maturity', '2025-05-15')
  expect(await savedTrades(app)).toMatchObject([
    {
      quantity: 250_000,
      coupon: 0.025,
      observations: { from: '2024-02-15', to: '2025-05-15', every: '3m' },
      autocall: [null, null, 1, 0.95, 0.9, 0.85],
      knockIn: { level: 0.6, observations: { from: '2024-01-16', to: '2025-05-15', every: '1d' } },
      payments: ['2024-02-19', '2024-05-17', '2024-08-19', '2024-11-19', '2025-02-19', '2025-05-19'],
    },
  ])
})

test('a basket on performances takes a barrier, and is knocked out by its past', async ({ app, page }) => {
  await openOn(app, 'trades', DESK)
  await press(page, 'Add Basket')
  await expect(field(page, 'Weight of A')).toHaveValue('50')
  await expect(field(page, 'Initial level of B')).toHaveValue('190')

  // The geometric mean of two performances is lognormal, with a variance of vol^2 (1 + 0.5) / 2.
  await choose(page, 'Average', 'Geometric')
  await enter(page, 'Strike', '105%')
  const variance = 0.75 * VOL ** 2
  const forward = Math.exp(RATE - VOL ** 2 / 2 + variance / 2)
  const d = (Math.log(forward / 1.05) + variance / 2) / Math.sqrt(variance)
  await expectPrice(
    page,
    100 * Math.exp(-RATE) * (forward * normalCdf(d) - 1.05 * normalCdf(d - Math.sqrt(variance))),
  )

  await choose(page, 'Average', 'Arithmetic')
  await enter(page, 'Initial level of A', '100')
  await enter(page, 'Initial level of B', '200')
  await choose(page, 'Barrier', 'Knock-out')
  await enter(page, 'Lower level', '75')
  await enter(page, 'Rebate', '1')
  await showTab(page, 'Timeline')
  await expect(async () =>
    expect((await readTable(page, 'Barriers')).map(Object.values)).toEqual([
      ['Knock-out', '75.00%', '87.50%', '-14.29%', '2024-07-16'],
    ]),
  ).toPass()
  await press(page, 'Show the 261 barrier observations from 2024-07-16')
  await expect(
    page.getByRole('list', { name: '261 barrier observations' }).getByRole('listitem'),
  ).toHaveCount(261)

  // On 3 June it stood at (90% + 55%) / 2.
  await enterIn(page, 'Barrier watched', 'From', '2024-01-16')
  await expect(timeline(page).last()).toContainText(/2024-06-03.*72.50%.*Knocked out: 1.00%/)
  await expect(listed(page)).toContainText('Knocked out')
  await expectPrice(page, 0)
})

test('a holding and a forward hedge, under a book and a label', async ({ app, page }) => {
  await openOn(app, 'trades', DESK)
  await press(page, 'Add Holding')
  await choose(page, 'Asset', 'B')
  await enter(page, 'Quantity', '-10k')
  await expectPrice(page, 190 * 0.9)
  await expect(page.getByText('Position: -1,710,000 EUR')).toBeVisible()
  await page.getByText('Book and labels').click()
  await enter(page, 'Book', 'Hedges')
  await press(page, 'Add a label')
  await enter(page, 'Heading of label 1', 'Desk')
  await enter(page, 'Value of Desk', 'Paris')

  await press(page, 'Add Forward')
  await expectPrice(page, 0)
  await choose(page, 'Asset', 'B')
  await expect(page.getByText('Forward price: 199.742')).toBeVisible()
  const [holding, forward] = await savedTrades(app)
  expect(holding).toMatchObject({ asset: 'B', quantity: -10_000, book: 'Hedges', labels: { Desk: 'Paris' } })
  expect(forward).toMatchObject({ maturity: '2025-07-15', strike: expect.closeTo(190 * Math.exp(RATE), 4) })
})

test('an undated trade is offered dates, and a tenor then becomes one', async ({ app, page }) => {
  const quanto = {
    name: 'Q',
    type: 'quanto',
    asset: 'B',
    style: 'fixed-rate',
    right: 'call',
    strike: 1,
    maturity: 0.5,
  }
  await openOn(app, 'trades', { ...DESK, trades: [quanto] })
  await expect(page.getByText('it has the maturity in years and no agreed exchange rate')).toBeVisible()
  await press(page, 'Date it')
  await expect(field(page, 'Maturity')).toHaveValue('2025-01-15')
  await expect(field(page, 'Fixed rate')).toHaveValue('0.9')
  await enter(page, 'Maturity', '2m')
  await expect(field(page, 'Maturity')).toHaveValue('2024-09-16')
  await enter(page, 'Strike', '110%')
  await expect(field(page, 'Strike')).toHaveValue('209')
  await choose(page, 'Barrier', 'Knock-in')
  await choose(page, 'Barrier watched', 'Continuously')
  await expect(field(page, 'Watched since')).toHaveValue(TODAY)
  await expect(page.getByRole('button', { name: 'Date it' })).toHaveCount(0)
})
