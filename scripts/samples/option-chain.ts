// The simulated option chain that two samples share.
import { hestonPricer } from '../../src-engine/analytic/heston'
import { listOf } from '../../src-engine/base/collections'
import { yearsTo } from '../../src-engine/dates/day-count'
import type { Right } from '../../src-engine/schema/fields'
import { csvText, normalStream } from './simulate'

/** Invented, with the steep skew of an equity index. */
const HESTON = { variance: 0.03, meanVariance: 0.05, reversion: 2, volOfVol: 0.4, spotVolCorrelation: -0.7 }
export const [SPOT, RATE, DIVIDEND_YIELD] = [1000, 0.04, 0.015]
export const TODAY = '2024-12-31'
const EXPIRIES = ['2025-03-21', '2025-06-20', '2025-12-19']
const STRIKES = listOf(17, (i) => 800 + 25 * i)
const RIGHTS: Right[] = ['call', 'put']
const TICK = 0.05
export const FILE = 'chain-simulated.csv'

/** Quotes around the model's prices: each mid is a little off, and each spread is rounded out to the tick. */
export function chainCsv(): string {
  const normal = normalStream('option chain')
  const contracts = EXPIRIES.flatMap((expiry) => {
    const years = yearsTo(expiry, TODAY)
    const [forward, discount] = [SPOT * Math.exp((RATE - DIVIDEND_YIELD) * years), Math.exp(-RATE * years)]
    return RIGHTS.flatMap((right) =>
      STRIKES.map((strike) => ({ expiry, right, strike, years, forward, discount })),
    )
  })
  const rows = hestonPricer(contracts)(HESTON).map((price, i) => {
    const { expiry, right, strike } = contracts[i]
    const halfSpread = TICK + 0.005 * price
    const mid = price + 0.5 * halfSpread * normal()
    const bid = Math.max(0, Math.floor((mid - halfSpread) / TICK) * TICK)
    const ask = Math.ceil((mid + halfSpread) / TICK) * TICK
    const volume = Math.round(2000 * Math.exp(-Math.abs(strike - SPOT) / 60 + 0.5 * normal()))
    return [expiry, right, strike, bid.toFixed(2), ask.toFixed(2), volume]
  })
  return csvText([['expiry', 'type', 'strike', 'bid', 'ask', 'volume'], ...rows])
}
