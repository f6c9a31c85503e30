import { TRADING_DAYS } from '../../src-engine/dates/day-count'
import { fourSamplers } from './four-samplers'
import type { SampleFiles } from './sample'
import { csvText, normalStream, pricesEndingAt, weekdays, yahooCsv } from './simulate'

/** Teng and Zhao (2021), Table 5 and section V. The option is on a hundredth of the index. */
const DOW = { omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176, riskPremium: 0.0642 }
const USD = { omega: 1.26e-7, alpha: 0.0683, beta: 0.9198, leverage: 0.0541, riskPremium: -0.0203 }
const CORRELATION = -0.2176
const [DOW_SPOT, USD_SPOT] = [285.3843945, 29.9075]
const [TWD_RATE, USD_RATE] = [0.01035, 0.0154]
const [FROM, TODAY] = ['2010-01-04', '2019-12-31']
const [DOW_FILE, USD_FILE] = ['DJX-simulated.csv', 'USDTWD-simulated.csv']

type Ngarch = typeof DOW

const longRunVariance = ({ omega, alpha, beta, leverage }: Ngarch): number =>
  omega / (1 - alpha * (1 + leverage ** 2) - beta)

const twinVol = (model: Ngarch): number => Number(Math.sqrt(TRADING_DAYS * longRunVariance(model)).toFixed(8))

/** Daily log returns under the physical measure. */
function ngarchReturns(model: Ngarch, carry: number, shocks: number[]): number[] {
  let variance = longRunVariance(model)
  return shocks.map((shock) => {
    const step = carry / TRADING_DAYS - variance / 2 + Math.sqrt(variance) * (shock + model.riskPremium)
    variance = model.omega + variance * (model.alpha * (shock - model.leverage) ** 2 + model.beta)
    return step
  })
}

function histories(): Record<string, string> {
  const normal = normalStream('dow-in-twd')
  const dates = weekdays(FROM, TODAY)
  const dowShocks = dates.slice(1).map(normal)
  const usdShocks = dowShocks.map((shock) => CORRELATION * shock + Math.sqrt(1 - CORRELATION ** 2) * normal())
  const dow = pricesEndingAt(DOW_SPOT, ngarchReturns(DOW, USD_RATE, dowShocks))
  const usd = pricesEndingAt(USD_SPOT, ngarchReturns(USD, TWD_RATE - USD_RATE, usdShocks))
  return {
    [DOW_FILE]: yahooCsv(dates, dow, normal),
    [USD_FILE]: csvText([['Date', 'USDTWD'], ...dates.map((date, i) => [date, usd[i].toFixed(4)])]),
  }
}

export function dowInTwd(): SampleFiles {
  const correlation = {
    names: ['DJX', 'USD'],
    matrix: [
      [1, CORRELATION],
      [CORRELATION, 1],
    ],
  }
  const [trade, paper, twin] = ['At the money, 20 days', 'NGARCH, Table 5', 'Black-Scholes twin']
  return {
    id: 'dow-in-twd',
    marketFiles: histories(),
    analysis: {
      version: 2,
      title: 'Dow Jones quanto in Taiwan dollars',
      description:
        "Teng and Zhao's quanto call under NGARCH by their four estimators and by Auto, beside its Black-Scholes twin and a fit to ten years of history. The history is simulated from their Table 5.",
      market: {
        date: TODAY,
        currency: 'TWD',
        rate: TWD_RATE,
        assets: [{ name: 'DJX', currency: 'USD', spot: DOW_SPOT, history: { file: DOW_FILE } }],
        currencies: [{ name: 'USD', rate: USD_RATE, history: { file: USD_FILE } }],
      },
      models: [
        { name: paper, type: 'ngarch', factors: { DJX: DOW, USD }, correlation },
        {
          name: twin,
          type: 'black-scholes',
          factors: { DJX: { vol: twinVol(DOW) }, USD: { vol: twinVol(USD) } },
          correlation,
        },
        { name: 'NGARCH, fitted', type: 'ngarch', calibrate: { from: FROM, to: TODAY } },
      ],
      trades: [
        {
          name: trade,
          type: 'quanto',
          asset: 'DJX',
          style: 'fixed-rate',
          right: 'call',
          strike: DOW_SPOT,
          maturity: 20 / TRADING_DAYS,
        },
      ],
      methods: [...fourSamplers(2000), { name: 'Auto', estimator: 'auto' }],
      studies: [
        {
          name: 'NGARCH against Black-Scholes (Table 12)',
          type: 'grid',
          trade,
          models: [paper, twin],
          strikes: [0.9, 0.95, 1, 1.05, 1.1].map((moneyness) => Number((moneyness * DOW_SPOT).toFixed(4))),
          maturities: [5, 20, 90, 120].map((days) => days / TRADING_DAYS),
        },
      ],
      settings: { seed: 1, tolerance: 0.002, absoluteTolerance: 0.5 },
    },
  }
}
