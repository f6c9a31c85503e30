// One trade of each kind on three assets and a currency, with dates every four weeks of 2024.

export const day = (offset) => new Date(Date.UTC(2024, 0, 3 + offset)).toISOString().slice(0, 10)
export const yearsBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 86_400_000 / 365
const dates = (...periods) => periods.map((period) => day(28 * period))
export const DATES = dates(0, 1, 2, 3, 4, 5, 6, 7, 8)
const [START, maturity, payment] = [DATES[0], DATES[8], day(28 * 8 + 7)]

export const RATE = 0.05
export const FACTORS = {
  A: { spot: 100, income: 0.02, vol: 0.3 },
  B: { spot: 50, income: 0.01, vol: 0.35, currency: 'X' },
  C: { spot: 200, income: 0, vol: 0.25 },
  X: { spot: 1.2, income: 0.08, vol: 0.15 },
}
export const CURRENCY_OF = { B: 'X' }
export const CORRELATION = {
  names: ['A', 'B', 'C', 'X'],
  matrix: [
    [1, 0.5, 0.4, -0.2],
    [0.5, 1, 0.3, -0.4],
    [0.4, 0.3, 1, 0.1],
    [-0.2, -0.4, 0.1, 1],
  ],
}

/** `closes(name)` gives a factor's typed closes, the last of which is then its spot. */
export function marketOn(date, closes) {
  const factor = (name) => ({ name, closes: closes(name) })
  return {
    date,
    rate: RATE,
    assets: ['A', 'B', 'C'].map((name) => ({
      ...factor(name),
      dividendYield: FACTORS[name].income,
      currency: FACTORS[name].currency,
    })),
    currencies: [{ ...factor('X'), rate: FACTORS.X.income }],
  }
}

export const byFactor = (parameters) =>
  Object.fromEntries(Object.entries(FACTORS).map(([name, own]) => [name, parameters(own)]))

const assets = ['A', 'B', 'C']
const weights = { A: 0.5, B: 0.3, C: 0.2 }
const observations = dates(1, 2, 3, 4, 5, 6, 7, 8)
const onA = { maturity, asset: 'A', right: 'call', strike: 100 }
const basket = { type: 'basket', maturity, weights, initial: START, right: 'call', strike: 1 }
const rainbow = { type: 'rainbow', maturity, assets, initial: START }
const quanto = { type: 'quanto', maturity, asset: 'B', right: 'put' }
const note = {
  type: 'autocallable',
  maturity,
  assets,
  initial: START,
  observations: dates(2, 4, 6, 8),
  coupon: 0.03,
}
const out = (levels) => ({ knock: 'out', observations, ...levels })

export const TERM_SHEETS = Object.entries({
  'vanilla paid later': { type: 'vanilla', ...onA, payment },
  'knock-out with a rebate': {
    type: 'vanilla',
    ...onA,
    payment,
    barrier: out({ lower: 85, upper: 140, rebate: 2 }),
  },
  'window knock-in': {
    type: 'vanilla',
    ...onA,
    right: 'put',
    barrier: { knock: 'in', lower: 90, observations: dates(2, 3, 4), rebate: 1 },
  },
  'fixed-rate quanto': { ...quanto, style: 'fixed-rate', fixedRate: 1.5, strike: 52 },
  'floating-rate knock-out': { ...quanto, style: 'floating-rate', strike: 52, barrier: out({ upper: 58 }) },
  'domestic strike': { ...quanto, style: 'domestic-strike', strike: 62 },
  'equity-linked': { ...quanto, style: 'equity-linked-fx', strike: 1.25 },
  asian: { type: 'asian', ...onA, fixings: dates(1, 2, 3, 4, 5, 6, 7), pastFixings: [104] },
  'geometric asian': { type: 'asian', ...onA, average: 'geometric', fixings: observations },
  'average strike': {
    type: 'asian',
    ...onA,
    strike: undefined,
    style: 'average-strike',
    fixings: dates(1, 2, 3, 4),
  },
  'geometric composite average strike': {
    type: 'asian',
    maturity,
    asset: 'B',
    right: 'put',
    fx: 'composite',
    average: 'geometric',
    style: 'average-strike',
    fixings: observations,
  },
  'composite average strike': {
    type: 'asian',
    maturity,
    asset: 'B',
    right: 'call',
    fx: 'composite',
    style: 'average-strike',
    fixings: dates(2, 4, 6, 8),
  },
  'asian tail': { ...basket, fixings: dates(6, 7, 8), payment },
  'composite basket': { ...basket, fx: 'composite', initial: { A: 100, B: 60, C: 200 } },
  'geometric forward start': { ...basket, average: 'geometric', initial: DATES[5], fx: 'composite' },
  'geometric tail': { ...basket, average: 'geometric', fixings: dates(5, 8) },
  'averaged basket knock-out': {
    ...basket,
    fixings: dates(2, 3),
    barrier: out({ upper: 1.2, rebate: 0.01 }),
  },
  'spread basket knock-in': {
    ...basket,
    weights: { A: 1, C: -1 },
    right: 'put',
    strike: 0,
    barrier: { knock: 'in', lower: -0.1, observations },
  },
  'worst-of knock-in': {
    ...rainbow,
    payoff: 'min',
    right: 'put',
    strike: 1,
    barrier: { knock: 'in', lower: 0.85, observations },
  },
  'best-of forward start knock-out': {
    ...rainbow,
    payoff: 'max',
    strike: 1,
    initial: DATES[4],
    barrier: out({ upper: 1.18, observations: dates(5, 6, 7) }),
  },
  'best of two': { ...rainbow, assets: ['A', 'B'], payoff: 'max', strike: 1 },
  'worst-of tail': { ...rainbow, payoff: 'min', right: 'put', strike: 1, fixings: dates(2, 7) },
  outperformance: { ...rainbow, assets: ['A', 'C'], payoff: 'exchange' },
  'averaged spread': {
    ...rainbow,
    assets: ['B', 'A'],
    payoff: 'spread',
    initial: undefined,
    strike: 48,
    fixings: dates(3, 5, 8),
  },
  'multi-strike': { ...rainbow, payoff: 'multi-strike', strikes: [1, 1.1, 1.05] },
  madonna: { ...rainbow, payoff: 'madonna', strikes: [1, 1, 1], strike: 0.1, fixings: dates(1, 8) },
  forward: { type: 'forward', maturity, payment, asset: 'B', strike: 30 },
  phoenix: {
    ...note,
    autocall: [null, 1, 0.95, 0.9],
    couponBarrier: 0.9,
    memory: true,
    knockIn: { level: 0.8, observations },
    payments: [2, 4, 6, 8].map((period) => day(28 * period + 7)),
  },
  'geared average': {
    ...note,
    performance: 'average',
    fx: 'composite',
    autocall: 1.05,
    couponBarrier: 0.95,
    knockIn: { level: 0.95 },
    strike: 0.95,
  },
  'best-of forward note': {
    ...note,
    performance: 'best-of',
    initial: DATES[5],
    observations: dates(6, 7, 8),
    autocall: 1.1,
    knockIn: { level: 1 },
  },
  'reverse convertible': { ...note, assets: ['B'], knockIn: { level: 0.9, observations } },
}).map(([name, terms]) => ({ name, ...terms }))
