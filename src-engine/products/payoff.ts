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
  strike: number
}

/** max(side (the distance of the observations from a centre - strike), 0) */
export interface DistancePayoff {
  kind: 'distance'
  side: Side
  norm: 'euclidean' | 'absolute'
  centre: number[]
  strike: number
}

/** `inner`, on the last date, switched on or off if the first underlying touches a level on any date. */
export interface BarrierPayoff {
  kind: 'barrier'
  inner: PowerExchangePayoff
  knock: 'in' | 'out'
  lower?: number
  upper?: number
}

/** The first observation less the strike, which may be negative. If `converted`, times the second, an exchange rate. */
export interface LinearPayoff {
  kind: 'linear'
  strike: number
  converted: boolean
}

export type Payoff =
  LinearPayoff | SumPayoff | PowerExchangePayoff | ExtremePayoff | DistancePayoff | BarrierPayoff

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
    case 'linear':
      return false
    case 'sum':
      return certainSide(payoff) === -payoff.side
    case 'power-exchange':
      return payoff.side === -1 && payoff.short.scale <= 0
    case 'extreme':
      return payoff.side === -1 && payoff.offsets.every((offset) => offset + payoff.strike <= 0)
    case 'distance':
      return payoff.side === -1 && payoff.strike <= 0
    case 'barrier':
      return neverPays(payoff.inner) || (payoff.knock === 'out' && paysOnlyBeyondBarrier(payoff))
  }
}

/** The level of the first underlying at which an option on it alone is at the money. */
export function strikeOnFirstUnderlying(payoff: Payoff): number | undefined {
  if (payoff.kind === 'barrier') return strikeOnFirstUnderlying(payoff.inner)
  if (payoff.kind !== 'power-exchange') return undefined
  const { long, short } = payoff
  const isOnFirst = long.powers.every((power, i) => power - short.powers[i] === (i === 0 ? 1 : 0))
  return isOnFirst ? short.scale / long.scale : undefined
}

function paysOnlyBeyondBarrier({ inner, lower, upper }: BarrierPayoff): boolean {
  const strike = strikeOnFirstUnderlying(inner)
  if (strike === undefined) return false
  return inner.side === 1 ? strike >= (upper ?? Infinity) : strike <= (lower ?? 0)
}

/** False when the payoff stays below some amount however high the observations go. */
export function isUnbounded(payoff: Payoff): boolean {
  switch (payoff.kind) {
    case 'linear':
      return true
    case 'sum':
      return payoff.weights.some((weight) => weight * payoff.side > 0)
    case 'power-exchange':
      return !isConstant(payoff.side === 1 ? payoff.long : payoff.short)
    case 'barrier':
      return isUnbounded(payoff.inner) && !(payoff.knock === 'out' && payoff.upper !== undefined)
    case 'extreme':
    case 'distance':
      return payoff.side === 1
  }
}

/** Whether the market's curves alone price it, under any model and by any method. */
export const isModelFree = (payoff: Payoff): boolean => payoff.kind === 'linear'

/** Whether a small move in a path can change the payment by a finite amount. */
export const hasJumps = (payoff: Payoff): boolean => payoff.kind === 'barrier'
