// How far each log spot must move to bend the price. A finite difference is accurate on a small share of that.
import { listOf, sum } from '../base/collections'
import { logForwardsOf, observedTimes, totalVariance } from '../models/models'
import type { Setting } from '../models/setting'
import { applyMatrix, dot } from '../numerics/matrix'
import type { BarrierPayoff, Payoff } from '../products/payoff'
import { ratioPowers, twoLegProxy } from '../products/proxy'

const WIDEST = 0.2
/** Where nothing is uncertain. */
const WHEN_CERTAIN = 0.01

/** The deviation of the log of the legs' ratio, over its exposure to each underlying. Hedged legs make this small. */
function ratioBends(setting: Setting, payoff: Payoff, deviations: number[]): number[] | undefined {
  const proxy = twoLegProxy(payoff, logForwardsOf(setting))
  if (!proxy) return undefined
  const powers = ratioPowers(proxy)
  const exposures = listOf(setting.observed, (i) =>
    sum(powers.filter((_, row) => row % setting.observed === i)),
  )
  const moves = deviations.map((deviation, i) => deviation * (exposures[i] ?? 0))
  const deviation = Math.sqrt(Math.max(0, dot(moves, applyMatrix(setting.correlation, moves))))
  // Where the moves cancel, a sum still varies to second order.
  return exposures.map((exposure, i) => Math.max(deviation / Math.abs(exposure), deviations[i] ** 2 / 4))
}

/** Near a barrier the price bends over the move to the first observation. */
function barrierBend(
  setting: Setting,
  { lower = 0, upper = Infinity }: BarrierPayoff,
  deviation: number,
): number {
  const times = observedTimes(setting)
  const { spot } = setting.factors[0]
  const distance = Math.min(Math.abs(Math.log(spot / lower)), Math.abs(Math.log(upper / spot)))
  const firstShare = (times.find((time) => time > 0) ?? 0) / times[times.length - 1]
  return Math.max(deviation * Math.sqrt(firstShare), distance / 2)
}

/** By underlying. */
export function bendsOf(setting: Setting, payoff: Payoff): number[] {
  const deviations = setting.factors.map((_, i) => Math.sqrt(totalVariance(setting, i)))
  const ofRatio = ratioBends(setting, payoff, deviations)
  return listOf(setting.observed, (i) => {
    const own = deviations[i]
    const againstOther = (k: number): number =>
      Math.sqrt(
        Math.max(0, own ** 2 + deviations[k] ** 2 - 2 * setting.correlation[i][k] * own * deviations[k]),
      )
    const scales = [own, ...(ofRatio ? [ofRatio[i]] : listOf(setting.observed, againstOther))]
    if (payoff.kind === 'barrier' && i === 0) scales.push(barrierBend(setting, payoff, own))
    const usable = scales.filter((scale) => scale > 1e-6)
    return usable.length > 0 ? Math.min(WIDEST, ...usable) : WHEN_CERTAIN
  })
}
