import { expect, test } from './harness'
import { enter, expectNear, figure, openOn, press, readTable, showTab, TEXTBOOK } from './pricing-screens'

const CALL_PRICE = 10.450584

/** Teng and Zhao's Table 5, with their five-day call at the money. */
const DOW_IN_TWD = {
  version: 1,
  market: {
    currency: 'TWD',
    rate: 0.01035,
    assets: [{ name: 'Dow', spot: 285.3843945, currency: 'USD' }],
    currencies: [{ name: 'USD', spot: 29.9075, rate: 0.0154 }],
  },
  models: [
    {
      name: 'GARCH',
      type: 'ngarch',
      factors: {
        Dow: { omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176, riskPremium: 0.0642 },
        USD: { omega: 1.26e-7, alpha: 0.0683, beta: 0.9198, leverage: 0.0541, riskPremium: -0.0203 },
      },
      correlation: {
        names: ['Dow', 'USD'],
        matrix: [
          [1, -0.2176],
          [-0.2176, 1],
        ],
      },
    },
  ],
  trades: [
    {
      name: 'At the money',
      type: 'quanto',
      asset: 'Dow',
      style: 'fixed-rate',
      right: 'call',
      strike: 285.3843945,
      maturity: 5 / 252,
    },
  ],
}

test("builds Teng and Zhao's table of four estimators", async ({ app, page }) => {
  // Their Tables 6, 7 and 10.
  const paper = {
    'Plain Monte Carlo': { variance: 9740.08, needed: 69_623 },
    Antithetic: { variance: 2257.77, needed: 16_338 },
    Systematic: { variance: 1332.29, needed: 9624 },
    Spherical: { variance: 74.46, needed: 536 },
  }
  await openOn(app, 'results', DOW_IN_TWD)
  await showTab(page, 'Compare methods')
  for (const name of Object.keys(paper)) await page.getByRole('checkbox', { name, exact: true }).check()
  await page.getByRole('checkbox', { name: 'Auto', exact: true }).uncheck()
  await press(page, 'Run')

  const merits = await readTable(page, 'Variance, time and efficiency')
  const costs = await readTable(page, /the cost of a 1% margin/)
  expect(merits.map((row) => row.Method)).toEqual(Object.keys(paper))
  for (const [i, { variance, needed }] of Object.values(paper).entries()) {
    expectNear(merits[i].Price, 73.1, 0.1)
    expect(Math.abs(figure(merits[i]['Variance a sample']).value / variance - 1)).toBeLessThan(0.25)
    expect(Math.abs(figure(costs[i]['Samples needed']).value / needed - 1)).toBeLessThan(0.25)
  }
  expect(costs[0]['Efficiency ratio']).toBe('1×')
  await expect(page.getByRole('img', { name: /^Efficiency/ })).toBeVisible()

  await enter(page, 'Margin of error', '0.1')
  const tighter = await readTable(page, /the cost of a 0.1% margin/)
  expect(figure(tighter[0]['Samples needed']).value / figure(costs[0]['Samples needed']).value).toBeCloseTo(
    100,
    1,
  )
  await expect(page.getByText('Stale:')).toHaveCount(0)
})

test("one click sets GARCH against its twin, as in Teng and Zhao's Table 12", async ({ app, page }) => {
  await openOn(app, 'results', DOW_IN_TWD)
  await showTab(page, 'Compare models')
  await press(page, 'Compare GARCH with its twin')
  await readTable(page, 'GARCH less GARCH twin')
  await enter(page, 'Maturities', '5td, 20td')
  await press(page, 'Update')
  await expect(page.getByText('Stale:')).toHaveCount(0)

  const [, twin] = await readTable(page, 'GARCH twin')
  const [, difference] = await readTable(page, 'GARCH less GARCH twin')
  expect(twin.Maturity).toContain('20 d')
  expectNear(twin['Strike 285.384'], 151.75, 0.3)
  expectNear(difference['Strike 299.654'], 12.65 - 25.36, 0.3)
})

test('a price goes stale on an edit, and is fresh again on Undo', async ({ app, page }) => {
  await openOn(app, 'results', TEXTBOOK)
  await press(page, 'Run')
  expectNear(await page.getByTestId('price').filter({ hasText: 'EUR' }).textContent(), CALL_PRICE)
  expect((await readTable(page, 'Prices'))[0]['Ran as']).toBe('closed-form')

  await showTab(page, 'Methods and settings')
  await enter(page, 'Seed', '2')
  await showTab(page, 'Prices')
  await expect(page.getByText('Stale:')).toBeVisible()
  await app.menu('undo')
  await expect(page.getByText('Stale:')).toHaveCount(0)
})

test('the interval narrows while a run goes on, and Cancel leaves the app ready', async ({ app, page }) => {
  const methods = [{ name: 'Endless', estimator: 'direct', sampler: 'random', samples: 1e10 }]
  await openOn(app, 'results', { ...TEXTBOOK, methods, settings: { maxSeconds: 3600 } })
  await press(page, 'Run')
  const halfWidth = async () => figure(await page.getByTestId('price').textContent()).halfWidth
  const first = await halfWidth()
  await expect.poll(halfWidth).toBeLessThan(first)
  await expect(page.getByRole('img', { name: /interval so far/ })).toBeVisible()

  await press(page, 'Cancel')
  await expect(page.getByText('The run was cancelled.')).toBeVisible()
  await showTab(page, 'Methods and settings')
  await press(page, 'Remove Endless')
  await page.getByRole('checkbox', { name: 'Auto', exact: true }).check()
  await press(page, 'Run')
  expectNear((await readTable(page, 'Prices'))[0].Price, CALL_PRICE)
})

test('each study is added in one click, and gives a chart with its table', async ({ app, page }) => {
  await openOn(app, 'results', { ...TEXTBOOK, methods: [{ name: 'Sobol', estimator: 'direct' }] })
  await showTab(page, 'Studies')
  const add = async (kind: string, table: string) => {
    await press(page, 'Add another')
    await press(page, `Add ${kind}`)
    const rows = await readTable(page, table)
    await expect(page.getByRole('tabpanel').getByRole('img').first()).toBeVisible()
    return rows
  }
  await press(page, 'Add Convergence')
  expectNear((await readTable(page, /^Price and 95% interval/)).at(-1).Price, CALL_PRICE)
  expectNear((await add('Root mean square error', 'Fitted rate of convergence'))[0].Rate, -0.5)
  expect(await add('Variance and time', 'Variance and time against sample size')).toHaveLength(14)
  expectNear((await add('Parameter sweep', 'Price'))[2].Sobol, CALL_PRICE)
  // The median is 100 exp(0.05 - 0.2² / 2), and the call pays with probability N(0.15).
  expectNear((await add('Path fan', 'Percentiles of the simulated paths')).at(-1)['50%'], 103.05, 1.5)
  expectNear((await add('Payoff distribution', 'Summary'))[0]['Paths that pay'], 55.96, 1.5)
  expect(figure((await add('Sampler points', 'L2 discrepancy'))[0]['More even by']).value).toBeGreaterThan(5)
})

test('a study that names a missing trade says so, and the prices are kept', async ({ app, page }) => {
  const studies = [{ name: 'Orphan', type: 'path-fan', trade: 'Gone', model: 'Flat' }]
  await openOn(app, 'results', { ...TEXTBOOK, studies })
  await press(page, 'Run')
  await expect(page.getByRole('alert')).toContainText('Study “Orphan”: trade names "Gone"')
  expectNear((await readTable(page, 'Prices'))[0].Price, CALL_PRICE)

  await showTab(page, 'Studies')
  await page.getByLabel('Trade', { exact: true }).selectOption('Call')
  await press(page, 'Run this')
  await expect(page.getByRole('img', { name: /^Simulated paths of A/ })).toBeVisible()
})
