import { attempt, InputError } from '../base/errors'
import { warning, warningFields } from '../base/warnings'
import type {
  FactorStatus,
  ForwardStatus,
  HistoryReview,
  LookedUp,
  MarketReview,
  RateStatus,
} from '../protocol/market-review'
import { isDistorting } from '../protocol/reading'
import type { Asset, Currency, History, Market, Rate } from '../schema/market'
import { priceChart, returnChart } from '../views/history-charts'
import { statisticsTable } from '../views/history-tables'
import { closesUpTo, hiddenClose } from './closes'
import { forwardCurvePoints, rateCurvePoints } from './curve-points'
import { warnIfPaysDividends, yieldFromHistory } from './dividend-yield'
import { flagSeries, flagVolatilities } from './flags'
import type { InterestRates } from './forwards'
import { adjustedSeries } from './history'
import { lookUpSpot, type LookUp } from './look-up'
import { statesNoDividends } from './resolve'
import { resolveForwards } from './resolve-forwards'
import { resolveRates } from './resolve-rates'
import { returnStatistics } from './statistics'

/** What a look-up found, if anything, and what it said. */
function lookUp<T>(date: string | undefined, find: (at: LookUp) => T): [T | undefined, LookedUp] {
  const at: LookUp = { date, today: date, remarks: { notes: [], warnings: [] } }
  const found = attempt(() => find(at))
  const said = { notes: at.remarks.notes, ...warningFields(at.remarks.warnings) }
  return found instanceof InputError ? [undefined, { ...said, error: found.message }] : [found, said]
}

interface ReviewedRates {
  rates?: InterestRates
  status: RateStatus
}

function reviewRates(given: Rate, owner: string, date: string | undefined): ReviewedRates {
  const [rates, said] = lookUp(date, (at) => resolveRates(given, owner, [], at))
  return {
    rates,
    status: { ...said, value: rates?.rate, curve: rates?.curve && rateCurvePoints(rates.curve) },
  }
}

function reviewAssetForward(
  asset: Asset,
  spot: number | undefined,
  rates: InterestRates | undefined,
  date: string | undefined,
): ForwardStatus {
  const isUnstated = statesNoDividends(asset)
  const [found, said] = lookUp(date, (at) => {
    if (isUnstated) warnIfPaysDividends(asset, at)
    if (spot === undefined || !rates) return undefined
    const terms = resolveForwards({ asset, spot, rates, path: [], at })
    return { value: terms.yield, curve: forwardCurvePoints({ spot, ...terms }, rates) }
  })
  const [historyYield] = isUnstated ? lookUp(date, (at) => yieldFromHistory(asset, [], at)) : []
  return { ...said, ...found, offersHistoryYield: historyYield !== undefined }
}

function currencyForward(spot?: number, own?: InterestRates, domestic?: InterestRates): ForwardStatus {
  const curve =
    spot !== undefined && own && domestic
      ? forwardCurvePoints({ spot, yield: own.rate, curve: own.curve }, domestic)
      : undefined
  return { notes: [], warnings: [], curve }
}

/** Every spot, rate and forward curve as a run would find it, each by itself, so that one that fails does not hide the rest. */
export function reviewMarket({ date, currency, rate, assets, currencies }: Market): MarketReview {
  const domestic = reviewRates(rate, 'domestic', date)
  const foreign = new Map(currencies.map(({ name, rate: own }) => [name, reviewRates(own, name, date)]))
  const ratesOf = (name = currency): InterestRates | undefined =>
    (name === undefined || name === currency ? domestic : foreign.get(name))?.rates
  const statusOf = (factor: Asset | Currency): FactorStatus => {
    const { name, history } = factor
    const [spot, said] = lookUp(date, (at) => {
      const hidden = factor.spot !== undefined && hiddenClose(factor, closesUpTo(factor, date), date)
      if (hidden) at.remarks.warnings.push(warning('hidden-close', hidden))
      return lookUpSpot(factor, [], at)
    })
    return {
      name,
      spot: { ...said, value: spot },
      ...('rate' in factor
        ? { rate: foreign.get(name)?.status, forward: currencyForward(spot, ratesOf(name), domestic.rates) }
        : { forward: reviewAssetForward(factor, spot, ratesOf(factor.currency), date) }),
      flaggedCount: history ? flagSeries(adjustedSeries(history)).filter(isDistorting).length : 0,
    }
  }
  return { rate: domestic.status, factors: [...assets, ...currencies].map(statusOf) }
}

export function reviewHistory(name: string, history: History, isVolatility = false): HistoryReview {
  const flagsOf = isVolatility ? flagVolatilities : flagSeries
  const points = adjustedSeries(history)
  const remaining = flagsOf(points)
  const original = history.exclude?.length ? flagsOf(adjustedSeries({ ...history, exclude: [] })) : remaining
  // Excluding one point can bring another to light.
  const known = new Set(original.map(({ kind, date }) => kind + date))
  const flags = [...original, ...remaining.filter(({ kind, date }) => !known.has(kind + date))]
  if (isVolatility) {
    const chart = { ...priceChart(points.name, points, remaining), title: `Implied volatility of ${name}` }
    return { section: { title: name, tables: [], charts: [chart], notes: [], warnings: [] }, flags }
  }
  const statistics = returnStatistics(points)
  const charts = [priceChart(name, points, remaining), returnChart(name, statistics.returns)]
  return {
    section: { title: name, tables: [statisticsTable([statistics])], charts, notes: [], warnings: [] },
    flags,
  }
}
