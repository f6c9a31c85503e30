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
    '1 past fixing and 2 fixings, in 0.5 years and in 0.75 years',
  ],
  [{ fixings: [], pastFixings: [99, 101] }, '2 past fixings'],
])('states the fixings %j', (terms, fixings) => {
  expect(words({ ...asian, ...terms })).toContain(`The average is over ${fixings}.`)
})

it('states a barrier, and that touching counts', () => {
  const barrier = { lower: 25000, upper: 31000, knock: 'out', observations: 20 }
  expect(words({ ...quanto, style: 'floating-rate', barrier })).toContain(
    'It pays nothing if DJI, in USD, is at or below 25,000, or at or above 31,000 on any of 20 equally spaced dates',
  )
  expect(
    words({ ...quanto, style: 'floating-rate', barrier: { upper: 31000, knock: 'in', observations: 1 } }),
  ).toContain('It pays only if DJI, in USD, is at or above 31,000 at maturity.')
})

it('says that a foreign asset pays one for one outside a quanto', () => {
  expect(words({ ...basket, weights: { B: 1, DJI: 1 } })).toContain(
    'The foreign price of DJI counts as TWD, one for one.',
  )
})

it.each([
  [
    { from: '2024-01-31', to: '2024-12-31', every: '1m', calendar: 'NYSE', roll: 'modified-following' },
    '12 fixings, every month from 2024-01-31 to 2024-12-31 (modified following, on NYSE trading days)',
  ],
  [
    { from: '2024-12-02', to: '2024-12-13', every: '1d' },
    '10 fixings, one each weekday from 2024-12-02 to 2024-12-13',
  ],
  [['2024-06-28', '2024-12-31'], '2 fixings, on 2024-06-28 and 2024-12-31'],
])('states the dated fixings %j', (fixings, text) => {
  expect(words({ ...asian, maturity: '2024-12-31', fixings })).toContain(`The average is over ${text}.`)
})

it('states an average strike, and a composite price', () => {
  const terms = { asset: 'DJI', style: 'average-strike', strike: undefined, right: 'put', fx: 'composite' }
  expect(words({ ...asian, ...terms, fixings: 1 })).toBe(
    'In 1 year, pays the amount by which DJI is below its arithmetic average. The average is over 1 fixing, at maturity. The foreign price of DJI is converted to TWD at the exchange rate of each observation.',
  )
})

it('states performances in percent, with their initial levels, their tail and their barrier', () => {
  const barrier = { knock: 'in', lower: 0.65, observations: ['2024-06-28'], rebate: 0.015, touched: true }
  const terms = {
    weights: { A: 0.6, B: 0.4 },
    strike: 1.07,
    initial: { A: 50.25, B: 80 },
    fixings: 5,
    barrier,
  }
  expect(words({ ...basket, ...terms })).toBe(
    [
      'In 1 year, pays the amount by which 60% × A + 40% × B is below 107%.',
      'Each asset counts by its performance: its price over an initial level of 50.25 for A and 80 for B.',
      'Each final price is the arithmetic average over 5 equally spaced fixings, the last at maturity.',
      'It pays only if the basket, not averaged over time, is at or below 65% on 2024-06-28.',
      'Otherwise it pays a rebate of 1.5%, when it would have paid.',
      'The barrier is stated to have been touched.',
      'Payments are shares of the notional, in TWD.',
    ].join(' '),
  )
})

it('states a forward start, and what a rainbow’s barrier watches', () => {
  const barrier = { knock: 'out', upper: 1.3, observations: 1 }
  expect(words({ ...rainbow, payoff: 'min', strike: 1, initial: '2024-06-28', barrier })).toContain(
    'over an initial level fixed on 2024-06-28. It pays nothing if the lower of A and B is at or above 130% at maturity.',
  )
})

it('states a continuous barrier with its rebate', () => {
  const barrier = { knock: 'out', lower: 80, observations: 'continuous', from: '2024-01-02', rebate: 2 }
  expect(words({ ...asian, type: 'vanilla', barrier })).toContain(
    'It is knocked out if A is at or below 80 at any moment from 2024-01-02 to maturity. It then pays a rebate of 2 TWD at once.',
  )
})

const note = { type: 'autocallable', assets: ['A', 'B'], initial: '2024-01-02', maturity: '2024-12-31' }

it('states every term of a note', () => {
  const terms = {
    observations: ['2024-04-30', '2024-08-30', '2024-12-31'],
    payments: ['2024-05-02', '2024-09-04', '2025-01-03'],
    autocall: [null, 1, 0.95],
    ...{ coupon: 0.0215, couponBarrier: 0.7, memory: true, strike: 0.9 },
    knockIn: { level: 0.6, observations: { from: '2024-12-02', to: '2024-12-31', every: '1d' } },
  }
  expect(words({ ...note, ...terms })).toBe(
    [
      'A note on A and B, with 3 observations, on 2024-04-30, 2024-08-30 and 2024-12-31.',
      'On each, it pays a coupon of 2.15% if the worst performance is at or above 70%.',
      'A missed coupon is paid with the next one that is earned.',
      "It repays 100% and ends on the first at which the worst performance is at or above that date's level: no call, 100%, 95%.",
      'If it is not called, on 2024-12-31 it repays 100%, unless the worst performance is below 60% on any of 22 dates, one each weekday from 2024-12-02 to 2024-12-31.',
      'Then it repays the worst performance at maturity divided by 90%, up to 100%.',
      'What the observations make due is paid in turn, with 3 payment dates, on 2024-05-02, 2024-09-04 and 2025-01-03.',
      'Each asset counts by its performance: its price over an initial level fixed on 2024-01-02.',
      'Payments are shares of the notional, in TWD.',
    ].join(' '),
  )
})

it('states a reverse convertible, and a foreign holding', () => {
  expect(words({ ...note, assets: ['A'], observations: 2, coupon: 0.04, knockIn: { level: 0.8 } })).toContain(
    'On each, it pays a coupon of 4%. It is never called. On 2024-12-31 it repays 100%, unless the performance is below 80% at maturity.',
  )
  expect(words({ type: 'holding', asset: 'DJI', maturity: undefined })).toBe(
    "One unit of DJI, worth its spot, converted from USD at the day's exchange rate. It does not mature.",
  )
})
