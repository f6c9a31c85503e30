import { attempt, InputError } from '../base/errors'
import { warningFields } from '../base/warnings'
import type { FactorStatus, HistoryReview, LookedUp, MarketReview } from '../protocol/market-review'
import { isDistorting } from '../protocol/reading'
import type { Asset, Currency, History, Market } from '../schema/market'
import { priceChart, returnChart } from '../views/history-charts'
import { statisticsTable } from '../views/history-tables'
import { flagSeries } from './flags'
import { adjustedSeries } from './history'
import { lookUpRate, lookUpSpot, type LookUp } from './look-up'
import { returnStatistics } from './statistics'

function lookedUp(date: string | undefined, find: (at: LookUp) => number): LookedUp {
  const at: LookUp = { date, today: date, remarks: { notes: [], warnings: [] } }
  const found = attempt(() => find(at))
  return {
    notes: at.remarks.notes,
    ...warningFields(at.remarks.warnings),
    ...(found instanceof InputError ? { error: found.message } : { value: found }),
  }
}

/** Every spot and rate as a run would look it up, each by itself, so that one that fails does not hide the rest. */
export function reviewMarket({ date, rate, assets, currencies }: Market): MarketReview {
  const rateOf = (given: Market['rate'], what: string): LookedUp =>
    lookedUp(date, (at) => lookUpRate(given, what, [], at))
  const statusOf = (factor: Asset | Currency): FactorStatus => ({
    name: factor.name,
    spot: lookedUp(date, (at) => lookUpSpot(factor, [], at)),
    rate: 'rate' in factor ? rateOf(factor.rate, `${factor.name} rate`) : undefined,
    flaggedCount: factor.history ? flagSeries(adjustedSeries(factor.history)).filter(isDistorting).length : 0,
  })
  return { rate: rateOf(rate, 'domestic rate'), factors: [...assets, ...currencies].map(statusOf) }
}

export function reviewHistory(name: string, history: History): HistoryReview {
  const points = adjustedSeries(history)
  const statistics = returnStatistics(points)
  const remaining = flagSeries(points)
  const original = history.exclude?.length
    ? flagSeries(adjustedSeries({ ...history, exclude: [] }))
    : remaining
  // Excluding one point can bring another to light.
  const known = new Set(original.map(({ kind, date }) => kind + date))
  const flags = [...original, ...remaining.filter(({ kind, date }) => !known.has(kind + date))]
  const charts = [priceChart(name, points, remaining), returnChart(name, statistics.returns)]
  return {
    section: { title: name, tables: [statisticsTable([statistics])], charts, notes: [], warnings: [] },
    flags,
  }
}
