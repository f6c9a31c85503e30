import type { Estimate } from '../analysis/results'
import { PricingFailure } from '../models/paths'
import { sum } from '../numerics/matrix'
import type { PricingContext } from './context'
import { dispatch } from './dispatch'
import type { Job } from './job'
import { pathsPerUnit } from './schedule'
import { effectivePayments, estimateOf, mergedTallies, type Tally } from './tally'

/** A quantity's estimate at a checkpoint. */
export interface Reading {
  estimate: Estimate
  paths: number
  samples: number
  /** The effective number of paths that paid. Absent when part of it is known exactly, so that none need be. */
  paying?: number
  /** By the context's clock. */
  at: number
}

export interface Outcome extends Reading {
  stopped: 'tolerance' | 'samples' | 'time'
}

export interface RunRules {
  /** Once the clock passes this, the last reading is returned. The first is always waited for. */
  deadline: number
  /** Asked at each checkpoint. Each quantity stops on its own, so its digits do not depend on the others. */
  stopFor?(reading: Reading, quantity: number): Outcome['stopped'] | undefined
  /** `fraction` is the share of the job's full size that is done. */
  onReading?(reading: Reading, quantity: number, fraction: number): void
}

function read(folds: Tally[], offset: number, at: number): Reading {
  return {
    estimate: estimateOf(folds, offset),
    paths: sum(folds.map(({ paths }) => paths.count)),
    samples: sum(folds.map(({ units }) => units?.count ?? 1)),
    paying: offset === 0 ? effectivePayments(folds) : undefined,
    at,
  }
}

const isFinite = ({ estimate }: Reading): boolean => Number.isFinite(estimate.value + estimate.halfWidth)

/** An outcome for each quantity, or the reason why it has none. */
export async function runJob(
  job: Job,
  context: PricingContext,
  rules: RunRules,
): Promise<(Outcome | PricingFailure)[]> {
  const folds = job.quantities.map((): Tally[] => [])
  const latest: (Reading | undefined)[] = []
  const outcomes: (Outcome | PricingFailure)[] = []
  const fullSize = job.layout.sampling.samples * pathsPerUnit(job.layout)
  let open = job.quantities.map((_, index) => index)

  const check = (index: number, offset: number): void => {
    const reading = read(folds[index], offset, context.now())
    latest[index] = reading
    const stopped = rules.stopFor?.(reading, index) ?? (reading.paths === fullSize ? 'samples' : undefined)
    if (!isFinite(reading))
      outcomes[index] = new PricingFailure('The payoff overflowed, so there is no result.')
    else if (stopped) outcomes[index] = { ...reading, stopped }
  }

  for await (const { task, result } of dispatch(job, context, () => open)) {
    if ('failure' in result)
      return job.quantities.map((_, index) => outcomes[index] ?? new PricingFailure(result.failure))
    task.pieces.forEach(({ fold }, piece) =>
      task.wanted.forEach(
        (index, place) =>
          (folds[index][fold] = mergedTallies(folds[index][fold], result.tallies[piece][place])),
      ),
    )
    if (task.pieces.at(-1)?.checkpoint) {
      for (const index of open) check(index, result.offsets[index])
      open = open.filter((index) => !outcomes[index])
    }
    if (open.length === 0) break
    const shown = latest[open[0]]
    if (!shown) continue
    rules.onReading?.(shown, open[0], sum(folds[open[0]].map(({ paths }) => paths.count)) / fullSize)
    if (context.now() > rules.deadline) break
  }
  return job.quantities.map(
    (_, index) => outcomes[index] ?? { ...(latest[index] as Reading), at: context.now(), stopped: 'time' },
  )
}
