import { TRADING_DAYS } from '../../src-engine/dates/day-count'
import { applyMatrix, cholesky } from '../../src-engine/numerics/matrix'
import type { SampleFiles } from './sample'
import { normalStream, pricesEndingAt, weekdays, yahooCsv } from './simulate'

/** Liu (2018), Tables 4.1 and 4.2. */
const STOCKS = [
  { name: 'AAPL', spot: 157.41, vol: 0.219, weight: 0.35 },
  { name: 'NVDA', spot: 195.69, vol: 0.383, weight: 0.3 },
  { name: 'IBM', spot: 153.06, vol: 0.155, weight: 0.1 },
  { name: 'F', spot: 12.27, vol: 0.173, weight: 0.1 },
  { name: 'MSFT', spot: 78.76, vol: 0.166, weight: 0.15 },
]

/** Liu's Figure 4.1, in the order of `STOCKS`. */
const CORRELATION = [
  [1, 0.348731, 0.022424, 0.115175, 0.48438],
  [0.348731, 1, 0.083291, 0.155428, 0.333235],
  [0.022424, 0.083291, 1, 0.211643, 0.146827],
  [0.115175, 0.155428, 0.211643, 1, 0.114983],
  [0.48438, 0.333235, 0.146827, 0.114983, 1],
]

const RATE = 0.0111
const [FROM, TODAY, MATURITY] = ['2016-10-26', '2017-10-26', '2018-01-23']

const fileOf = (name: string): string => `${name}-simulated.csv`

function histories(): Record<string, string> {
  const normal = normalStream('five stocks')
  const dates = weekdays(FROM, TODAY)
  const root = cholesky(CORRELATION)
  const shocks = dates.slice(1).map(() => applyMatrix(root, STOCKS.map(normal)))
  const files = STOCKS.map(({ name, spot, vol }, i) => {
    const variance = vol ** 2 / TRADING_DAYS
    const returns = shocks.map((day) => RATE / TRADING_DAYS - variance / 2 + Math.sqrt(variance) * day[i])
    return [fileOf(name), yahooCsv(dates, pricesEndingAt(spot, returns), normal)]
  })
  return Object.fromEntries(files)
}

export function fiveStocks(): SampleFiles {
  const weights = Object.fromEntries(STOCKS.map(({ name, weight }) => [name, weight]))
  return {
    id: 'five-stocks',
    marketFiles: histories(),
    analysis: {
      version: 2,
      title: 'Basket of five stocks',
      description:
        "Calibrates on five daily histories and prices Liu's basket call by three methods. The histories are simulated from the paper's volatilities and correlations.",
      market: {
        date: TODAY,
        currency: 'USD',
        rate: RATE,
        assets: STOCKS.map(({ name }) => ({ name, history: { file: fileOf(name) } })),
      },
      models: [{ name: 'Historical', type: 'black-scholes', calibrate: { from: FROM, to: TODAY } }],
      trades: [135, 142, 150].map((strike) => ({
        name: `Basket call ${strike}`,
        type: 'basket',
        weights,
        right: 'call',
        strike,
        maturity: MATURITY,
      })),
      methods: [
        { name: 'Auto', estimator: 'auto' },
        { name: 'Plain Monte Carlo', estimator: 'direct', sampler: 'random', samples: 65_536 },
        { name: 'Halton', estimator: 'direct', sampler: 'halton', samples: 16, points: 4096 },
      ],
      settings: { seed: 1, tolerance: 0.0001 },
    },
  }
}
