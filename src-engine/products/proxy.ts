import { listOf, sum } from '../base/collections'
import { dot } from '../numerics/matrix'
import type { PowerTerm, Payoff, SumPayoff, PowerExchangePayoff } from './payoff'

/** The terms of one sign, with the strike if it has that sign, as a geometric average with the same level and elasticities. */
function geometricTerm({ weights, strike }: SumPayoff, sign: number, logForwards: number[]): PowerTerm {
  const terms = weights.map((weight, i) => Math.max(sign * weight, 0) * Math.exp(logForwards[i]))
  const level = sum(terms) + Math.max(-sign * strike, 0)
  const powers = terms.map((term) => (term > 0 ? term / level : 0))
  return { scale: level * Math.exp(-dot(powers, logForwards)), powers }
}

/**
 * A power exchange payoff on the same observations that approximates this one, for hedges and control variates, which
 * need not be exact. Undefined for the rainbows that have none.
 */
export function powerExchangeProxy(payoff: Payoff, logForwards: number[]): PowerExchangePayoff | undefined {
  switch (payoff.kind) {
    case 'power-exchange':
      return payoff
    case 'sum': {
      const [long, short] = [1, -1].map((sign) => geometricTerm(payoff, sign, logForwards))
      return { kind: 'power-exchange', side: payoff.side, long, short }
    }
    case 'barrier': {
      const { inner } = payoff
      const earlier = listOf(logForwards.length - inner.long.powers.length, () => 0)
      const onAllDates = (leg: PowerTerm): PowerTerm => ({
        scale: leg.scale,
        powers: [...earlier, ...leg.powers],
      })
      return { ...inner, long: onAllDates(inner.long), short: onAllDates(inner.short) }
    }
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
  const proxy = powerExchangeProxy(payoff, logForwards)
  const levels = proxy
    ? [proxy.long, proxy.short].map((leg) => termLevel(leg, logForwards))
    : logForwards.map(Math.exp)
  return Math.max(...levels)
}

/** The power of each observation in the ratio of the legs. */
export function ratioPowers({ long, short }: PowerExchangePayoff): number[] {
  return long.powers.map((power, i) => power - short.powers[i])
}
