import { formatNumber } from '../../base/format'
import { counted, listed } from '../../base/wording'
import type { Time } from '../../dates/day-count'
import type { Right } from '../fields'
import type { Market } from '../market'
import type { ResolvedMarket } from '../resolved'
import { underlyingsOf, type Barrier, type Trade, type TradeOf } from './registry'

/** The market as typed, or as resolved. Only the resolved one always knows today's exchange rates. */
type AnyMarket = Market | ResolvedMarket

/** Terms of a contract are never rounded for show. */
const figure = (value: number): string => formatNumber(value, 15)

/** Nor is any of its names left out. */
const allOf = (names: string[]): string => listed(names, Infinity)

function when(time: Time): string {
  if (typeof time === 'string') return `on ${time}`
  return time === 0 ? 'today' : `in ${formatNumber(time)} ${time === 1 ? 'year' : 'years'}`
}

function factorOf(
  market: AnyMarket,
  name: string | undefined,
): { spot?: number; currency?: string } | undefined {
  const factors = 'factors' in market ? market.factors : [...market.assets, ...market.currencies]
  return factors.find((factor) => factor.name === name)
}

function foreignCurrency(market: AnyMarket, asset: string): string | undefined {
  const currency = factorOf(market, asset)?.currency
  return currency === market.currency ? undefined : currency
}

const domestic = (market: AnyMarket): string => market.currency ?? 'domestic currency'

function excess(subject: string, right: Right, strike = 0): string {
  return `the amount by which ${subject} is ${right === 'call' ? 'above' : 'below'} ${figure(strike)}`
}

function quantoPayoff(trade: TradeOf<'quanto'>, market: AnyMarket): string {
  const { asset, right, strike } = trade
  const foreign = foreignCurrency(market, asset) ?? 'its currency'
  const unit = `${domestic(market)} per ${foreign}`
  switch (trade.style) {
    case 'fixed-rate': {
      const today = factorOf(market, foreign)?.spot
      const todays =
        today === undefined ? "today's rate" : `today's rate of ${formatNumber(today, 8)} ${unit}`
      const rate =
        trade.fixedRate === undefined ? todays : `the agreed rate of ${figure(trade.fixedRate)} ${unit}`
      return `${excess(asset, right, strike)}, converted at ${rate}`
    }
    case 'floating-rate':
      return `${excess(asset, right, strike)}, converted from ${foreign} at the rate at maturity`
    case 'domestic-strike':
      return excess(`${asset}, converted to ${domestic(market)} at the rate at maturity,`, right, strike)
    case 'equity-linked-fx':
      return `the price of ${asset} times ${excess('the exchange rate', right, strike)} ${unit}`
  }
}

function barrierTerms(asset: string, { lower, upper, knock, observations }: Barrier): string {
  const levels = [
    ...(lower === undefined ? [] : [`at or below ${figure(lower)}`]),
    ...(upper === undefined ? [] : [`at or above ${figure(upper)}`]),
  ]
  const dates =
    observations === 1
      ? 'at maturity'
      : `on any of ${figure(observations)} equally spaced dates, the last at maturity`
  return `It pays ${knock === 'in' ? 'only' : 'nothing'} if ${asset} is ${levels.join(', or ')} ${dates}.`
}

function basketLevel({ weights, average }: TradeOf<'basket'>): string {
  const entries = Object.entries(weights)
  if (average === 'geometric') return entries.map(([name, power]) => `${name}^${figure(power)}`).join(' × ')
  const terms = entries.map(([name, weight], i) => {
    const sign = weight < 0 ? (i === 0 ? '−' : ' − ') : i === 0 ? '' : ' + '
    return Math.abs(weight) === 1 ? sign + name : `${sign}${figure(Math.abs(weight))} × ${name}`
  })
  return terms.join('')
}

function fixingTerms({ fixings, pastFixings }: TradeOf<'asian'>): string {
  const past = pastFixings.length === 0 ? [] : [counted(pastFixings.length, 'past fixing')]
  return `The average is over ${allOf([...past, ...futureFixings(fixings)]) || 'no fixings'}.`
}

function futureFixings(fixings: number | Time[]): string[] {
  if (fixings === 1) return ['1 fixing at maturity']
  if (typeof fixings === 'number') return [`${figure(fixings)} equally spaced fixings, the last at maturity`]
  if (fixings.length < 2) return fixings.map((fixing) => `1 fixing ${when(fixing)}`)
  const last = fixings[fixings.length - 1]
  return [
    `${counted(fixings.length, 'future fixing')}, the first ${when(fixings[0])} and the last ${when(last)}`,
  ]
}

function rainbowPayoff({ payoff, assets, right, strike, strikes = [] }: TradeOf<'rainbow'>): string {
  const [first, second] = assets
  const highest = `the ${assets.length === 2 ? 'higher' : 'highest'} of ${allOf(assets)}`
  const lowest = `the ${assets.length === 2 ? 'lower' : 'lowest'} of ${allOf(assets)}`
  const gaps = assets.map((asset, i) => {
    const level = strikes[i] ?? 0
    return `${asset} ${level < 0 ? '+' : '−'} ${figure(Math.abs(level))}`
  })
  switch (payoff) {
    case 'exchange':
      return `the amount by which ${second} is above ${first}`
    case 'spread':
      return excess(`${second} − ${first}`, right, strike)
    case 'best-of':
      return highest
    case 'worst-of':
      return lowest
    case 'max':
      return excess(highest, right, strike)
    case 'min':
      return excess(lowest, right, strike)
    case 'multi-strike':
      return `the largest of ${allOf([...gaps, 'zero'])}`
    case 'madonna':
      return excess(`√(${gaps.map((gap) => `(${gap})²`).join(' + ')})`, right, strike)
    case 'pyramid':
      return excess(gaps.map((gap) => `|${gap}|`).join(' + '), right, strike)
  }
}

function payoffOf(trade: Trade, market: AnyMarket): string {
  switch (trade.type) {
    case 'vanilla':
      return excess(trade.asset, trade.right, trade.strike)
    case 'quanto':
      return quantoPayoff(trade, market)
    case 'basket':
      return excess(basketLevel(trade), trade.right, trade.strike)
    case 'asian':
      return excess(`the ${trade.average} average of ${trade.asset}`, trade.right, trade.strike)
    case 'rainbow':
      return rainbowPayoff(trade)
  }
}

function oneForOne(trade: Trade, market: AnyMarket): string[] {
  const foreign = underlyingsOf(trade).filter((asset) => foreignCurrency(market, asset) !== undefined)
  if (trade.type === 'quanto' || foreign.length === 0) return []
  const prices = foreign.length === 1 ? `price of ${foreign[0]} counts` : `prices of ${allOf(foreign)} count`
  return [`The foreign ${prices} as ${domestic(market)}, one for one.`]
}

/** What one unit of a trade pays, and when, in sentences. */
export function describeTrade(trade: Trade, market: AnyMarket): string {
  const due = when(trade.maturity)
  return [
    `${due[0].toUpperCase()}${due.slice(1)}, pays ${payoffOf(trade, market)}.`,
    ...(trade.type === 'asian' ? [fixingTerms(trade)] : []),
    ...(trade.type === 'quanto' && trade.barrier ? [barrierTerms(trade.asset, trade.barrier)] : []),
    ...oneForOne(trade, market),
  ].join(' ')
}
