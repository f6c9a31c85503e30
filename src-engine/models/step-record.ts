// What a stepped model tells a barrier that is watched continuously.
import { unique } from '../base/collections'
import { SAME_TIME } from '../dates/day-count'
import type { Workspace } from '../kernels/workspace'
import type { MarketSnapshot } from '../market/snapshot'
import type { ContractSchedule } from '../products/contract'
import type { StepRecord } from '../products/observations'
import type { PricingInputs } from './inputs'
import { stepTimes, type TimeGrid } from './time-grid'

/** The times that must end a step: the observations, and under continuous watch the first underlying's dividends. */
export function requiredTimes(market: MarketSnapshot, { times, isContinuous }: ContractSchedule): number[] {
  if (!isContinuous) return times
  const drops = (market.factors[0].dividends ?? [])
    .map(({ time }) => time)
    .filter(
      (drop) => drop < times[times.length - 1] && times.every((time) => Math.abs(time - drop) > SAME_TIME),
    )
  return [...times, ...unique(drops)].sort((a, b) => a - b)
}

/** Undefined unless the contract is continuous. */
export function createStepRecord(
  workspace: Workspace,
  { market, contract }: PricingInputs,
  grid: TimeGrid,
): StepRecord | undefined {
  if (!contract.isContinuous) return undefined
  // A sum of lengths can round to just short of a dividend's time, and miss the drop.
  const required = requiredTimes(market, contract)
  let next = 0
  const times = stepTimes(grid)
    .slice(1)
    .map((end) => {
      while (required[next] < end - SAME_TIME) next++
      return required[next] <= end + SAME_TIME ? required[next] : end
    })
  // Under GARCH a time in years may have been moved to its nearest day.
  grid.observedAt.forEach((due, date) => due > 0 && (times[due - 1] = contract.times[date]))
  return { times, logs: workspace.block(grid.steps), variances: workspace.block(grid.steps) }
}
