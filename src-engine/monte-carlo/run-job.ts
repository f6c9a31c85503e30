import { groupBy, sum } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { PricingFailure } from '../models/paths'
import { computeEstimate, effectiveSampleSize, mergeAccumulators, type Accumulator } from './accumulator'
import { pathsPerUnit } from './chunks'
import { isOverdue, type PricingContext } from './context'
import { dispatch } from './dispatch'
import { extrapolated, stepErrorOf, type StepError } from './extrapolation'
import type { SimulationJob } from './job'

/** A quantity's estimate at a checkpoint. */
export interface Checkpoint {
  /** On automatic time steps its half-width covers their bias too. */
  estimate: Estimate
  stepError?: StepError
  /** What `stepError` is made from: the changes on coarser grids. */
  stepChanges?: Estimate[]
  /** A point set's estimate from each replication, by which two runs on one seed can be paired. */
  replications?: number[]
  paths: number
  samples: number
  /** The payoff's effective sample size. Absent when part of the value is exact, so that it may be small without harm. */
  effectivePaths?: number
  /** By the context's clock. */
  at: number
}

export interface RunOutcome extends Checkpoint {
  stopped: 'tolerance' | 'samples' | 'time'
}

export interface RunRules {
  /** Once the clock passes this, the last checkpoint is returned. Before the first, a few whole units do. */
  deadline: number
  /** Asked at each checkpoint. Each quantity stops on its own, so its digits do not depend on the others. */
  stopFor?(checkpoint: Checkpoint, quantity: number): RunOutcome['stopped'] | undefined
  /** `fraction` is the share of the job's full size that is done. */
  onCheckpoint?(checkpoint: Checkpoint, quantity: number, fraction: number): void
}

function read(folds: Accumulator[], offset: number, at: number): Checkpoint {
  const { estimate, stepChanges, replications } = computeEstimate(folds, offset)
  const stepError = stepChanges && stepErrorOf(estimate, stepChanges)
  return {
    estimate: stepError ? { ...estimate, halfWidth: stepError.noise + stepError.bound } : estimate,
    stepError,
    stepChanges,
    replications,
    paths: sum(folds.map(({ paths }) => paths.count)),
    samples: sum(folds.map(({ units }) => units?.count ?? 1)),
    effectivePaths: offset === 0 ? effectiveSampleSize(folds) : undefined,
    at,
  }
}

/** So many independent units make an estimate, where the first checkpoint is overdue. */
const MIN_EARLY_SAMPLES = 8

/** The estimate from the units so far, where they are enough. Replications count only if they are equally long. */
function readEarly(folds: Accumulator[], offset: number, at: number): Checkpoint | undefined {
  const [alike] = groupBy(folds, ({ units, paths }) => [units ? '' : String(paths.count)]).sort(
    (a, b) => b.length - a.length,
  )
  const early = alike.length > 1 ? read(alike, offset, at) : undefined
  return early && early.samples >= MIN_EARLY_SAMPLES && isFinite(early) ? early : undefined
}

const isFinite = ({ estimate }: Checkpoint): boolean => Number.isFinite(estimate.value + estimate.halfWidth)

/** An outcome for each quantity, or the reason why it has none. */
export async function runJob(
  job: SimulationJob,
  context: PricingContext,
  rules: RunRules,
): Promise<(RunOutcome | PricingFailure)[]> {
  const folds = job.quantities.map((): Accumulator[] => [])
  const latest: (Checkpoint | undefined)[] = []
  const outcomes: (RunOutcome | PricingFailure)[] = []
  const fullSize = job.layout.sampling.samples * pathsPerUnit(job.layout)
  let open = job.quantities.map((_, index) => index)

  const check = (index: number, offset: number): void => {
    const checkpoint = read(folds[index], offset, context.now())
    latest[index] = checkpoint
    const stopped =
      rules.stopFor?.(checkpoint, index) ?? (checkpoint.paths === fullSize ? 'samples' : undefined)
    if (!isFinite(checkpoint))
      outcomes[index] = new PricingFailure('The payoff overflowed, so there is no result.')
    else if (stopped) outcomes[index] = { ...checkpoint, stopped }
  }

  for await (const { task, result } of dispatch(extrapolated(job), context, () => open)) {
    if ('failure' in result)
      return job.quantities.map((_, index) => outcomes[index] ?? new PricingFailure(result.failure))
    task.chunks.forEach(({ fold }, chunk) =>
      task.wanted.forEach(
        (index, place) =>
          (folds[index][fold] = mergeAccumulators(folds[index][fold], result.accumulators[chunk][place])),
      ),
    )
    if (task.chunks.at(-1)?.checkpoint) {
      for (const index of open) check(index, result.offsets[index])
      open = open.filter((index) => !outcomes[index])
    }
    if (open.length === 0) break
    if (!latest[open[0]] && isOverdue(context, rules.deadline)) {
      const early = open.map((index) => readEarly(folds[index], result.offsets[index], context.now()))
      if (early.every(Boolean)) open.forEach((index, place) => (latest[index] = early[place]))
    }
    const shown = latest[open[0]]
    if (!shown) continue
    rules.onCheckpoint?.(shown, open[0], sum(folds[open[0]].map(({ paths }) => paths.count)) / fullSize)
    if (context.now() > rules.deadline) break
  }
  return job.quantities.map(
    (_, index) => outcomes[index] ?? { ...(latest[index] as Checkpoint), at: context.now(), stopped: 'time' },
  )
}
