// What the products ask of the market about their underlyings.
import { InputError } from '../../base/errors'
import type { Market } from '../market'
import type { AnyMarket, MarketWithSpots, SpotLookUp } from './product'

const MAX_DEFAULT_ASSETS = 10

export function factorNames({ assets, currencies }: Market): string[] {
  return [...assets, ...currencies].map(({ name }) => name)
}

export function findFactor(
  market: AnyMarket,
  name: string | undefined,
): { spot?: number; currency?: string } | undefined {
  const factors = 'factors' in market ? market.factors : [...market.assets, ...market.currencies]
  return factors.find((factor) => factor.name === name)
}

export function foreignCurrencyOf(asset: string, market: AnyMarket): string | undefined {
  const currency = findFactor(market, asset)?.currency
  return currency === market.currency ? undefined : currency
}

export function foreignAssets(market: Market): string[] {
  return market.assets.map(({ name }) => name).filter((name) => foreignCurrencyOf(name, market))
}

export function priceUnit(asset: string, market: Market): string | undefined {
  return foreignCurrencyOf(asset, market) ?? market.currency
}

export function exchangeRateUnit(asset: string, market: Market): string {
  return `${market.currency ? `${market.currency} ` : ''}per ${foreignCurrencyOf(asset, market) ?? 'unit'}`
}

export function requireSpot(name: string, spot: SpotLookUp): number {
  if (Number.isFinite(spot(name))) return spot(name)
  throw new InputError(`${name} has no spot to write into the trade.`, ['market'])
}

export const repeatedIn = (names: string[]): string | undefined =>
  names.find((name, i) => names.indexOf(name) < i)

/** The underlyings of a new trade on several assets. */
export function defaultAssets(market: Market): string[] {
  return factorNames(market).slice(0, Math.min(Math.max(market.assets.length, 2), MAX_DEFAULT_ASSETS))
}

/** The part of a definition that is the same for every product on one `asset`. */
export const ON_ONE_ASSET = {
  underlyingsField: 'asset',
  underlyings: ({ asset }: { asset: string }): string[] => [asset],
  renameFactor: <T extends { asset: string }>(trade: T, from: string, to: string): T =>
    trade.asset === from ? { ...trade, asset: to } : trade,
  atTheMoneyStrike: ({ asset }: { asset: string }, { spot }: MarketWithSpots): number => spot(asset),
  strikeUnit: ({ asset }: { asset: string }, market: Market): string | undefined => priceUnit(asset, market),
  diagramAxes: ({ asset }: { asset: string }): string[] => [asset],
} as const

/** The strike of a new trade whose spot is unknown. */
const FALLBACK_LEVEL = 100

/** A level to four digits, as a desk would write it in a new trade. */
export function roundLevel(level: number, digits = 4): number {
  return Number.isFinite(level) ? Number(level.toPrecision(digits)) : FALLBACK_LEVEL
}
