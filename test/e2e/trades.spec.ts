import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { analysisOf, assetsWith, noise } from '../calibration/simulated'
import { expect, test } from './harness'
import { enter, figure, openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'
import { choose, expectPrice, field, listed } from './ticket'

/** Two assets at 100 with volatilities of 20%, of which B is in dollars. The reference prices are QuantLib's. */
const TWO_ASSETS = {
  ...TEXTBOOK,
  market: {
    ...TEXTBOOK.market,
    assets: [
      { name: 'A', spot: 100 },
      { name: 'B', spot: 100, currency: 'USD' },
    ],
    currencies: [{ name: 'USD', spot: 2, rate: 0.05 }],
  },
  models: [
    {
      name: 'Flat',
      type: 'black-scholes',
      factors: { A: { vol: 0.2 }, B: { vol: 0.2 }, USD: { vol: 0.15 } },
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
}

test('the price and the words follow the keys, and a bad value changes nothing', async ({ app, page }) => {
  await openOn(app, 'trades', TEXTBOOK)
  await expectPrice(page, 10.450584)
  await field(page, 'Strike').selectText()
  await page.keyboard.type('110')
  await expectPrice(page, 6.040088)
  await expect(field(page, 'Payoff in words')).toHaveText(
    'In 1 year, pays the amount by which A is above 110.',
  )
  await expect(page.getByRole('img', { name: /^Payoff at maturity/ }).locator('canvas')).toBeVisible()

  await field(page, 'Maturity').selectText()
  await page.keyboard.type('202\n')
  await expect(page.getByRole('alert')).toHaveText(
    'Maturity is 202, past the limit of 100 years. Still using 1.',
  )
  await expectPrice(page, 6.040088)
  await page.keyboard.press('Escape')
  await expect(field(page, 'Maturity')).toHaveValue('1')

  await app.menu('undo')
  await expect(field(page, 'Strike')).toHaveValue('100')
  await choose(page, 'Call or put', 'Put')
  await expectPrice(page, 5.573526)
})

test('a newer edit replaces a price that is still being worked out', async ({ app, page }) => {
  const slow = {
    name: 'Slow',
    type: 'asian',
    asset: 'A',
    right: 'call',
    strike: 100,
    maturity: 1,
    fixings: 250,
  }
  await openOn(app, 'trades', { ...TEXTBOOK, trades: [slow], settings: { tolerance: 1e-12 } })
  await expect(page.getByText('Narrowing the interval…')).toBeVisible()
  await enter(page, 'Number of fixings', '1')
  await expectPrice(page, 10.450584)
})

test('prices the quanto styles, a barrier, a basket and the rainbows from their forms', async ({
  app,
  page,
}) => {
  await openOn(app, 'trades', TWO_ASSETS)
  await press(page, 'Add Quanto')
  await enter(page, 'Fixed rate', '3')
  await expectPrice(page, 3 * 10.450584)
  await choose(page, 'Style', 'Floating rate')
  await expectPrice(page, 2 * 10.450584)
  await choose(page, 'Style', 'Domestic strike')
  await expect(field(page, 'Strike')).toHaveValue('200')
  await expectPrice(page, 2 * 12.335999)
  await choose(page, 'Style', 'Equity-linked FX')
  await expectPrice(page, 2 * 5.978529)

  // Watched at maturity alone, a knock-in at or above 110 is a call at 110 and ten digitals.
  await choose(page, 'Style', 'Fixed rate')
  await choose(page, 'Barrier', 'Knock-in')
  await enter(page, 'Number of observations', '1')
  await enter(page, 'Upper level', '110')
  await enter(page, 'Lower level', '')
  await expectPrice(page, 2 * (6.040088 + 10 * 0.353861))

  await press(page, 'Add Basket')
  await choose(page, 'Initial levels', 'None: on prices')
  await enter(page, 'Weight of A', '-1')
  await enter(page, 'Weight of B', '1')
  await enter(page, 'Strike', '0')
  await expectPrice(page, 7.965567)

  // On performances the price is in percent, which with spots of 100 is the same number.
  await press(page, 'Add Rainbow')
  await choose(page, 'Payoff', 'Exchange')
  await expectPrice(page, 7.965567)
  await choose(page, 'Payoff', 'Best of')
  await expectPrice(page, 107.965567)
  await choose(page, 'Payoff', 'Multi-strike')
  await enter(page, 'Strike of B', '1000000')
  await expectPrice(page, 10.450584)
})

test('reads an Asian’s past fixings from the history', async ({ app, page }) => {
  const data = {
    name: 'A',
    column: 'Adj Close',
    dates: ['2024-01-12', '2024-01-16', '2024-02-15', '2024-03-01'],
    values: [1, 1, 1, 1],
    closes: [104, 500, 110, 100],
    source: { name: 'a.csv', bytes: 1, sha256: '0' },
  }
  const market = { ...TEXTBOOK.market, date: '2024-03-01', assets: [{ name: 'A', history: { data } }] }
  await openOn(app, 'trades', { ...TEXTBOOK, market, trades: [] })
  await press(page, 'Add Asian')
  await enter(page, 'From', '2024-01-15')
  await enter(page, 'To', '2024-02-15')
  await expect(page.getByRole('alert')).toContainText('A has no close on 2024-01-15.')
  await choose(page, 'Fixings', 'On listed dates')
  await field(page, 'Dates of the fixings').fill('2024-01-12\n2024-02-15')
  await field(page, 'Dates of the fixings').blur()
  // 2025-03-01 is a Saturday, so it pays 367 days on.
  await expectPrice(page, 7 * Math.exp((-0.05 * 367) / 365))
})

test('duplicates, renames and deletes', async ({ app, page }) => {
  await openOn(app, 'trades', TEXTBOOK)
  await press(page, 'Duplicate')
  await enter(page, 'Name', 'Call')
  await expect(page.getByRole('alert')).toContainText('Another trade is called “Call”.')
  await enter(page, 'Name', '<img src=x>')
  await expect(listed(page)).toHaveText([/^Call/, /^<img src=x>/])
  await press(page, 'Delete')
  await expect(listed(page)).toHaveText([/^Call/])
  await app.menu('undo')
  await expect(listed(page)).toHaveCount(2)
})

test('imports the good rows of a filled-in template, and shows the bad', async ({ app, page }) => {
  await openOn(app, 'trades', TWO_ASSETS)
  await press(page, 'Import…')
  const template = await app.willSave('template.csv')
  await press(page, 'Save a template…')
  await expect(page.getByText('Saved template.csv.')).toBeVisible()
  const list = join(app.folder, 'list.csv')
  writeFileSync(list, `${readFileSync(template, 'utf8')}Stray,vanilla,1,1,Z,call,100\n`)

  await app.willOpen(list)
  await press(page, 'Choose a file…')
  expect(await readTable(page, 'Rows left out')).toEqual([
    { Row: '10', Name: 'Stray', Reason: 'asset names "Z", which is not in the market.' },
  ])
  await press(page, 'Add 8 trades')
  await expect(listed(page)).toHaveCount(9)
  await expect(field(page, 'Name')).toHaveValue('Example Vanilla')
  await expectPrice(page, 10.450584)
})

test('a book of 500 trades draws only what is in sight, and can be searched, edited and priced', async ({
  app,
  page,
}) => {
  await openOn(app, 'trades', { ...TEXTBOOK, trades: [] })
  const rows = Array.from({ length: 500 }, (_, i) => `Deal ${i + 1},vanilla,A,call,${50 + i / 10},1,10`)
  const list = join(app.folder, 'book.csv')
  writeFileSync(list, ['name,type,asset,right,strike,maturity,quantity', ...rows].join('\n'))
  await page.getByText('No trades yet').waitFor()
  await app.drop([list])
  await press(page, 'Add 500 trades')
  await expect(page.getByRole('heading', { name: '500 trades' })).toBeVisible()
  expect(await listed(page).count()).toBeLessThan(60)

  await page.getByRole('listbox', { name: 'Trades' }).press('End')
  await expect(field(page, 'Name')).toHaveValue('Deal 500')
  await field(page, 'Find a trade').fill('deal 437')
  await expect(listed(page)).toHaveCount(1)
  await enter(page, 'Strike', '100')
  await expectPrice(page, 10.450584)

  await press(page, 'Price the book')
  await press(page, 'Copy Prices')
  await expect.poll(() => app.clipboard()).toMatch(/\nDeal 437\t[^\n]*\t10\.45058/)
  expect((await readTable(page, 'Prices')).length).toBeLessThan(100)
})

test('the method picker offers what applies, and composes the rest', async ({ app, page }) => {
  await openOn(app, 'results', TEXTBOOK)
  await showTab(page, 'Methods and settings')
  await expect(field(page, 'Auto')).toBeChecked()
  await expect(page.getByRole('checkbox', { name: /Curran|control/ })).toHaveCount(0)
  await field(page, 'Closed form').check()
  await field(page, 'Auto').uncheck()

  await press(page, 'Compose…')
  await choose(page, 'Sampler', 'Lattice')
  await choose(page, 'Points in a copy', '1,021')
  await enter(page, 'Samples', '20')
  await press(page, 'Add method')
  await press(page, 'Run')
  const [exact, lattice] = await readTable(page, 'Prices')
  expect([exact.Method, lattice.Method, lattice.Paths]).toEqual(['Closed form', 'My method', '20,420'])
})

test('a chart is saved as SVG and PNG, and a table as CSV', async ({ app, page }) => {
  async function saved(button: string, name: string) {
    const path = await app.willSave(name)
    await press(page, button)
    await expect(page.getByText(`Saved ${name}.`)).toBeVisible()
    return readFileSync(path)
  }
  await openOn(app, 'trades', TEXTBOOK)
  const svg = String(await saved('Save Payoff at maturity as SVG', 'payoff.svg'))
  for (const label of ['Payoff at maturity', 'EUR a unit', '50']) expect(svg).toContain(`>${label}</text>`)
  const png = await saved('Save Payoff at maturity as PNG', 'payoff.png')
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    1800,
    1000,
  ])

  await press(page, 'Price the book')
  expect(String(await saved('Save Prices as CSV', 'prices.csv'))).toMatch(/\nCall,.*,10\.45058357218/)
})

test("the live price rests on the book's fit, and says when it cannot", async ({ app, page }) => {
  // A was wild before B's short history began, so a fit for A's trade alone gives three times the price.
  const assets = assetsWith([[...noise(200, 1, 0.04), ...noise(30, 2)], noise(30, 3)])
  const model = { type: 'black-scholes', calibrate: { vol: 'historical' } }
  const trades = ['A', 'B'].map((asset) => ({ ...TEXTBOOK.trades[0], name: `On ${asset}`, asset }))
  const analysis = analysisOf([{ ...assets[0], spot: 100 }, assets[1], { name: 'C', spot: 100 }], model, {
    rate: 0.01,
  })
  await openOn(app, 'trades', { ...analysis, trades })
  await press(page, 'Price the book')
  const inBook = figure((await readTable(page, 'Prices'))[0].Price).value
  await press(page, 'Trades')
  await expectPrice(page, inBook)

  await listed(page).last().click()
  await choose(page, 'Asset', 'C')
  await listed(page).first().click()
  await expect(page.getByText(/set up for this trade alone.*"On B" needs C/)).toBeAttached()
  expect(figure(await page.getByLabel('Live price').textContent()).value).toBeGreaterThan(2 * inBook)
})

test('a rate that was never given is pointed out on the way to a price, until it is', async ({
  app,
  page,
}) => {
  await openOn(app, 'trades', { ...TEXTBOOK, market: { ...TEXTBOOK.market, rate: 0 } })
  const warning = page.getByText('The EUR rate is 0%')
  await expect(warning).toBeVisible()
  await press(page, 'Price the book')
  await readTable(page, 'Prices')
  await expect(warning).toBeVisible()
  await press(page, 'Give the EUR rate')
  await enter(page, 'Domestic rate', '5')
  await press(page, 'Trades')
  await expectPrice(page, 10.450584)
  await expect(warning).toHaveCount(0)
})
