import { expect, it } from 'vitest'
import { marketSchema } from '../../src-engine/schema/market'
import { describeTrade } from '../../src-engine/schema/products/describe'
import { tradeSchema } from '../../src-engine/schema/products/registry'

const market = marketSchema.parse({
  currency: 'TWD',
  rate: 0.01,
  assets: [{ name: 'A' }, { name: 'B', currency: 'TWD' }, { name: 'DJI', currency: 'USD' }],
  currencies: [{ name: 'USD', spot: 29.9075, rate: 0.015 }],
})
const words = (terms) => describeTrade(tradeSchema.parse({ name: 'T', maturity: 1, ...terms }), market)

const quanto = { type: 'quanto', asset: 'DJI', right: 'call', strike: 28500 }
const basket = { type: 'basket', right: 'put', strike: -5 }
const asian = { type: 'asian', asset: 'A', right: 'call', strike: 100 }
const rainbow = { type: 'rainbow', assets: ['A', 'B'] }
const strikes = [90, -5]

it.each([
  [{ type: 'vanilla', asset: 'A', right: 'put', strike: 285.3843945 }, 'A is below 285.3843945'],
  [
    { ...quanto, style: 'fixed-rate' },
    "DJI is above 28,500, converted at today's rate of 29.9075 TWD per USD",
  ],
  [
    { ...quanto, style: 'fixed-rate', fixedRate: 30 },
    'DJI is above 28,500, converted at the agreed rate of 30 TWD per USD',
  ],
  [{ ...quanto, style: 'floating-rate' }, 'DJI is above 28,500, converted from USD at the rate at maturity'],
  [{ ...quanto, style: 'domestic-strike' }, 'DJI, converted to TWD at the rate at maturity, is above 28,500'],
  [{ ...basket, weights: { A: -1, B: 0.5 } }, '−A + 0.5 × B is below -5'],
  [{ ...basket, weights: { A: 0.25, B: 0.75 }, average: 'geometric' }, 'A^0.25 × B^0.75 is below -5'],
  [{ ...rainbow, payoff: 'exchange' }, 'B is above A'],
  [{ ...rainbow, payoff: 'spread', strike: 2, right: 'put' }, 'B − A is below 2'],
  [{ ...rainbow, payoff: 'max', strike: 100 }, 'the higher of A and B is above 100'],
  [{ ...rainbow, payoff: 'min', strike: 100 }, 'the lower of A and B is above 100'],
  [{ ...rainbow, payoff: 'madonna', strikes, strike: 7 }, '√((A − 90)² + (B + 5)²) is above 7'],
  [{ ...rainbow, payoff: 'pyramid', strikes, strike: 7 }, '|A − 90| + |B + 5| is above 7'],
])('states the option %j', (terms, condition) => {
  expect(words(terms)).toBe(`In 1 year, pays the amount by which ${condition}.`)
})

it.each([
  [{ ...rainbow, payoff: 'best-of' }, 'the higher of A and B'],
  [{ ...rainbow, payoff: 'worst-of' }, 'the lower of A and B'],
  [{ ...rainbow, payoff: 'multi-strike', strikes }, 'the largest of A − 90, B + 5 and zero'],
  [
    { ...quanto, style: 'equity-linked-fx', strike: 30 },
    'the price of DJI times the amount by which the exchange rate is above 30 TWD per USD',
  ],
])('states the payoff %j', (terms, payoff) => {
  expect(words({ ...terms, maturity: '2020-06-19' })).toBe(`On 2020-06-19, pays ${payoff}.`)
})

it.each([
  [{ fixings: 12 }, '12 equally spaced fixings, the last at maturity'],
  [
    { fixings: [0.5, 0.75], pastFixings: [99] },
    '1 past fixing and 2 future fixings, the first in 0.5 years and the last in 0.75 years',
  ],
  [{ fixings: [], pastFixings: [99, 101] }, '2 past fixings'],
])('states the fixings %j', (terms, fixings) => {
  expect(words({ ...asian, ...terms })).toContain(`The average is over ${fixings}.`)
})

it('states a barrier, and that touching counts', () => {
  const barrier = { lower: 25000, upper: 31000, knock: 'out', observations: 20 }
  expect(words({ ...quanto, style: 'floating-rate', barrier })).toContain(
    'It pays nothing if DJI is at or below 25,000, or at or above 31,000 on any of 20 equally spaced dates',
  )
  expect(
    words({ ...quanto, style: 'floating-rate', barrier: { upper: 31000, knock: 'in', observations: 1 } }),
  ).toContain('It pays only if DJI is at or above 31,000 at maturity.')
})

it('says that a foreign asset pays one for one outside a quanto', () => {
  expect(words({ ...basket, weights: { B: 1, DJI: 1 } })).toContain(
    'The foreign price of DJI counts as TWD, one for one.',
  )
})
