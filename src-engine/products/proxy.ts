import { sum } from '../base/collections'
import { dot } from '../numerics/matrix'
import type { Payoff, PerformancePayoff, PowerExchangePayoff, PowerTerm, SumPayoff } from './payoff'
import { levelPowers, productOfTerms } from './simplify'

/** The terms of one sign, with the strike if it has that sign, as a geometric average with the same level and elasticities. */
function geometricTerm({ weights, strike }: SumPayoff, sign: number, logForwards: number[]): PowerTerm {
  const terms = weights.map((weight, i) => Math.max(sign * weight, 0) * Math.exp(logForwards[i]))
  const level = sum(terms) + Math.max(-sign * strike, 0)
  const powers = terms.map((term) => (term > 0 ? term / level : 0))
  return { scale: level * Math.exp(-dot(powers, logForwards)), powers }
}

/** Each average as a geometric one with the same level and elasticities at the forwards. */
function geometricAverages({ performance, averages }: PerformancePayoff, logForwards: number[]): PowerTerm[] {
  return averages.map(({ asset, dates, share, known }) => {
    const { scale } = performance.assets[asset]
    const parts = dates.map((date) => levelPowers(performance, asset, date))
    const terms = parts.map(
      (part) => share * scale * Math.exp(sum(part.map(([row, power]) => power * logForwards[row]))),
    )
    const level = known + sum(terms)
    const powers = logForwards.map(() => 0)
    parts.forEach((part, i) => part.forEach(([row, power]) => (powers[row] += (power * terms[i]) / level)))
    const isOneLevel = dates.length === 1 && share === 1
    return { scale: isOneLevel ? scale : level * Math.exp(-dot(powers, logForwards)), powers }
  })
}

export function hasProxy(payoff: Payoff): boolean {
  if (payoff.kind === 'barrier' || payoff.kind === 'performance') return hasProxy(payoff.inner)
  return payoff.kind === 'sum' || payoff.kind === 'power-exchange'
}

/**
 * A power exchange payoff on the same observations that approximates this one, for hedges and control variates, which
 * need not be exact. Undefined for notes, and for the rainbows that have none.
 */
export function powerExchangeProxy(payoff: Payoff, logForwards: number[]): PowerExchangePayoff | undefined {
  switch (payoff.kind) {
    case 'power-exchange':
      return payoff
    case 'sum': {
      const [long, short] = [1, -1].map((sign) => geometricTerm(payoff, sign, logForwards))
      return { kind: 'power-exchange', side: payoff.side, long, short }
    }
    case 'performance': {
      const averages = geometricAverages(payoff, logForwards)
      const inner = powerExchangeProxy(
        payoff.inner,
        averages.map((term) => Math.log(termLevel(term, logForwards))),
      )
      return (
        inner && {
          ...inner,
          long: productOfTerms(inner.long, averages),
          short: productOfTerms(inner.short, averages),
        }
      )
    }
    case 'barrier':
      return powerExchangeProxy(payoff.inner, logForwards)
    default:
      return undefined
  }
}

/** A power term's value where the observations have these logs. */
export function termLevel(leg: PowerTerm, logLevels: number[]): number {
  return leg.scale * Math.exp(dot(leg.powers, logLevels))
}

/** The notional: the larger of the amounts that the payoff is a difference of. */
export function notionalOf(payoff: Payoff, logForwards: number[]): number {
  if (payoff.kind === 'linear')
    return Math.max(Math.exp(logForwards[0]), payoff.strike) * Math.exp(logForwards[1] ?? 0)
  if (payoff.kind === 'cash') return sum(payoff.amounts.map(Math.abs))
  if (payoff.kind === 'note') return 1
  if (payoff.kind === 'barrier') return notionalOf(payoff.inner, logForwards)
  if (payoff.kind === 'performance' && !hasProxy(payoff))
    return Math.max(...geometricAverages(payoff, logForwards).map((term) => termLevel(term, logForwards)))
  const scales = 'scales' in payoff ? payoff.scales : undefined
  const proxy = powerExchangeProxy(payoff, logForwards)
  const levels = proxy
    ? [proxy.long, proxy.short].map((leg) => termLevel(leg, logForwards))
    : logForwards.map((log, i) => Math.exp(log) * (scales?.[i] ?? 1))
  return Math.max(...levels)
}

/** The power of each observation in the ratio of the legs. */
export function ratioPowers({ long, short }: PowerExchangePayoff): number[] {
  return long.powers.map((power, i) => power - short.powers[i])
}
