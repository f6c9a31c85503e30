import { closesUpTo } from '../market/closes'
import type { Requirements } from '../market/requirements'
import type { Analysis } from '../schema/analysis'
import type { Market } from '../schema/market'
import { factorNamesOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import { foreignCurrencyOf } from '../schema/products/underlyings'
import type { ResolvedMarket } from '../schema/resolved-market'
import { productContractOf, resolveTrade } from './registry'

/** The closes alone. With no spots, nothing that is observed today ends a trade in it. */
function pastMarket(market: Market): ResolvedMarket {
  const { date, calendar, holidays, assets, currencies } = market
  const all = [...assets, ...currencies]
  return {
    date,
    calendar,
    holidays,
    rate: 0,
    factors: all.map(({ name }) => ({
      name,
      kind: 'asset',
      spot: NaN,
      yield: 0,
      currency: foreignCurrencyOf(name, market),
    })),
    closes: Object.fromEntries(all.map((factor) => [factor.name, closesUpTo(factor, date)])),
  }
}

/** Returns whether a trade ended before the valuation date. Its factors may since have been delisted. */
function finishedIn(market: Market): (trade: Trade) => boolean {
  const { date } = market
  let past: ResolvedMarket | undefined
  return (trade) => {
    if (date === undefined) return false
    if (typeof trade.maturity === 'string' && trade.maturity < date) return true
    if (!productContractOf(trade).canEndEarly?.(trade)) return false
    const { status } = resolveTrade(trade, (past ??= pastMarket(market))).life
    return status === 'called' || status === 'knocked-out'
  }
}

const known = new WeakMap<Trade[], { market: Market; requirements: Requirements }>()

/** What the trades that still live ask of the market and the models. The analysis must embed its histories. */
export function findRequirements({ market, trades }: Pick<Analysis, 'market' | 'trades'>): Requirements {
  const last = known.get(trades)
  if (last?.market === market) return last.requirements
  const currencies = new Map(market.assets.map(({ name }) => [name, foreignCurrencyOf(name, market)]))
  const isFinished = finishedIn(market)
  const requirements: Required<Requirements> = { factors: new Map(), groups: [], held: [] }
  const seen = new Set<string>()
  for (const trade of trades) {
    const factors = factorNamesOf(trade, (asset) => currencies.get(asset))
    const key = JSON.stringify([factors, trade.maturity === undefined])
    if (seen.has(key) || isFinished(trade)) continue
    seen.add(key)
    if (trade.maturity === undefined) {
      requirements.held.push(...factors)
      continue
    }
    for (const factor of factors)
      if (!requirements.factors.has(factor)) requirements.factors.set(factor, trade.name)
    if (factors.length > 1) requirements.groups.push({ factors, trade: trade.name })
  }
  known.set(trades, { market, requirements })
  return requirements
}
