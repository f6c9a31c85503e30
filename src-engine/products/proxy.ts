import { listOf, sum } from '../base/collections'
import { dot } from '../numerics/matrix'
import type { Leg, Payoff, SumPayoff, TwoLegPayoff } from './payoff'

/** The terms of one sign, and the strike where it joins them, as a product with the same level and slopes. */
function geometricLeg({ weights, strike }: SumPayoff, sign: number, logForwards: number[]): Leg {
  const terms = weights.map((weight, i) => Math.max(sign * weight, 0) * Math.exp(logForwards[i]))
  const level = sum(terms) + Math.max(-sign * strike, 0)
  const powers = terms.map((term) => (term > 0 ? term / level : 0))
  return { scale: level * Math.exp(-dot(powers, logForwards)), powers }
}

/**
 * A two-leg payoff on the same observations that moves much as this one does, for hedges and controls, which need not
 * be exact. The rainbows that have none give undefined.
 */
export function twoLegProxy(payoff: Payoff, logForwards: number[]): TwoLegPayoff | undefined {
  switch (payoff.kind) {
    case 'two-leg':
      return payoff
    case 'sum': {
      const [long, short] = [1, -1].map((sign) => geometricLeg(payoff, sign, logForwards))
      return { kind: 'two-leg', side: payoff.side, long, short }
    }
    case 'barrier': {
      const { inner } = payoff
      const earlier = listOf(logForwards.length - inner.long.powers.length, () => 0)
      const onAllDates = (leg: Leg): Leg => ({ scale: leg.scale, powers: [...earlier, ...leg.powers] })
      return { ...inner, long: onAllDates(inner.long), short: onAllDates(inner.short) }
    }
    default:
      return undefined
  }
}

/** A leg's level where the observations have these logs. */
export function legLevel(leg: Leg, logLevels: number[]): number {
  return leg.scale * Math.exp(dot(leg.powers, logLevels))
}

/** The size of the greatest amount that the payoff is a difference of. */
export function notionalOf(payoff: Payoff, logForwards: number[]): number {
  const proxy = twoLegProxy(payoff, logForwards)
  const levels = proxy
    ? [proxy.long, proxy.short].map((leg) => legLevel(leg, logForwards))
    : logForwards.map(Math.exp)
  return Math.max(...levels)
}

/** The power of each observation in the ratio of the legs. */
export function ratioPowers({ long, short }: TwoLegPayoff): number[] {
  return long.powers.map((power, i) => power - short.powers[i])
}
