import type { Market } from '../../../src-engine/schema/market'
import {
  RAINBOW_TERMS,
  underlyingsOf,
  type RainbowPayoff,
  type Trade,
  type TradeOf,
} from '../../../src-engine/schema/products/registry'
import type { MarketUsed } from '../../../src-engine/schema/results/run-result'

/** The market as typed, and with its spots looked up. `today` is absent while they are, or if they cannot be. */
export interface Desk {
  market: Market
  today?: MarketUsed
}

/** The strike of a new trade whose spot is unknown. */
const FALLBACK_LEVEL = 100
const MAX_DEFAULT_ASSETS = 10

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

export function factorNames({ assets, currencies }: Market): string[] {
  return [...assets, ...currencies].map(({ name }) => name)
}

export function foreignCurrencyOf(asset: string, market: Market): string | undefined {
  const currency = market.assets.find(({ name }) => name === asset)?.currency
  return currency === market.currency ? undefined : currency
}

export function foreignAssets(market: Market): string[] {
  return market.assets.map(({ name }) => name).filter((name) => foreignCurrencyOf(name, market))
}

/** NaN when it is unknown, so that whatever is worked out from it is too. */
export function spotOf(name: string | undefined, { today }: Desk): number {
  return today?.factors.find((factor) => factor.name === name)?.spot ?? NaN
}

export function rounded(level: number): number {
  return Number.isFinite(level) ? Number(level.toPrecision(4)) : FALLBACK_LEVEL
}

function rainbowLevel({ payoff, strikes = [] }: TradeOf<'rainbow'>, spots: number[]): number {
  const gaps = spots.map((spot, i) => Math.abs(spot - strikes[i]))
  if (payoff === 'spread') return spots[1] - spots[0]
  if (payoff === 'madonna') return Math.hypot(...gaps)
  if (payoff === 'pyramid') return sum(gaps)
  return payoff === 'min' ? Math.min(...spots) : Math.max(...spots)
}

/** Where the quantity that the strike is set against stands today. */
export function levelToday(trade: Trade, desk: Desk): number {
  const spots = underlyingsOf(trade).map((name) => spotOf(name, desk))
  if (trade.type === 'rainbow') return rainbowLevel(trade, spots)
  if (trade.type === 'basket') {
    const weights = Object.values(trade.weights)
    if (trade.average === 'arithmetic') return sum(spots.map((spot, i) => weights[i] * spot))
    return Math.exp(sum(spots.map((spot, i) => weights[i] * Math.log(spot))))
  }
  if (trade.type !== 'quanto') return spots[0]
  const rate = spotOf(foreignCurrencyOf(trade.asset, desk.market), desk)
  if (trade.style === 'equity-linked-fx') return rate
  return trade.style === 'domestic-strike' ? rate * spots[0] : spots[0]
}

export function priceUnit(asset: string, market: Market): string | undefined {
  return foreignCurrencyOf(asset, market) ?? market.currency
}

export function rateUnit(asset: string, market: Market): string {
  return `${market.currency ? `${market.currency} ` : ''}per ${foreignCurrencyOf(asset, market) ?? 'unit'}`
}

export function strikeUnit(trade: Trade, market: Market): string | undefined {
  if (trade.type === 'basket' || trade.type === 'rainbow') return market.currency
  if (trade.type === 'quanto' && trade.style === 'domestic-strike') return market.currency
  if (trade.type === 'quanto' && trade.style === 'equity-linked-fx') return rateUnit(trade.asset, market)
  return priceUnit(trade.asset, market)
}

/** A strike that was at the money stays so when the underlying changes. Any other is left as it was typed. */
export function restruck<T extends Trade>(before: T, after: T, desk: Desk): T {
  const level = levelToday(after, desk)
  const followed = before.strike === undefined || before.strike === rounded(levelToday(before, desk))
  return followed && after.strike !== undefined && Number.isFinite(level)
    ? { ...after, strike: rounded(level) }
    : after
}

/** A rainbow with another payoff or other assets, and exactly the terms which that payoff takes. */
export function withRainbowTerms(
  trade: TradeOf<'rainbow'>,
  { payoff = trade.payoff, assets = trade.assets }: { payoff?: RainbowPayoff; assets?: string[] },
  desk: Desk,
): TradeOf<'rainbow'> {
  const terms = RAINBOW_TERMS[payoff]
  const kept = terms.pair ? assets.slice(0, 2) : assets
  const strikeOf = (asset: string): number =>
    trade.strikes?.[trade.assets.indexOf(asset)] ?? rounded(spotOf(asset, desk))
  return {
    ...trade,
    payoff,
    assets: kept,
    right: terms.right ? trade.right : 'call',
    strike: terms.strike ? (trade.strike ?? 0) : undefined,
    strikes: terms.strikes ? kept.map(strikeOf) : undefined,
  }
}

/** Why the market cannot carry a trade of this type, if it cannot. */
export function whyNoTrade(type: Trade['type'], market: Market): string | undefined {
  const count = factorNames(market).length
  if (count === 0) return 'A trade needs an asset. Add one on the Market screen.'
  if (type === 'rainbow' && count < 2) return 'A rainbow needs two assets. Add another on the Market screen.'
  if (type !== 'quanto' || foreignAssets(market).length > 0) return undefined
  return 'A quanto needs an asset in a foreign currency. On the Market screen, add the currency and choose it for the asset.'
}

function defaultTerms(type: Trade['type'], name: string, market: Market): Trade {
  const common = { name, maturity: 1, quantity: 1, right: 'call', strike: 0 } as const
  const names = factorNames(market)
  const assets = names.slice(0, Math.min(Math.max(market.assets.length, 2), MAX_DEFAULT_ASSETS))
  switch (type) {
    case 'vanilla':
      return { ...common, type, asset: names[0] }
    case 'quanto':
      return { ...common, type, asset: foreignAssets(market)[0], style: 'fixed-rate' }
    case 'basket':
      return {
        ...common,
        type,
        average: 'arithmetic',
        weights: Object.fromEntries(assets.map((asset) => [asset, 1])),
      }
    case 'asian':
      return { ...common, type, asset: names[0], average: 'arithmetic', fixings: 12, pastFixings: [] }
    case 'rainbow':
      return { ...common, type, payoff: 'max', assets }
  }
}

/** A one-year call at the money. */
export function newTrade(type: Trade['type'], name: string, desk: Desk): Trade {
  const trade = defaultTerms(type, name, desk.market)
  return { ...trade, strike: rounded(levelToday(trade, desk)) }
}
