import { CRISIS, fileOf, historyFiles, TODAY, YESTERDAY, type Currency } from './exotics-desk/history'
import { TRADES } from './exotics-desk/trades'
import type { AnalysisFile, SampleFiles } from './sample'

type Market = AnalysisFile['market']
type Model = AnalysisFile['models'][number]

const curveOf = (currency: Currency): Market['rate'] => ({
  curve: { file: fileOf(`${currency}-curve`) },
  unit: 'percent',
  basis: 'continuous',
})

/** A factor with no volatility index of its own takes its market's. */
function factor(
  name: string,
  volIndex: string,
): Pick<Market['assets'][number], 'name' | 'history' | 'volHistory'> {
  return {
    name,
    history: { file: fileOf('closes'), series: name },
    volHistory: { file: fileOf('volatility'), series: volIndex, days: 30 },
  }
}

const MARKET: Market = {
  date: TODAY,
  currency: 'EUR',
  rate: curveOf('EUR'),
  assets: [
    { ...factor('Euro index', 'Euro implied'), dividendYield: 0.03 },
    { ...factor('US index', 'US implied'), dividendYield: 0.013, currency: 'USD' },
    { ...factor('UK index', 'Euro implied'), dividendYield: 0.035, currency: 'GBP' },
    { ...factor('Euro bank', 'Euro implied'), dividendYield: 0.05 },
    { ...factor('Euro carmaker', 'Euro implied'), dividendYield: 0.04 },
  ],
  currencies: (['USD', 'GBP'] as const).map((name) => ({
    ...factor(name, 'FX implied'),
    rate: curveOf(name),
  })),
}

/** At-the-money marks at three months, one year and three. */
const MARKS = {
  'Euro index': [0.17, 0.175, 0.18],
  'US index': [0.16, 0.17, 0.18],
  'UK index': [0.135, 0.145, 0.155],
}
const termVol = (vols: number[]): { time: number; vol: number }[] =>
  [0.25, 1, 3].map((time, i) => ({ time, vol: vols[i] }))

/** The risk studies use this one, which is quick. What has no mark is estimated from the last year. */
const AT_THE_MONEY: Model = {
  name: 'Marks',
  type: 'black-scholes',
  calibrate: { window: 250 },
  factors: Object.fromEntries(Object.entries(MARKS).map(([name, vols]) => [name, { vol: termVol(vols) }])),
}

/** The same marks with a skew, and those estimates rounded. */
const SMILE: Model = {
  name: 'Smile',
  type: 'local-volatility',
  factors: {
    ...Object.fromEntries(
      Object.entries(MARKS).map(([name, vols]) => [name, { vol: termVol(vols), skew: -0.6, curvature: 0.8 }]),
    ),
    'Euro bank': { vol: 0.266, skew: -0.4, curvature: 0.6 },
    'Euro carmaker': { vol: 0.274, skew: -0.4, curvature: 0.6 },
    USD: { vol: 0.074 },
    GBP: { vol: 0.048 },
  },
  correlation: {
    names: ['Euro index', 'US index', 'UK index', 'Euro bank', 'Euro carmaker', 'USD', 'GBP'],
    matrix: [
      [1, 0.77, 0.79, 0.75, 0.63, -0.35, 0.08],
      [0.77, 1, 0.69, 0.56, 0.49, -0.31, 0.12],
      [0.79, 0.69, 1, 0.66, 0.53, -0.38, 0.03],
      [0.75, 0.56, 0.66, 1, 0.5, -0.31, 0.08],
      [0.63, 0.49, 0.53, 0.5, 1, -0.24, 0.06],
      [-0.35, -0.31, -0.38, -0.31, -0.24, 1, 0.11],
      [0.08, 0.12, 0.03, 0.08, 0.06, 0.11, 1],
    ],
  },
}

function studies(model: string): AnalysisFile['studies'] {
  const equities = (move: number): Record<string, number> =>
    Object.fromEntries(MARKET.assets.map(({ name }) => [name, move]))
  const scenarios = [
    { name: 'The simulated crisis of 2022', ...CRISIS },
    { name: 'Equities fall 15%', spot: equities(-0.15), vol: equities(0.08) },
    { name: 'Equities rise 10%', spot: equities(0.1), vol: equities(-0.03) },
    { name: 'The euro rises', spot: { USD: -0.1, GBP: -0.1 } },
    { name: 'Correlations fall', correlation: -0.1 },
    { name: 'Euro rates fall', rate: -0.005 },
  ]
  return [
    { name: 'One-day VaR', type: 'value-at-risk', model },
    { name: 'Backtest', type: 'backtest', model },
    { name: 'Stresses', type: 'stress', model, scenarios },
    { name: 'Since 16 June', type: 'explain', model, from: YESTERDAY },
  ]
}

export function exoticsDesk(): SampleFiles {
  return {
    id: 'exotics-desk',
    marketFiles: historyFiles(),
    analysis: {
      version: 2,
      title: 'An exotics desk and its risk',
      description:
        'Thirty notes, options and hedges in three currencies: VaR, a backtest, stresses, the day’s profit explained, and a roll to the next day. The desk and its market are simulated.',
      market: MARKET,
      models: [AT_THE_MONEY, SMILE],
      trades: TRADES,
      methods: [{ name: 'Auto', estimator: 'auto' }],
      studies: studies(AT_THE_MONEY.name),
      settings: { seed: 1, tolerance: 0.01 },
    },
  }
}
