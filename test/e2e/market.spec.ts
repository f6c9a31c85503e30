import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { weekdays } from '../import/files'
import { expect, test } from './harness'

const DATES = weekdays('2024-01-01', 130)
const LAST = '2024-06-28'

function write(app, name, lines) {
  const path = join(app.folder, name)
  writeFileSync(path, lines.join('\n'))
  return path
}

/** An invented history in Yahoo's layout that ends at `last`. */
function yahooFile(app, name, last, badTick = -1) {
  const rows = DATES.map((date, i) => {
    const close = (i === badTick ? 1.8 : last * (1 + 0.004 * Math.sin(DATES.length - 1 - i))).toFixed(4)
    return `${date},${close},${close},${close},${close},${close},1000`
  })
  return write(app, name, ['Date,Open,High,Low,Close,Adj Close,Volume', ...rows])
}

const factors = (page) => page.getByRole('listbox', { name: 'Assets and currencies' }).getByRole('option')
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const field = (scope, name) => scope.getByLabel(name, { exact: true })

async function type(scope, name, text) {
  await field(scope, name).fill(text)
  await field(scope, name).press('Enter')
}

async function saved(app) {
  const path = await app.willSave(`saved-${Date.now()}.json`)
  await app.menu('save-as')
  await expect.poll(() => app.title()).toContain(path.slice(app.folder.length + 1, -5))
  return JSON.parse(readFileSync(path, 'utf8'))
}

async function seriousFaults(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'))
  const { violations } = await page.evaluate(() => globalThis.axe.run('main'))
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
}

test('five dropped files become five assets and a valuation date, with no click, and one undo takes them back', async ({
  app,
  page,
}) => {
  await app.drop(
    ['AAA', 'BBB', 'CCC', 'DDD', 'EEE'].map((name, i) => yahooFile(app, `${name}.csv`, 10.5 * (i + 1))),
  )
  await expect(factors(page)).toHaveText([/AAA.*10\.5/, /BBB.*21/, /CCC.*31\.5/, /DDD.*42/, /EEE.*52\.5/])
  await expect(field(page, 'Valuation date')).toHaveValue(LAST)
  await expect(page.getByRole('img', { name: /^Price of AAA/ })).toBeVisible()
  await expect(page.getByRole('img', { name: /^Returns of AAA/ })).toBeAttached()
  expect(await seriousFaults(page)).toEqual([])

  await page.getByRole('button', { name: /^Undo/ }).click()
  await expect(page.getByText('Drop your market files here')).toBeVisible()
})

test('an exchange rate is previewed, flipped, and cleared of a bad tick; a bill gives its rate', async ({
  app,
  page,
}) => {
  await app.drop([
    yahooFile(app, 'DOW.csv', 28000),
    yahooFile(app, 'TWD=X.csv', 29.91, 50),
    write(app, 'bills.csv', ['DATE,DTB3', '2024-06-27,5.20', `${LAST},.`]),
  ])
  const dialog = page.getByRole('dialog')
  await expect(dialog.getByText('1 USD = 29.91 TWD')).toBeVisible()
  expect(await seriousFaults(page)).toEqual([])
  await dialog.getByLabel('DOW is priced in USD').check()
  await button(dialog, 'Add to the market').click()

  await expect(field(dialog, 'Rate of')).toHaveValue('USD')
  await expect(field(dialog, 'Basis')).toHaveValue('discount')
  await dialog.getByRole('tab', { name: /Skipped rows/ }).click()
  await expect(dialog.getByRole('row', { name: /3 no value 2024-06-28/ })).toBeVisible()
  await button(dialog, 'Add to the market').click()

  await expect(factors(page)).toHaveText([/DOW.*28,000 USD/, /1 USD = 29\.91 TWD.*1 flagged/])
  // -ln(1 - 0.052 × 91/360) × 365/91 = 0.05307179.
  await expect(field(page, 'Interest rate')).toHaveValue('5.3072')
  await button(page, 'Flip').click()
  await expect(factors(page).last()).toContainText('1 USD = 0.0334336 TWD')
  await button(page, 'Flip').click()

  const volatility = async () =>
    parseFloat(
      (
        await page
          .getByRole('table', { name: /Statistics/ })
          .getByRole('cell')
          .nth(3)
          .innerText()
      ).replace(/\s/g, ''),
    )
  await expect.poll(volatility).toBeGreaterThan(300)
  await button(page, 'Review').click()
  await page.getByLabel(`Exclude ${DATES[50]}`).check()
  await expect(factors(page).last()).not.toContainText('flagged')
  await page.getByRole('tab', { name: 'History' }).click()
  await expect.poll(volatility).toBeLessThan(5)

  const { market } = await saved(app)
  expect(market).toMatchObject({
    currency: 'TWD',
    assets: [{ currency: 'USD' }],
    currencies: [{ name: 'USD', history: { exclude: [DATES[50]] } }],
  })
  expect(market.currencies[0].history.data.values).toHaveLength(DATES.length)
})

test('an ambiguous file asks, an override reads it again, and a bad file changes nothing', async ({
  app,
  page,
}) => {
  await app.menu('market')
  const unclear = write(app, 'fund.csv', [
    'Date;Open;Close',
    '01/02/2024;1.200;1.234',
    '02/02/2024;1.234;1.250',
  ])
  await app.willOpen(unclear, write(app, 'page.csv', ['<html>Not found</html>']))
  await button(page, 'Choose files…').click()
  const dialog = page.getByRole('dialog')
  await expect(button(dialog, 'Add to the market')).toBeDisabled()
  await button(dialog, 'Day first, 2024-02-01').click()
  await button(dialog, '1.234 is 1234').click()
  await expect(dialog.getByRole('row', { name: /2024-02-01 to 2024-02-02 1,250/ })).toBeVisible()
  await field(dialog, 'Value column').selectOption('Open')
  await expect(dialog.getByRole('row', { name: /2024-02-01 to 2024-02-02 1,234/ })).toBeVisible()
  await button(dialog, 'Add to the market').click()

  await expect(dialog.getByRole('alert')).toContainText('page.csv: It is a web page')
  await button(dialog, 'Cancel').click()
  await expect(factors(page)).toHaveText([/fund.*1,234/])

  await page.getByRole('tab', { name: 'Source' }).click()
  await button(page, 'Preview and skipped rows…').click()
  await field(dialog, 'Value column').selectOption('Close')
  await expect(dialog.getByRole('row', { name: /2024-02-02 1,250/ })).toBeVisible()
  await button(dialog, 'Add to the market').click()
  await expect(factors(page)).toHaveText([/fund.*1,250/])
})

test('series are picked from a large file, and a chain joins its underlying', async ({ app, page }) => {
  const names = Array.from({ length: 2500 }, (_, i) => `S${i}`)
  const wide = write(app, 'wide.csv', [
    `Date,${names}`,
    ...DATES.map((date, day) => `${date},${names.map((_, i) => i + 1 + day / 100)}`),
  ])
  const chain = write(app, 'quotes.csv', [
    'Date,Symbol,Bid,Ask',
    '2024-06-27,S2499240920C00100000,1.5,1.7',
    '2024-06-27,S2499241220P00100000,2.5,2.7',
  ])
  await app.drop([wide, chain])
  const dialog = page.getByRole('dialog')
  await field(dialog, 'Find a series').fill('S2499')
  await field(dialog, 'Use S2499 as').selectOption('asset')
  await button(dialog, 'Add to the market').click()
  await expect(field(dialog, 'Options on')).toHaveValue('S2499')
  await button(dialog, 'Add to the market').click()
  await expect(factors(page)).toHaveText([/S2499.*2,501\.29/])

  await page.getByRole('tab', { name: 'Option chain' }).click()
  await field(page, 'Expiry').selectOption('2024-12-20')
  await button(page, 'Value on 2024-06-27').click()
  await expect(factors(page)).toHaveText([/2,501\.28/])
  expect((await saved(app)).market.assets[0].chain).toMatchObject({
    expiry: '2024-12-20',
    data: { quotes: [{ type: 'call' }, { type: 'put' }] },
  })
})

test('factors are typed, renamed and removed without breaking what uses them', async ({ app, page }) => {
  const call = { type: 'vanilla', right: 'call', strike: 100, maturity: 1 }
  const analysis = {
    version: 1,
    market: {
      rate: 0.01,
      assets: [
        { name: 'A', spot: 100 },
        { name: 'B', spot: 50 },
      ],
    },
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 }, B: { vol: 0.3 } } }],
    trades: [
      { ...call, name: 'On A', asset: 'A' },
      { ...call, name: 'On B', asset: 'B' },
    ],
  }
  await app.drop([write(app, 'book.json', [JSON.stringify(analysis)])])
  await expect(page.getByRole('heading', { name: 'Trades', exact: true })).toBeVisible()
  await app.menu('market')
  await expect(factors(page)).toHaveCount(2)
  await type(page, 'Name', 'B')
  await expect(page.getByText('Another asset or currency is called “B”')).toBeVisible()
  await type(page, 'Name', 'Acme')
  await type(page, 'Dividend yield', '1.5')
  await type(page, 'Domestic currency', 'TWD')
  await type(page, 'Domestic rate', '2.25')

  await button(page, 'Currency').click()
  await expect(factors(page).last()).toContainText('No spot')
  await type(page, 'Name', 'USD')
  await type(page, 'Spot', '29.91')
  await type(page, 'Interest rate', '5')
  await expect(factors(page).last()).toHaveText(/1 USD = 29\.91 TWD\s*$/)
  await factors(page).first().click()
  await field(page, 'Priced in').selectOption('USD')

  await factors(page).nth(1).click()
  await button(page, 'Remove').click()
  await button(page.getByRole('dialog'), 'Remove it and 1 trade').click()
  const { market, models, trades } = await saved(app)
  expect(market).toEqual({
    currency: 'TWD',
    rate: 0.0225,
    assets: [{ name: 'Acme', spot: 100, dividendYield: 0.015, currency: 'USD' }],
    currencies: [{ name: 'USD', spot: 29.91, rate: 0.05 }],
  })
  expect(models[0].factors).toEqual({ Acme: { vol: 0.2 } })
  expect(trades).toMatchObject([{ name: 'On A', asset: 'Acme' }])
})
