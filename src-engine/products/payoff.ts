// A payoff is plain data: a rule on the observations, which are ordered by date and then by underlying.
import type { Right } from '../schema/fields'

/** 1 for a call, -1 for a put. */
export type Side = 1 | -1

/** max(side (sum of weight x observation - strike), 0) */
export interface SumPayoff {
  kind: 'sum'
  side: Side
  weights: number[]
  strike: number
}

/** scale x the product of the observations, each to its power. With no powers it is a constant. */
export interface PowerTerm {
  scale: number
  powers: number[]
}

/** A power exchange option: max(side (long - short), 0). Vanillas, quantos and geometric averages are special cases. */
export interface PowerExchangePayoff {
  kind: 'power-exchange'
  side: Side
  long: PowerTerm
  short: PowerTerm
}

/** max(side (the greatest or least of (observation - offset), less the strike), 0) */
export interface ExtremePayoff {
  kind: 'extreme'
  side: Side
  pick: 'max' | 'min'
  offsets: number[]
  /** Each observation is first multiplied by its own. */
  scales?: number[]
  strike: number
}

/** max(side (the distance of the observations from a centre - strike), 0) */
export interface DistancePayoff {
  kind: 'distance'
  side: Side
  norm: 'euclidean' | 'absolute'
  centre: number[]
  scales?: number[]
  strike: number
}

/** One that takes each observation as it is. Inside a `PerformancePayoff`, its observations are the averages. */
export type SimplePayoff = SumPayoff | PowerExchangePayoff | ExtremePayoff | DistancePayoff

/** An asset's level is its price, times its currency's if it has one, times its scale. The assets are the first underlyings. */
export interface Performance {
  underlyings: number
  /** `currency` is a place among the underlyings. */
  assets: { scale: number; currency?: number }[]
  /** For a forward start, the date by whose level each is divided. */
  start?: number
}

/** `known` plus `share` times the sum of one asset's levels on some dates. If geometric, that is its log, from their logs. */
export interface Average {
  asset: number
  dates: number[]
  share: number
  known: number
  isGeometric?: boolean
}

/** The log of an average that has no dates left. */
export const knownLog = ({ known, isGeometric }: Average): number => (isGeometric ? known : Math.log(known))

/** `inner`, on averages of the assets' levels. */
export interface PerformancePayoff {
  kind: 'performance'
  performance: Performance
  averages: Average[]
  inner: SimplePayoff
}

/** One level made of the first few assets': their weighted sum, the product of their powers, the best or the worst. */
export interface Watch {
  combine: 'sum' | 'product' | 'max' | 'min'
  weights: number[]
}

/** A level within this share of a barrier, which is rounding, touches it. */
export const TOUCH = 1e-13

/** `inner`, switched on or off if the watched level touches a barrier. */
export interface BarrierPayoff {
  kind: 'barrier'
  inner: PerformancePayoff
  knock: 'in' | 'out'
  lower?: number
  upper?: number
  /** Paid when a knock-out is hit, or at the last payment if a knock-in never is. */
  rebate: number
  watch: Watch
  dates: number[]
  /** It is watched at all times from the first of its dates on. */
  isContinuous: boolean
}

/** The log prices between which a barrier on one asset is not touched. */
export function logCorridor({ inner, watch, lower, upper }: BarrierPayoff): [lower: number, upper: number] {
  const [weight] = watch.weights
  const logPrice = (level: number): number =>
    (watch.combine === 'sum' ? Math.log(Math.max(level / weight, 0)) : Math.log(level) / weight) -
    Math.log(inner.performance.assets[0].scale)
  const ends = [lower ?? (watch.combine === 'sum' ? -Infinity : 0), upper ?? Infinity].map(logPrice)
  return [Math.min(...ends) + TOUCH, Math.max(...ends) - TOUCH]
}

/** What is left of an autocallable. The contract's payments are those of `due`, and then one for each period. */
export interface NotePayoff {
  kind: 'note'
  performance: Performance
  watch: Watch
  /** Amounts that are already certain. */
  due: number[]
  periods: { date: number; autocall: number | null }[]
  coupon: number
  couponBarrier: number
  memory: boolean
  /** Missed coupons that the next one also pays. */
  arrears: number
  knockIn: { level: number; dates: number[]; isHit: boolean }
  strike: number
}

/** Certain amounts, one for each of the contract's payments. A finished trade has none. */
export interface CashPayoff {
  kind: 'cash'
  amounts: number[]
}

/** The first observation less the strike, which may be negative. If `converted`, times the second, an exchange rate. */
export interface LinearPayoff {
  kind: 'linear'
  strike: number
  converted: boolean
}

export type Payoff = CashPayoff | LinearPayoff | SimplePayoff | PerformancePayoff | BarrierPayoff | NotePayoff

export const sideOf = (right: Right): Side => (right === 'call' ? 1 : -1)

/** Without `shortPowers`, the short term is a constant: a strike. */
export function powerExchange(
  right: Right,
  longScale: number,
  longPowers: number[],
  shortScale: number,
  shortPowers = longPowers.map(() => 0),
): PowerExchangePayoff {
  return {
    kind: 'power-exchange',
    side: sideOf(right),
    long: { scale: longScale, powers: longPowers },
    short: { scale: shortScale, powers: shortPowers },
  }
}

export function isConstant(leg: PowerTerm): boolean {
  return leg.powers.every((power) => power === 0)
}

function isLinear(leg: PowerTerm): boolean {
  const used = leg.powers.filter((power) => power !== 0)
  return used.length === 0 || (used.length === 1 && used[0] === 1)
}

/** The payoff as a weighted sum, where it is one. */
export function asSum(payoff: Payoff): SumPayoff | undefined {
  if (payoff.kind === 'sum') return payoff
  if (payoff.kind !== 'power-exchange' || !isLinear(payoff.long) || !isLinear(payoff.short)) return undefined
  const { side, long, short } = payoff
  const weights = long.powers.map((power, i) => power * long.scale - short.powers[i] * short.scale)
  const strike = (isConstant(short) ? short.scale : 0) - (isConstant(long) ? long.scale : 0)
  return { kind: 'sum', side, weights, strike }
}

/** 1 when the sum cannot end below its strike, -1 when it cannot end above, and otherwise 0. */
export function certainSide({ weights, strike }: SumPayoff): Side | 0 {
  if (strike <= 0 && weights.every((weight) => weight >= 0)) return 1
  return strike >= 0 && weights.every((weight) => weight <= 0) ? -1 : 0
}

/** True where the terms alone rule out any payment. */
export function neverPays(payoff: Payoff): boolean {
  switch (payoff.kind) {
    case 'cash':
    case 'linear':
    case 'note':
      return false
    case 'performance':
      return neverPays(payoff.inner)
    case 'sum':
      return certainSide(payoff) === -payoff.side
    case 'power-exchange':
      return payoff.side === -1 && payoff.short.scale <= 0
    case 'extreme':
      return payoff.side === -1 && payoff.offsets.every((offset) => offset + payoff.strike <= 0)
    case 'distance':
      return payoff.side === -1 && payoff.strike <= 0
    case 'barrier':
      return (
        payoff.rebate === 0 &&
        (neverPays(payoff.inner) || (payoff.knock === 'out' && paysOnlyBeyondBarrier(payoff)))
      )
  }
}

/** The level of the first underlying at which an option on it alone is at the money. */
export function strikeOnFirstUnderlying(payoff: Payoff): number | undefined {
  if (payoff.kind === 'barrier')
    return payoff.inner.performance.assets[0].scale === 1 && watchesItsPrice(payoff)
      ? strikeOnFirstUnderlying(payoff.inner.inner)
      : undefined
  if (payoff.kind !== 'power-exchange') return undefined
  const { long, short } = payoff
  const isOnFirst = long.powers.every((power, i) => power - short.powers[i] === (i === 0 ? 1 : 0))
  return isOnFirst ? short.scale / long.scale : undefined
}

/** Whether the payoff is on the levels of one date, on which the barrier is watched too. */
function watchesMaturity({ inner: { averages }, dates }: BarrierPayoff): boolean {
  return averages.every((average) => average.share === 1 && average.dates[0] === dates.at(-1))
}

/** Whether the barrier watches the first underlying's own price, on which the payoff then depends. */
function watchesItsPrice(payoff: BarrierPayoff): boolean {
  const { performance } = payoff.inner
  const isOwn = performance.start === undefined && performance.assets[0].currency === undefined
  return isOwn && payoff.watch.weights.join() === '1' && watchesMaturity(payoff)
}

function paysOnlyBeyondBarrier(payoff: BarrierPayoff): boolean {
  const { inner, lower, upper } = payoff
  const strike = strikeOnFirstUnderlying(payoff)
  if (strike === undefined) return false
  return inner.inner.side === 1 ? strike >= (upper ?? Infinity) : strike <= (lower ?? 0)
}

/** False when the payoff stays below some amount however high the observations go. */
export function isUnbounded(payoff: Payoff): boolean {
  switch (payoff.kind) {
    case 'cash':
    case 'note':
      return false
    case 'linear':
      return true
    case 'performance':
      return isUnbounded(payoff.inner)
    case 'sum':
      return payoff.weights.some((weight) => weight * payoff.side > 0)
    case 'power-exchange':
      return !isConstant(payoff.side === 1 ? payoff.long : payoff.short)
    case 'barrier':
      return (
        isUnbounded(payoff.inner) &&
        !(payoff.knock === 'out' && payoff.upper !== undefined && watchesMaturity(payoff))
      )
    case 'extreme':
    case 'distance':
      return payoff.side === 1
  }
}

/** Whether the market's curves alone price it, under any model and by any method. */
export const isModelFree = (payoff: Payoff): boolean => payoff.kind === 'linear' || payoff.kind === 'cash'

/** Whether a small move in a path can change the payment by a finite amount. */
export const hasJumps = (payoff: Payoff): boolean =>
  payoff.kind === 'note' || (payoff.kind === 'barrier' && !payoff.isContinuous)
