import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { weekdays } from '../import/files'
import { black } from '../validation/reference/maths'
import { expect, test } from './harness'
import { enter, figure, openOn, press, TEXTBOOK } from './pricing-screens'

const field = (scope, name) => scope.getByLabel(name, { exact: true })
const factors = (page) => page.getByRole('listbox', { name: 'Assets and currencies' }).getByRole('option')

function write(app, name, lines) {
  const path = join(app.folder, name)
  writeFileSync(path, lines.join('\n'))
  return path
}

async function saved(app) {
  const path = await app.willSave('saved.json')
  await app.menu('save-as')
  await expect.poll(() => app.title()).toContain('saved')
  return JSON.parse(readFileSync(path, 'utf8'))
}

const copy = (app, rows) =>
  app.electron.evaluate(
    ({ clipboard }, text) => clipboard.writeText(text),
    rows.map((cells) => `${cells.join('\t')}\r\n`).join(''),
  )

/** Checks the open dialog for serious faults of accessibility, and accepts it. */
async function accept(page, label = 'Add to the market') {
  await page.getByRole('dialog').waitFor()
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'))
  const { violations } = await page.evaluate(() => globalThis.axe.run('dialog'))
  expect(
    violations
      .filter(({ impact }) => ['serious', 'critical'].includes(impact))
      .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  ).toEqual([])
  await press(page, label)
}

// A simulated market. Zero rates are continuous, and the share yields 2%, which only the chain reveals.
const TODAY = '2024-01-02'
const TERMS = [
  { days: 91, expiry: '2024-04-02', rate: 0.05 },
  { days: 182, expiry: '2024-07-02', rate: 0.047 },
  { days: 364, expiry: '2024-12-31', rate: 0.043 },
]
const STRIKES = Array.from({ length: 17 }, (_, i) => 60 + 5 * i)

/** Black's price on Gatheral and Jacquier's SSVI smile, with a skew of -0.6 and 20% at the money, quoted 0.06 wide. */
function simulatedQuote({ days, rate }, strike, side) {
  const years = days / 365
  const forward = 100 * Math.exp((rate - 0.02) * years)
  const [theta, rho] = [0.04 * years, -0.6]
  const x = Math.log(strike / forward) / Math.sqrt(theta * (1 + theta))
  const variance = (theta / 2) * (1 + rho * x + Math.sqrt((x + rho) ** 2 + 1 - rho ** 2))
  const price = Math.exp(-rate * years) * black(forward, strike, variance, side)
  return { bid: Number(Math.max(0, price - 0.03).toFixed(3)), ask: Number((price + 0.03).toFixed(3)) }
}

function chainFile(app, name, terms = TERMS) {
  const rows = terms.flatMap((term) =>
    STRIKES.flatMap((strike) =>
      [1, -1].map((side) => {
        const { bid, ask } = simulatedQuote(term, strike, side)
        return `${TODAY},SIM,100,${term.expiry},${side > 0 ? 'call' : 'put'},${strike},${bid},${ask}`
      }),
    ),
  )
  return write(app, name, ['quote_date,underlying,underlying_price,expiration,type,strike,bid,ask', ...rows])
}

test('a dropped curve and chain price a listed option inside its quote', async ({ app, page }) => {
  const curve = write(app, 'zero-curve.csv', [
    'Days,Zero rate (%)',
    ...TERMS.map(({ days, rate }) => `${days},${(100 * rate).toFixed(2)}`),
  ])
  await page.getByText('Drop your market files here').waitFor()
  await app.drop([curve, chainFile(app, 'simulated-options.csv')])

  const dialog = page.getByRole('dialog')
  await expect(field(dialog, 'Name')).toHaveValue('SIM')
  await expect(field(dialog, 'Exercise')).toHaveValue('american')
  await field(dialog, 'Exercise').selectOption('european')
  await expect(field(dialog, 'Take the forwards from put-call parity')).toBeChecked()
  await accept(page)

  await expect(field(dialog, 'Basis')).toHaveValue('continuous')
  await expect(field(dialog, 'Quoted in')).toHaveValue('percent')
  await expect(dialog.getByRole('group', { name: 'The quotes' })).toHaveText(/91D\s*5\.00%.*364D\s*4\.30%/)
  await accept(page)
  await expect(field(page, 'Valuation date')).toHaveValue(TODAY)

  await press(page, 'Go to Models')
  await page.getByRole('button', { name: /^Local volatility/ }).click()
  await press(page, 'Go to Trades')
  await press(page, 'Add Vanilla')
  await field(page, 'Call or put').selectOption('put')
  await enter(page, 'Strike', '85')
  await enter(page, 'Maturity', TERMS[1].expiry)

  // At a flat 20% this put would be worth 0.63, well under its bid.
  const { bid, ask } = simulatedQuote(TERMS[1], 85, -1)
  expect(bid).toBeGreaterThan(1.1)
  const settled = page.locator('[aria-label="Live price"][aria-busy=false]')
  await expect(async () => {
    const { value } = figure(await settled.textContent({ timeout: 1000 }))
    expect(value).toBeGreaterThan(bid)
    expect(value).toBeLessThan(ask)
  }).toPass({ timeout: 30_000 })
})

test('a second chain is added to the first, or replaces it', async ({ app, page }) => {
  await page.getByText('Drop your market files here').waitFor()
  await app.drop([chainFile(app, 'april.csv', [TERMS[0]]), chainFile(app, 'july.csv', [TERMS[1]])])
  await accept(page)
  const choice = field(page.getByRole('dialog'), 'It has 34 quotes already')
  await expect(choice).toHaveValue('true')
  await accept(page)
  const [asset] = (await saved(app)).market.assets
  expect(asset).not.toHaveProperty('dividendYield')
  expect(asset).toMatchObject({ forwards: 'chain', chain: { exercise: 'american' } })
  expect(asset.chain.data.quotes).toHaveLength(68)
  expect(asset.chain.data.parts.map(({ source }) => source.name)).toEqual(['april.csv', 'july.csv'])

  await app.drop([chainFile(app, 'all.csv')])
  await expect(field(page.getByRole('dialog'), 'It has 68 quotes already')).toHaveValue('false')
})

test('a history of curves goes to its currency, or gives one tenor as a series', async ({ app, page }) => {
  const market = { ...TEXTBOOK.market, date: '2024-01-15', currencies: [{ name: 'USD', spot: 0.9, rate: 0 }] }
  await openOn(app, 'market', { ...TEXTBOOK, market })
  const path = write(app, 'rates.csv', [
    'Date,3 Mo,1 Yr,5 Yr',
    '01/16/2024,5.3,4.9,4.1',
    '01/15/2024,5.25,,4',
  ])
  const dialog = page.getByRole('dialog')
  await app.drop([path])
  await expect(field(dialog, 'Rate of')).toHaveValue('USD')
  await expect(field(dialog, 'Basis')).toHaveValue('bond-equivalent')
  await expect(dialog.getByRole('group', { name: 'The quotes of 2024-01-15' })).toHaveText(
    /^3 Mo\s*5\.25%\s*5 Yr\s*4\.00%$/,
  )
  await accept(page)

  await app.drop([path])
  await press(page, 'Use as single series')
  await field(dialog, 'Use 1 Yr as').selectOption('rate')
  await field(dialog, 'Rate of').selectOption({ label: 'Domestic (EUR)' })
  await accept(page)
  expect((await saved(app)).market).toMatchObject({
    rate: { history: { data: { name: '1 Yr', values: [4.9] } } },
    currencies: [
      {
        rate: {
          basis: 'bond-equivalent',
          unit: 'percent',
          curve: { data: { dates: ['2024-01-15', '2024-01-16'] } },
        },
      },
    ],
  })
})

test('a dividend file repeats its last twelve months, in place of the yield', async ({ app, page }) => {
  const market = { rate: 0.05, date: '2024-06-28', assets: [{ name: 'A', spot: 100, dividendYield: 0.02 }] }
  await openOn(app, 'market', { ...TEXTBOOK, market })
  await app.drop([
    write(app, 'paid.csv', ['Date,Dividends', '2023-05-12,0.9', '2023-11-10,1', '2024-05-10,1.25']),
  ])
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('For A, these replace its dividend yield of 2.00%.')
  await enter(page, 'Repeat for', '1')
  await accept(page)
  expect((await saved(app)).market.assets).toEqual([
    {
      name: 'A',
      spot: 100,
      dividends: [
        { time: '2024-11-10', amount: 1 },
        { time: '2025-05-10', amount: 1.25 },
      ],
    },
  ])
})

test('a history with adjusted closes offers its dividend yield', async ({ app, page }) => {
  // The close stays near 100, and the adjusted close steps up by 3% on it once, within the last year.
  const rows = weekdays('2023-01-02', 300).map((date, i) => {
    const close = 100 + Math.sin(i)
    return `${date},${close.toFixed(6)},${(close * Math.exp(i < 200 ? -0.03 : 0)).toFixed(6)}`
  })
  await page.getByText('Drop your market files here').waitFor()
  await app.drop([write(app, 'PAY.csv', ['Date,Close,Adj Close', ...rows])])
  await expect(page.getByText(/show a dividend yield of 3\.00% for PAY/)).toBeVisible()
  await press(page, 'Use this yield')
  await expect(page.getByRole('button', { name: 'Use this yield' })).toBeHidden()
  expect((await saved(app)).market.assets[0].dividendYield).toBe('history')
})

test('a grid and a matrix are pasted from a spreadsheet', async ({ app, page }) => {
  const assets = [
    { name: 'A', spot: 4000 },
    { name: 'B', spot: 50 },
    { name: 'C', spot: 20 },
  ]
  await openOn(app, 'market', { ...TEXTBOOK, market: { rate: 0.05, assets } })
  await expect(factors(page)).toHaveCount(3)
  const dialog = page.getByRole('dialog')

  await copy(app, [['one word']])
  await press(page, 'Paste')
  await expect(page.getByText('The clipboard holds no table.')).toBeVisible()

  await copy(app, [
    ['Strike', '3M', '1Y'],
    [90, '24.0%', '23.0%'],
    [100, '20.0%', '21.0%'],
    [110, '18.0%', '19.5%'],
  ])
  await press(page, 'Paste')
  await field(dialog, 'Volatilities of').selectOption('A')
  await expect(field(dialog, 'The strikes are')).toHaveValue('percent-of-spot')
  await accept(page)

  await copy(app, [
    ['', 'b', 'A US Equity', 'Gold'],
    ['b', 1],
    ['A US Equity', 0.35, 1],
    ['Gold', -0.1, 0.2, 1],
  ])
  await field(page, 'Domestic currency').press('ControlOrMeta+V')
  await page.keyboard.press('Escape')
  await expect(dialog).toBeHidden()
  await page.getByRole('heading', { level: 1 }).click()
  await page.keyboard.press('ControlOrMeta+V')
  await expect(dialog).toContainText('No factor matches Gold')
  await expect(dialog).toContainText('no correlations for C')
  await accept(page, 'Add to the model')

  const { market, models } = await saved(app)
  expect(market.assets[0].surface).toMatchObject({
    strikes: 'percent-of-spot',
    data: {
      expiries: [0.25, 1],
      vols: [
        [0.24, 0.2, 0.18],
        [0.23, 0.21, 0.195],
      ],
    },
  })
  expect(models[0].correlation).toEqual({
    names: ['A', 'B'],
    matrix: [
      [1, 0.35],
      [0.35, 1],
    ],
  })
})
