// A new analysis starts with every rate and yield at zero, and its file cannot tell that from a zero that was meant.
// So each zero that a price rests on is pointed out.
import type { FieldPath } from '../base/errors'
import { listed } from '../base/wording'
import type { Market, Rate } from '../schema/market'
import { factorsOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'

function namesUsed(trades: Trade[], factors: { name: string; currency?: string }[]): Set<string> {
  return new Set(trades.flatMap((trade) => factorsOf(trade, { factors }).map(({ name }) => name)))
}

export interface ZeroRate {
  /** Such as "USD rate". */
  name: string
  path: FieldPath
}

const isZero = (rate: Rate): boolean =>
  typeof rate === 'number' ? rate === 0 : 'zero' in rate && rate.zero.every((pillar) => pillar.rate === 0)

/** The interest rates that the trades depend on and that stand at zero. One read from a file is never among them. */
export function zeroRates(market: Market, trades: Trade[]): ZeroRate[] {
  const domestic = {
    name: market.currency ? `${market.currency} rate` : 'domestic rate',
    path: ['market', 'rate'],
  }
  const foreign = market.currencies.flatMap(({ name, rate }, index) =>
    isZero(rate) ? [{ name, index }] : [],
  )
  const used = namesUsed(foreign.length > 0 ? trades : [], [...market.assets, ...market.currencies])
  return [
    ...(isZero(market.rate) ? [domestic] : []),
    ...foreign
      .filter(({ name }) => used.has(name))
      .map(({ name, index }) => ({ name: `${name} rate`, path: ['market', 'currencies', index, 'rate'] })),
  ]
}

export const zeroRateWarning = ({ name }: ZeroRate): string =>
  `The ${name} is 0%, which is where a new analysis starts. Unless that is meant, the prices are wrong.`

/** Names the trades' assets that pay no dividend, which is often true, and so only a note. */
export function zeroYieldNote(market: ResolvedMarket, trades: Trade[]): string | undefined {
  const used = namesUsed(trades, market.factors)
  const names = market.factors
    .filter((factor) => factor.kind === 'asset' && used.has(factor.name))
    .filter((asset) => asset.yield === 0 && !asset.dividends?.length && !asset.forwards)
    .map(({ name }) => name)
  return names.length > 0 ? `Priced with no dividend yield on ${listed(names)}.` : undefined
}
