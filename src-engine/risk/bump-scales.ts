// The scale of each spot bump. A finite difference is accurate on a small share of the move over which the price is
// materially non-linear.
import { listOf, sum } from '../base/collections'
import type { Dynamics } from '../models/dynamics'
import { applyMatrix, dot } from '../numerics/matrix'
import { watchedLevel } from '../products/levels'
import type { Payoff } from '../products/payoff'
import { powerExchangeProxy, ratioPowers } from '../products/proxy'

export const MAX_SCALE = 0.2
/** The scale where there is no volatility. */
const ZERO_VOL_SCALE = 0.01

/** The standard deviation of ln(long / short) over its elasticity to each underlying. It is small where the legs offset each other. */
function ratioScales(model: Dynamics, payoff: Payoff, deviations: number[]): number[] | undefined {
  const proxy = powerExchangeProxy(payoff, model.logForwards())
  if (!proxy) return undefined
  const powers = ratioPowers(proxy)
  const exposures = listOf(model.underlyingCount, (i) =>
    sum(powers.filter((_, row) => row % model.underlyingCount === i)),
  )
  const moves = deviations.map((deviation, i) => deviation * (exposures[i] ?? 0))
  const deviation = Math.sqrt(Math.max(0, dot(moves, applyMatrix(model.correlation, moves))))
  // Where the moves cancel, a sum still varies to second order.
  return exposures.map((exposure, i) => Math.max(deviation / Math.abs(exposure), deviations[i] ** 2 / 4))
}

/** The log distance from today's watched level to the nearest level at which the payoff jumps. Undefined if there is none. */
function distanceToJump(
  model: Dynamics,
  payoff: Payoff,
): { distance: number; moves(underlying: number): boolean } | undefined {
  if (payoff.kind !== 'barrier' && payoff.kind !== 'note') return undefined
  const { watch } = payoff
  const { assets, start } = payoff.kind === 'note' ? payoff.performance : payoff.inner.performance
  if (start !== undefined) return undefined
  const spot = (factor: number | undefined): number => (factor === undefined ? 1 : model.factors[factor].spot)
  const watched = assets.slice(0, watch.weights.length)
  const levels = watched.map(({ scale, currency }, i) => scale * spot(i) * spot(currency))
  const level = watchedLevel(watch, levels)
  const gross = watchedLevel({ ...watch, weights: watch.weights.map(Math.abs) }, levels)
  const jumps =
    payoff.kind === 'note'
      ? [payoff.periods[0].autocall, payoff.couponBarrier, payoff.knockIn.level]
      : [payoff.lower, payoff.upper]
  const distances = jumps.flatMap((jump) =>
    typeof jump !== 'number'
      ? []
      : Math.abs(watch.combine === 'sum' ? (level - jump) / gross : Math.log(level / jump)),
  )
  return {
    distance: Math.min(...distances),
    moves: (underlying) => watched.some(({ currency }, i) => i === underlying || currency === underlying),
  }
}

/** The widest bump is a small share of its scale, and must not reach a barrier that is watched now. */
const SCALES_TO_CONTINUOUS_BARRIER = 8

/** Near a barrier, the scale is the standard deviation to the first observation. */
function barrierScale(model: Dynamics, distance: number, deviation: number): number {
  const { times, isContinuous } = model.inputs.contract
  if (isContinuous && times[0] === 0) return SCALES_TO_CONTINUOUS_BARRIER * distance
  const firstShare = (times.find((time) => time > 0) ?? 0) / times[times.length - 1]
  return Math.max(deviation * Math.sqrt(firstShare), distance / 2)
}

/** For each underlying, the log-spot move over which the price is materially non-linear. */
export function bumpScales(model: Dynamics, payoff: Payoff): number[] {
  const deviations = model.factors.map((_, i) => Math.sqrt(model.totalVariance(i)))
  const ofRatio = ratioScales(model, payoff, deviations)
  const jump = distanceToJump(model, payoff)
  return listOf(model.underlyingCount, (i) => {
    const own = deviations[i]
    const againstOther = (k: number): number =>
      Math.sqrt(
        Math.max(0, own ** 2 + deviations[k] ** 2 - 2 * model.correlation[i][k] * own * deviations[k]),
      )
    const candidates = [own, ...(ofRatio ? [ofRatio[i]] : listOf(model.underlyingCount, againstOther))]
    if (jump?.moves(i)) candidates.push(barrierScale(model, jump.distance, own))
    const usable = candidates.filter((scale) => scale > 1e-6)
    return usable.length > 0 ? Math.min(MAX_SCALE, ...usable) : ZERO_VOL_SCALE
  })
}
