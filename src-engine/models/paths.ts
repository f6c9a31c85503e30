import { allBelow } from '../kernels/vectors'
import type { Block } from '../kernels/workspace'
import type { StepRecord } from '../products/observations'

/** A model: a pure map from the increments that it was made with to the logs of the observations. */
export interface Paths {
  /** By date, then by underlying. */
  logs: Block
  /** Filled by `simulate` where the contract `isContinuous`. */
  record?: StepRecord
  simulate(): void
}

/** A model that takes time steps, and lets a hedge look at each one before it is taken. */
export interface SteppedPaths extends Paths {
  /** Each factor's volatility at the start of the step. */
  vols: Block
  /** Each underlying's log price at the start of the step. */
  logPrices: Block
  simulate(beforeStep?: (step: number) => void): void
}

/** One factor's state in a stepped model. */
export interface SteppedFactor {
  reset(): void
  advance(step: number): void
}

/** A run that has no trustworthy result. It becomes its row's error. */
export class PricingFailure extends Error {}

/** Just short of where exp overflows or underflows. */
const LARGEST_LOG = 700

/** An underflow to zero on the odd path is harmless. On this share of a block it means that the volatility has exploded. */
const MAX_COLLAPSED = 0.25

export function refuseOverflow(logs: Block): void {
  if (allBelow(logs.values, LARGEST_LOG)) return
  const last = logs.row(logs.height - 1)
  const collapsed = last.filter((value) => value <= -LARGEST_LOG).length
  if (
    collapsed < MAX_COLLAPSED * logs.width &&
    logs.values.every((value) => value < LARGEST_LOG && value > -Infinity)
  )
    return
  throw new PricingFailure(
    'A simulated price overflowed, so there is no result. The volatility explodes, or is far too high, over this maturity.',
  )
}
