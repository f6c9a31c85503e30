// What the Market screen sends to the engine after each edit. Copying a whole chain, or decades of daily curves, to
// another process takes longer than the review itself, so each request carries only the data that it reads.
import type { IsoDate } from '../../../src-engine/dates/date'
import {
  isQuotedCurve,
  type Asset,
  type Currency,
  type Market,
  type Rate,
} from '../../../src-engine/schema/market'
import type { Entry } from './factors'

/** About a year of daily curves: enough to pass over blank rows, and to judge the unit. */
const CURVE_ROWS = 260

function withRecentCurves(rate: Rate, date: IsoDate | undefined): Rate {
  const data = isQuotedCurve(rate) ? rate.curve.data : undefined
  if (!isQuotedCurve(rate) || !data?.dates) return rate
  // With no row up to the date, the first is kept for the refusal to name.
  const end = Math.max(1, data.dates.findLastIndex((own) => own <= (date ?? own)) + 1)
  const recent = <T>(rows: T[]): T[] => rows.slice(Math.max(0, end - CURVE_ROWS), end)
  return {
    ...rate,
    curve: { ...rate.curve, data: { ...data, dates: recent(data.dates), values: recent(data.values) } },
  }
}

function withFactors(market: Market, assets: Asset[], currencies: Currency[]): Market {
  return {
    ...market,
    rate: withRecentCurves(market.rate, market.date),
    assets,
    currencies: currencies.map((currency) => ({
      ...currency,
      rate: withRecentCurves(currency.rate, market.date),
    })),
  }
}

function withoutQuotes<F extends Asset | Currency>(factor: F): F {
  const { chain } = factor
  return chain?.data ? { ...factor, chain: { ...chain, data: { ...chain.data, quotes: [] } } } : factor
}

/** For `reviewMarket`, which reads a chain's quotes only for its forwards. */
export function marketToReview(market: Market): Market {
  const assets = market.assets.map((asset) => (asset.forwards === 'chain' ? asset : withoutQuotes(asset)))
  return withFactors(market, assets, market.currencies.map(withoutQuotes))
}

/** For `reviewSmile`: one factor, and the currency that it is priced in. */
export function marketOfSmile(market: Market, { kind, factor }: Entry): Market {
  if (kind === 'currency') return withFactors(market, [], [factor])
  const pricedIn = market.currencies.filter(({ name }) => name === factor.currency)
  return withFactors(market, [factor], pricedIn.map(withoutQuotes))
}
