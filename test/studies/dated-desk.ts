// An invented market with a past, for the studies in which time passes.
import { addDays } from '../../src-engine/dates/date'

export const [FROM, TODAY] = ['2024-03-01', '2024-03-15']
export const RATE = 0.03

export const years = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 86_400_000 / 365

export const DATES = Array.from({ length: 166 }, (_, day) => addDays('2023-10-02', day)).filter(
  (date) => ![0, 6].includes(new Date(date).getUTCDay()),
)

/** Wiggles about `start` until FROM, where it is `start`, and then stands at `between` until it is `end` today. */
export function history(start: number, between: number, end: number, phase = 1) {
  const value = (date: string, i: number) => {
    if (date < FROM) return start * (1 + 0.01 * Math.sin(phase * i * i))
    return date === FROM ? start : date === TODAY ? end : between
  }
  const source = { name: 'invented.csv', bytes: 1, sha256: '0' }
  return { data: { name: 'Series', column: 'Close', dates: DATES, values: DATES.map(value), source } }
}

export const A = { name: 'A', history: history(100, 104, 106) }
export const B = { name: 'B', history: history(50, 47, 48, 2) }
export const F = { name: 'F', currency: 'USD', history: history(200, 204, 210, 3) }
export const USD = { name: 'USD', rate: 0.01, history: history(30, 30.5, 31, 4) }

export const market = (changes = {}) => ({
  date: TODAY,
  rate: RATE,
  assets: [A, B, F],
  currencies: [USD],
  ...changes,
})

/** One of each type, in which the volatility is a constant 20%, so that Black and Scholes' formula prices them all. */
export const CONSTANT_MODELS = {
  'black-scholes': { vol: 0.2 },
  'local-volatility': { vol: 0.2 },
  heston: { variance: 0.04, meanVariance: 0.04, reversion: 1, volOfVol: 0, spotVolCorrelation: 0 },
  'hull-white': { vol: 0.2, drift: 0, volOfVol: 0, spotVolCorrelation: 0 },
  ngarch: { omega: 0.04 / 252, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 },
  egarch: { omega: Math.log(0.04 / 252), beta: 0, sign: 0, size: 0, riskPremium: 0 },
}

export function model(type = 'black-scholes', parameters: object = CONSTANT_MODELS[type], correlation = 0.4) {
  const names = ['A', 'B', 'F', 'USD']
  const matrix = names.map((_, i) => names.map((_, j) => (i === j ? 1 : i + j === 1 ? correlation : 0)))
  const factors = Object.fromEntries(names.map((name) => [name, parameters]))
  return { name: 'Model', type, factors, correlation: { names, matrix } }
}

/** The variance to a date under those models. GARCH counts weekdays, at 252 in 261. */
export function variance(type: string, from: string, to: string) {
  if (!type.endsWith('garch')) return 0.04 * years(from, to)
  let weekdays = 0
  for (let date = addDays(from, 1); date <= to; date = addDays(date, 1))
    if (![0, 6].includes(new Date(date).getUTCDay())) weekdays++
  return (0.04 * Math.round((weekdays * 252) / 261)) / 252
}

export const EXPIRY = '2024-09-20'
export const call = {
  name: 'Call',
  type: 'vanilla',
  asset: 'A',
  right: 'call',
  strike: 100,
  maturity: EXPIRY,
}

/** Two observations are left on FROM: one in between, and maturity. It cannot knock in. */
export const note = {
  name: 'Note',
  type: 'autocallable',
  assets: ['A'],
  initial: { A: 100 },
  maturity: EXPIRY,
  observations: ['2024-03-08', EXPIRY],
  coupon: 0.02,
  couponBarrier: 0.9,
  autocall: [1.03, null],
  quantity: 1000,
}
