import { TRADING_DAYS } from '../../src-engine/dates/day-count'
import { applyMatrix, cholesky } from '../../src-engine/numerics/matrix'
import type { AnalysisFile, SampleFiles } from './sample'
import { csvText, normalStream, pricesEndingAt, weekdays } from './simulate'

const [FROM, TODAY, MATURITY] = ['2024-01-02', '2024-12-31', '2025-12-31']
const FACTORS = [
  { name: 'Europe equity', spot: 100, vol: 0.18, decimals: 2 },
  { name: 'US equity', spot: 200, vol: 0.21, decimals: 2 },
  { name: 'USD', spot: 0.96, vol: 0.08, decimals: 4 },
]
const CORRELATION = [
  [1, 0.6, -0.1],
  [0.6, 1, -0.25],
  [-0.1, -0.25, 1],
]
const DATES = weekdays(FROM, TODAY)

const fileOf = (name: string): string => `${name.replace(' ', '-')}-simulated.csv`

/** A year of driftless closes by factor, with the model's volatilities and correlations. */
function simulateCloses(): Record<string, number[]> {
  const normal = normalStream('desk book')
  const root = cholesky(CORRELATION)
  const shocks = DATES.slice(1).map(() => applyMatrix(root, FACTORS.map(normal)))
  const series = FACTORS.map(({ name, spot, vol, decimals }, i) => {
    const returns = shocks.map((day) => (vol / Math.sqrt(TRADING_DAYS)) * day[i])
    return [name, pricesEndingAt(spot, returns).map((close) => Number(close.toFixed(decimals)))]
  })
  return Object.fromEntries(series)
}

function trades(closes: Record<string, number[]>): AnalysisFile['trades'] {
  const assets = ['Europe equity', 'US equity']
  const levelsOn = (date: string): Record<string, number> =>
    Object.fromEntries(assets.map((name) => [name, closes[name][DATES.indexOf(date)]]))
  const roll = 'modified-following'
  return [
    {
      name: 'US quanto call',
      type: 'quanto',
      asset: 'US equity',
      style: 'fixed-rate',
      fixedRate: 0.96,
      right: 'call',
      strike: 205,
      maturity: MATURITY,
      quantity: 1000,
      book: 'Options',
    },
    {
      name: 'Europe Asian put',
      type: 'asian',
      asset: 'Europe equity',
      right: 'put',
      strike: 100,
      fixings: { from: '2024-10-31', to: '2025-09-30', every: '1m', roll },
      maturity: '2025-09-30',
      quantity: 3000,
      book: 'Options',
    },
    {
      name: 'Short basket call',
      type: 'basket',
      weights: { 'Europe equity': 0.5, 'US equity': 0.5 },
      initial: levelsOn('2024-11-29'),
      right: 'call',
      strike: 1.05,
      maturity: MATURITY,
      quantity: -160_000,
      book: 'Options',
    },
    {
      name: 'Phoenix note',
      type: 'autocallable',
      assets,
      initial: levelsOn('2024-03-15'),
      observations: { from: '2024-06-15', to: '2025-12-15', every: '3m', roll },
      autocall: [null, null, null, 1, 0.98, 0.96, 0.94],
      coupon: 0.02,
      couponBarrier: 0.7,
      memory: true,
      knockIn: { level: 0.6 },
      maturity: '2025-12-15',
      quantity: 100_000,
      book: 'Notes',
    },
    { name: 'US equity hedge', type: 'holding', asset: 'US equity', quantity: -300, book: 'Hedges' },
    {
      name: 'Dollar forward',
      type: 'forward',
      asset: 'USD',
      strike: 0.95,
      maturity: '2025-06-30',
      quantity: 60_000,
      book: 'Hedges',
    },
  ]
}

export function deskBook(): SampleFiles {
  const model = 'Desk marks'
  const trade = 'Short basket call'
  const closes = simulateCloses()
  const files = FACTORS.map(({ name }) => [
    fileOf(name),
    csvText([['Date', 'Close'], ...DATES.map((date, i) => [date, closes[name][i]])]),
  ])
  const factor = (name: string): { name: string; history: { file: string } } => ({
    name,
    history: { file: fileOf(name) },
  })
  return {
    id: 'desk-book',
    marketFiles: Object.fromEntries(files),
    analysis: {
      version: 2,
      title: 'A small book: Greeks, scenarios and studies',
      description:
        'An autocallable note, a seasoned Asian, a quanto and a basket with their hedges, in euros: timelines, Greeks, scenarios and studies of convergence. The histories are simulated.',
      market: {
        date: TODAY,
        currency: 'EUR',
        rate: 0.025,
        assets: [
          { ...factor('Europe equity'), dividendYield: 0.03 },
          { ...factor('US equity'), dividendYield: 0.013, currency: 'USD' },
        ],
        currencies: [{ ...factor('USD'), rate: 0.042 }],
      },
      models: [
        {
          name: model,
          type: 'black-scholes',
          factors: Object.fromEntries(FACTORS.map(({ name, vol }) => [name, { vol }])),
          correlation: { names: FACTORS.map(({ name }) => name), matrix: CORRELATION },
        },
      ],
      trades: trades(closes),
      methods: [
        { name: 'Auto', estimator: 'auto' },
        { name: 'Sobol', estimator: 'direct', sampler: 'sobol', samples: 16, points: 1024 },
      ],
      studies: [
        { name: 'Spot ladder', type: 'spot-ladder', model },
        { name: 'Spot by volatility', type: 'heat-map', model },
        { name: 'Convergence of the basket', type: 'convergence', trade, model, methods: ['Sobol'] },
        { name: 'Paths of the Asian', type: 'path-fan', trade: 'Europe Asian put', model },
        { name: 'Payoffs of the basket', type: 'payoff-distribution', trade, model },
      ],
      settings: { seed: 1, tolerance: 0.001, greeks: true },
    },
  }
}
