import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { weekdays } from '../../scripts/samples/simulate'
import { expect, PROJECT, test } from './harness'
import { enter, figure, openOn, press, readTable, showTab } from './pricing-screens'

const ANSWER = 'VaR and expected shortfall'
const BY_TRADE = 'Shortfall by trade, and the effect of removing each'

/** 200 returns. On each of six days the share falls, on the next it recovers, and otherwise it stays at 100. */
const FALLS = [4, 10, 2, 8, 6, 1]
const DATES = weekdays('2024-01-01', '2024-12-31').slice(0, 201)
const CLOSES = DATES.map((date, i) => `${date},${100 - (i % 20 === 10 ? (FALLS[(i - 10) / 20] ?? 0) : 0)}`)

const SHARES = {
  version: 2,
  market: {
    date: DATES[200],
    currency: 'EUR',
    rate: 0.02,
    assets: [{ name: 'A', dividendYield: 0, history: { file: 'a.csv' } }],
  },
  models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
  trades: [
    { name: 'Long', type: 'holding', asset: 'A', quantity: 3000, book: 'Client' },
    { name: 'Short', type: 'holding', asset: 'A', quantity: -1000, book: 'Hedge' },
  ],
}

test('the VaR of some shares is the one worked out by hand', async ({ app, page }) => {
  writeFileSync(join(app.folder, 'a.csv'), ['Date,Close', ...CLOSES].join('\n'))
  await app.willPress('Read the Files')
  await openOn(app, 'risk', SHARES)
  await expect(page.getByRole('tab').first()).toHaveText('Value at risk')
  await press(page, 'Compute')
  // 2,000 shares at 100. VaR is the 2nd worst of 200 days, 8%, and shortfall the mean of the worst five, 6%.
  const amounts = async () => (await readTable(page, ANSWER)).map(({ EUR }) => EUR)
  expect(await amounts()).toEqual(['16,000', '12,000', '200,000'])
  expect(
    (await readTable(page, BY_TRADE)).map((row) => [row.Trade, row.Contribution, row['VaR without it']]),
  ).toEqual([
    ['Long', '18,000', '8,696'], // The short loses on the recovery from 92 to 100.
    ['Short', '-6,000', '24,000'],
  ])
  expect((await readTable(page, 'The worst days'))[0]).toEqual({
    Date: DATES[30],
    'Profit and loss': '-20,000',
    'What moved': 'A -10%',
  })

  await press(page, 'Settings')
  await expect(page.getByLabel('Sampler')).toHaveCount(0)
  await enter(page, 'VaR confidence', '98')
  await page.getByLabel('Treat as a candidate').selectOption('Short')
  await press(page, 'Update')
  // The 4th worst day, 4%, on 3,000 shares; and with the candidate, on 2,000.
  await expect.poll(amounts).toEqual(['12,000', '18,000', '300,000'])
  expect(await readTable(page, 'The effect of adding each candidate')).toEqual([
    {
      Candidate: 'Short',
      'VaR with it': '8,000',
      'Change in VaR': '-4,000',
      'Change in shortfall': '-6,000',
    },
  ])

  await page.getByLabel('Scenarios', { exact: true }).selectOption('student')
  await expect(page.getByLabel('Degrees of freedom')).toBeVisible()
  await expect(page.getByLabel('EWMA decay')).toHaveCount(0)
})

test('the first sample shows the engine’s VaR and explanation, and rolls to the next day', async ({
  app,
  page,
}) => {
  test.slow()
  const cli = [join(PROJECT, 'out', 'cli', 'quantoscope.cjs'), 'demo', 'exotics-desk', '--json']
  const { studies } = JSON.parse(
    execFileSync(process.execPath, cli, { encoding: 'utf8', maxBuffer: 2 ** 26 }),
  )
  const { figures } = studies[0]

  await page.getByRole('region', { name: 'Samples' }).getByRole('button').first().click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Results')
  await app.menu('risk')
  const roll = page.getByRole('button', { name: 'Roll to the next day…' })
  await expect(page.getByRole('table', { name: ANSWER })).toBeVisible({ timeout: 120_000 })
  const shown = (await readTable(page, ANSWER)).map(({ EUR }) => figure(EUR).value)
  expect(shown).toEqual([figures.var, figures.es, figures.value].map(({ value }) => Math.round(value)))
  const [largest] = await readTable(page, BY_TRADE)
  expect(figure(largest.Contribution).value).toBe(Math.round(figures.contributions[largest.Trade].value))
  expect((await readTable(page, 'Left out of these figures'))[0].Which).toMatch(
    /^The correlations; the dividends/,
  )

  await expect(roll).toBeVisible({ timeout: 120_000 })
  await showTab(page, 'Explain')
  const [day] = await readTable(page, 'Profit and loss from 2025-06-16 to 2025-06-17')
  expect(figure(day['Profit and loss, EUR']).value).toBe(Math.round(studies[3].figures.total.value))

  await roll.click()
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('Phoenix, two indices', { timeout: 30_000 })
  await expect(dialog).toContainText('Euro Asian call')
  await dialog.getByRole('button', { name: 'Roll to 2025-06-18' }).click()
  await expect(page.getByText('A book of 30 trades on 2025-06-18')).toBeVisible()
  await expect(roll).toHaveCount(0)
})
