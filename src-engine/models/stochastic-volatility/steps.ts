import type { ContractSchedule } from '../../products/contract'
import { automaticGrid, typedGrid, type TimeGrid } from '../time-grid'

/** The pairs of steps in the first automatic grid: a base, and more with the root of the volatility's turnover. */
const PAIRS = { fewest: 4, perRootTurnover: 4, most: 256 }

/**
 * `turnover` is about how many times the fastest volatility forgets its level by the last date. Automatic steps start
 * from it, and are halved for as long as their measured bias matters.
 */
export function volatilityGrid(
  contract: ContractSchedule,
  stepsPerYear: number | undefined,
  turnover: (years: number) => number,
): TimeGrid {
  if (stepsPerYear) return typedGrid(contract, stepsPerYear)
  const horizon = contract.times.at(-1) ?? 0
  const pairs = Math.min(PAIRS.most, PAIRS.fewest + PAIRS.perRootTurnover * Math.sqrt(turnover(horizon) || 0))
  return automaticGrid(contract.times, pairs / horizon, 'even')
}
