import axe from 'axe-core'
import { analysisOf, assetsWith, closingHoursApart } from '../calibration/simulated'
import { chainAsset, gridAsset, smileQuotes } from '../calibration/smile-quotes'
import { expect } from './harness'
import { button, field, savedModels, status, test } from './models-screen'
import { enter, readTable } from './pricing-screens'

const SPOT = [{ name: 'A', spot: 100 }]
const source = (page) => page.getByRole('combobox', { name: 'Parameters' })

async function seriousViolations(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run())
  return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical').map(({ id }) => id)
}

// The true correlation is 0.8. Over d days these markets show 0.8 - 0.6 / d, to within about 0.03.
const APART = assetsWith(closingHoursApart(3000, 0.8, 0.75))
const correlation = async (page) => Number(await field(page, 'Correlation of A with B').inputValue())

test('warns of time zones, and one click estimates over five days', async ({ open }) => {
  const app = await open(analysisOf(APART, { type: 'black-scholes', calibrate: {} }))
  const { page } = app
  await expect(page.getByText(/different time zones/)).toBeVisible()
  expect(await correlation(page)).toBeCloseTo(0.2, 1)
  await button(page, 'Use 5 days').click()
  await expect(page.getByText(/different time zones/)).toBeHidden()
  await expect(field(page, 'Correlation days')).toHaveValue('5')
  expect(await correlation(page)).toBeCloseTo(0.68, 1)
  expect((await savedModels(app))[0].calibrate.correlationDays).toBe(5)
})

test('a typed model takes correlations over five days where the markets close hours apart', async ({
  open,
}) => {
  const factors = { A: { vol: 0.2 }, B: { vol: 0.2 } }
  const { page } = await open(analysisOf(APART, { type: 'black-scholes', factors }))
  await button(page, 'Take from the last year').click()
  await expect(page.getByText(/each over 5 common dates/)).toBeVisible()
  expect(await correlation(page)).toBeGreaterThan(0.5)
})

test('types volatilities by term, refuses a falling variance, and goes back to one number', async ({
  open,
}) => {
  const app = await open(analysisOf(SPOT, { type: 'black-scholes', factors: { A: { vol: 0.2 } } }))
  const { page } = app
  await button(page, 'Edit A by term').click()
  for (const [term, vol] of [
    ['6m', '30'],
    ['2025-01-02', '10'],
  ]) {
    await enter(page, 'New term', term)
    await enter(page, 'New volatility', vol)
  }
  await expect(page.getByRole('dialog')).toContainText('calendar arbitrage')
  await enter(page, 'Volatility 2', '25')
  await expect(page.getByRole('dialog')).not.toContainText('calendar arbitrage')
  expect(await seriousViolations(page)).toEqual([])
  await button(page, 'Done').click()
  await expect(status(page)).toHaveText('Ready')
  expect((await savedModels(app))[0].factors.A.vol).toEqual([
    { time: 0.5, vol: 0.3 },
    { time: '2025-01-02', vol: 0.25 },
  ])

  await button(page, /30.00% at 6m to 25.00% at 2025-01-02/).click()
  await button(page, 'Clear, to type one volatility').click()
  await enter(page, 'Volatility of A', '22')
  await expect(status(page)).toHaveText('Ready')
})

test('types an SSVI smile, whose steps are automatic until typed', async ({ open }) => {
  const app = await open(analysisOf(SPOT, undefined))
  const { page } = app
  await button(page, /^Local volatility/).click()
  await expect(page.getByText(/sticky moneyness/)).toBeVisible()
  await expect(page.getByText(/SSVI smile, and are optional/)).toBeVisible()
  await enter(page, 'At-the-money volatility of A', '20')
  await expect(status(page)).toHaveText('Ready')
  await enter(page, 'Skew ρ of A', '-0.7')
  await enter(page, 'Curvature η of A', '5')
  await expect(page.getByText(/allows arbitrage/)).toBeVisible()
  await enter(page, 'Curvature η of A', '1')
  await expect(field(page, 'Decay γ of A')).toHaveAttribute('placeholder', '0.5')
  await enter(page, 'Time steps', '200')
  await enter(page, 'Time steps', '')
  await expect(field(page, 'Time steps')).toHaveAttribute('placeholder', 'Automatic')
  const [{ factors, stepsPerYear }] = await savedModels(app)
  expect([factors, stepsPerYear]).toEqual([{ A: { vol: 0.2, skew: -0.7, curvature: 1 } }, undefined])
})

test('fits a chain, types over its terms, and keeps the smile when switched to typed', async ({ open }) => {
  const quotes = smileQuotes().map((quote, k) => (k === 9 ? { ...quote, bid: 2 * quote.ask } : quote))
  const app = await open(analysisOf([chainAsset(quotes)], undefined))
  const { page } = app
  await button(page, /^Local volatility/).click()
  await expect(page.getByText('100.00% of quotes priced between bid and ask')).toBeVisible()
  await expect(page.getByText('Bid above the ask (1)')).toBeVisible()
  await expect(page.getByRole('img', { name: /Smile of A, expiry 2024-07-02/ })).toBeVisible()
  const rows = await readTable(page, 'Quotes of A')
  expect(rows.find(({ Strike }) => Strike === '100')).toMatchObject({
    'Bid vol': '24.60%',
    'Ask vol': '25.40%',
  })
  expect(rows.at(-1)).toMatchObject({ Strike: '80', Remark: 'Left out. Bid above the ask' })
  await expect(field(page, 'Skew ρ of A')).toBeHidden()
  expect(await seriousViolations(page)).toEqual([])

  await button(page, 'Edit A by term').click()
  await button(page, 'Type over these').click()
  await enter(page, 'Volatility 3', '30')
  await button(page, 'Done').click()
  await expect(page.getByText(/This is the fit alone/)).toBeVisible()
  await expect(page.getByText(/of quotes priced between/)).toBeHidden()
  await button(page, /to 30.00% at 1y, 3 terms/).click()
  await button(page, 'Back to the fit').click()
  await button(page, 'Done').click()
  await expect(status(page)).toHaveText('Ready')

  await source(page).selectOption({ label: 'Typed' })
  await expect(page.getByText('The fitted smile is kept as it is')).toBeVisible()
  const [typed] = await savedModels(app)
  expect([typed.calibrate, typed.factors.A.surface.length]).toEqual([undefined, 3])
  await button(page, 'Discard the smile of A').click()
  await expect(field(page, 'Skew ρ of A')).toBeVisible()
  await expect(status(page)).toHaveText('Ready')
})

test('fits a grid of volatilities', async ({ open }) => {
  const { page } = await open(analysisOf([gridAsset()], undefined))
  await button(page, /^Local volatility/).click()
  await expect(page.getByText('Fitted at 3 expiries')).toBeVisible()
  const rows = await readTable(page, 'Volatility grid of A')
  expect(rows.find(({ Strike }) => Strike === '100')).toMatchObject({ 'Market vol': '25.00%' })
  await expect(field(page, 'Least volume')).toBeHidden()
})
