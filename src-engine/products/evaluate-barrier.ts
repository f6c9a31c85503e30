// A barrier on a block of paths: on its dates, or between them too by the Brownian bridge.
import { SAME_TIME } from '../dates/day-count'
import { affine, fill, maxWithAffine } from '../kernels/vectors'
import type { Vector, Workspace } from '../kernels/workspace'
import { bindWatch } from './evaluate-levels'
import type { BoundPayoff, Observations, StepRecord, Timing } from './observations'
import { logCorridor, type BarrierPayoff } from './payoff'

/** Past this exponent a chance is lost in rounding. */
const NEGLIGIBLE = 40

const chanceOf = (exponent: number): number => (exponent > NEGLIGIBLE ? 0 : Math.exp(-exponent))

/** The chance that a Brownian bridge from `a` to `b` stays between two levels, by the method of images. Either may be infinite. */
export function bridgeSurvival(a: number, b: number, variance: number, lower: number, upper: number): number {
  if (!(Math.min(a, b) > lower && Math.max(a, b) < upper)) return 0
  const reach = 2 / variance
  let survival = 1 - chanceOf(reach * (a - lower) * (b - lower)) - chanceOf(reach * (upper - a) * (upper - b))
  const width = upper - lower
  if (width === Infinity) return survival
  if (variance > NEGLIGIBLE * width * width) return 0
  for (let span = width; reach * span * (span - width) <= NEGLIGIBLE; span += width) {
    survival += chanceOf(reach * span * (span + b - a)) + chanceOf(reach * span * (span + a - b))
    survival -=
      chanceOf(reach * (span + a - lower) * (span + b - lower)) +
      chanceOf(reach * (span + upper - a) * (span + upper - b))
  }
  return Math.max(survival, 0)
}

/** Each fills the chance that a path never touched, and what a knock-out's rebate of one is then worth at the last payment. */
type Survival = (alive: Vector, rebates: Vector) => void

function bindBridge(
  payoff: BarrierPayoff,
  observations: Observations,
  timing: Timing,
  record: StepRecord,
): Survival {
  const [lower, upper] = logCorridor(payoff)
  const [firstDate] = payoff.dates
  const from = timing.times[firstDate]
  const start = observations.logs.row(firstDate * payoff.inner.performance.underlyings)
  const steps = record.times.flatMap((time, step) => {
    if (time <= from + SAME_TIME) return []
    // A hit within a step is taken at its middle, and one by a dividend at its end.
    const middle = (time + (record.times[step - 1] ?? 0)) / 2
    return [{ step, drop: timing.drop(time), within: timing.accrual(middle), atEnd: timing.accrual(time) }]
  })
  const atStart = timing.accrual(from)
  return (alive, rebates) => {
    for (let path = 0; path < alive.length; path++) {
      alive[path] = start[path] > lower && start[path] < upper ? 1 : 0
      rebates[path] = (1 - alive[path]) * atStart
    }
    let before = start
    for (const { step, drop, within, atEnd } of steps) {
      const [after, variances] = [record.logs.row(step), record.variances.row(step)]
      for (let path = 0; path < alive.length; path++) {
        if (alive[path] === 0) continue
        const bridged =
          alive[path] * bridgeSurvival(before[path], after[path] + drop, variances[path], lower, upper)
        const left = after[path] > lower ? bridged : 0
        rebates[path] += (alive[path] - bridged) * within + (bridged - left) * atEnd
        alive[path] = left
      }
      before = after
    }
  }
}

export function bindBarrier(
  workspace: Workspace,
  payoff: BarrierPayoff,
  inner: BoundPayoff,
  notional: number,
  observations: Observations,
): BoundPayoff {
  const { knock, lower, upper, rebate, dates } = payoff
  const watched = bindWatch(workspace, payoff.inner.performance, payoff.watch, observations.logs)
  const [level, beyond, alive, rebates] = [workspace.row(), workspace.row(), workspace.row(), workspace.row()]
  const [floor, ceiling] = [
    lower === undefined ? undefined : watched.threshold(lower, -1),
    upper === undefined ? undefined : watched.threshold(upper),
  ]
  const accruals =
    knock === 'out' && rebate > 0 ? dates.map((date) => observations.accrualAt('times', date)) : undefined

  /** Leaves in `beyond` the furthest that each path went past a barrier: below zero if it never touched one. */
  const watchDates = (): void => {
    fill(beyond, -Infinity)
    fill(rebates, 0)
    dates.forEach((date, i) => {
      watched.read(level, date)
      if (ceiling !== undefined) maxWithAffine(beyond, 1, level, -ceiling)
      if (floor !== undefined) maxWithAffine(beyond, -1, level, floor)
      if (!accruals) return
      for (let path = 0; path < level.length; path++)
        if (beyond[path] >= 0 && rebates[path] === 0) rebates[path] = accruals[i]
    })
  }
  const onDates: Survival = () => {
    watchDates()
    for (let path = 0; path < alive.length; path++) alive[path] = beyond[path] < 0 ? 1 : 0
  }
  const { timing, record } = observations
  const survive =
    payoff.isContinuous && timing && record ? bindBridge(payoff, observations, timing, record) : onDates

  return {
    value(out) {
      inner.value(out)
      survive(alive, rebates)
      for (let path = 0; path < out.length; path++) {
        const share = knock === 'out' ? alive[path] : 1 - alive[path]
        out[path] =
          (share > 0 ? share * out[path] : 0) + rebate * (knock === 'out' ? rebates[path] : alive[path])
      }
    },
    margin(out) {
      if (rebate > 0) return fill(out, rebate)
      inner.margin(out)
      watchDates()
      affine(beyond, (knock === 'out' ? -1 : 1) * (watched.isLog ? notional : 1), beyond)
      for (let path = 0; path < out.length; path++) out[path] = Math.min(out[path], beyond[path])
    },
  }
}
