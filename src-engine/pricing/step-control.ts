// Runs a job on automatic time steps, and again on halved ones for each quantity whose bias matters. Each decides on
// its own figures, so its digits depend on no other quantity, and not on the threads.
import { unique } from '../base/collections'
import { LIMITS } from '../base/limits'
import { mixtureOnHalvedSteps } from '../estimators/importance/mixture'
import { estimatorFor } from '../estimators/registry'
import { withModel, type PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { halveSteps, type TimeGrid } from '../models/time-grid'
import { layoutOf } from '../monte-carlo/chunks'
import type { PricingContext } from '../monte-carlo/context'
import type { SimulationJob } from '../monte-carlo/job'
import { runJob, type Checkpoint, type RunOutcome, type RunRules } from '../monte-carlo/run-job'
import { sizeLimitReason } from './plan'

export interface StepRules extends RunRules {
  /** The error that a quantity of this value is allowed. Steps are not halved for a bias well within it. */
  allowed(value: number, quantity: number): number
}

/** `grid` is the one that the quantity ended on. */
export type ControlledOutcome = (RunOutcome & { grid?: TimeGrid }) | PricingFailure

/** Past these shares of the allowed error, and of the noise, shorter steps gain more than further paths. */
const BIAS_SHARE = { ofAllowed: 1 / 3, ofNoise: 1 / 2 }
/** What a run of fixed size is allowed, as a share of its value. Above that its steps answer to its noise alone. */
export const NEGLIGIBLE_ERROR = 1e-6
/** Bounds the work where the bias falls too slowly. It stays in the interval all the same. */
const MAX_HALVINGS = 7

function biasMatters({ stepError }: Checkpoint, allowed: number): boolean {
  return (
    stepError !== undefined &&
    stepError.significant > Math.max(BIAS_SHARE.ofAllowed * allowed, BIAS_SHARE.ofNoise * stepError.noise)
  )
}

function canHalveSteps({ problem: { base, construction }, layout }: SimulationJob): boolean {
  const { grid } = base.model
  if (!grid?.automatic || 2 * grid.steps > LIMITS.steps) return false
  return !sizeLimitReason(
    { construction, layout },
    { steps: 2 * grid.steps, dimension: 2 * layout.dimension },
  )
}

/** The job for some of its quantities, with every step cut in two. */
function onHalvedSteps(job: SimulationJob, kept: number[]): SimulationJob {
  const grids = new Map<TimeGrid | undefined, TimeGrid>()
  const halved = (inputs: PricingInputs): PricingInputs => {
    const { grid } = inputs.model
    if (grid && !grids.has(grid)) grids.set(grid, halveSteps(grid))
    return withModel(inputs, { grid: grids.get(grid) })
  }
  const quantities = kept.map((index) => job.quantities[index])
  const used = unique(quantities.flatMap(({ terms }) => terms.map(({ scenario }) => scenario)))
  const [base, [payoff]] = [halved(job.problem.base), job.problem.payoffs]
  const mixture = job.mixture && mixtureOnHalvedSteps(job.mixture, base)
  const dimension = estimatorFor(job.estimator, base, payoff).dimension(base, payoff) + (mixture ? 1 : 0)
  return {
    estimator: job.estimator,
    problem: { ...job.problem, base },
    scenarios: used.map((scenario) => halved(job.scenarios[scenario])),
    quantities: quantities.map((quantity) => ({
      ...quantity,
      terms: quantity.terms.map((term) => ({ ...term, scenario: used.indexOf(term.scenario) })),
    })),
    layout: layoutOf(job.layout.sampling, dimension, job.layout.first),
    mixture,
  }
}

/** A finer run that the time limit cuts short may be worse than the run before it. */
function narrower(coarser: ControlledOutcome, finer: ControlledOutcome): ControlledOutcome {
  if (coarser instanceof PricingFailure || finer instanceof PricingFailure) return finer
  const isWorse = finer.stopped === 'time' && coarser.estimate.halfWidth < finer.estimate.halfWidth
  return isWorse ? { ...coarser, at: finer.at } : finer
}

/** As `runJob`, which is all that it does on typed steps or none. */
export async function runWithStepControl(
  job: SimulationJob,
  context: PricingContext,
  rules: StepRules,
  halvings = 0,
): Promise<ControlledOutcome[]> {
  const mayHalve = halvings < MAX_HALVINGS && canHalveSteps(job)
  const biased: number[] = []
  const found = await runJob(job, context, {
    ...rules,
    stopFor(checkpoint, quantity) {
      const stopped = rules.stopFor?.(checkpoint, quantity)
      if (
        stopped ||
        !mayHalve ||
        !biasMatters(checkpoint, rules.allowed(checkpoint.estimate.value, quantity))
      )
        return stopped
      biased.push(quantity)
      // This outcome stands only if the time limit leaves no better one.
      return 'time'
    },
  })
  const { grid } = job.problem.base.model
  const outcomes = found.map((own): ControlledOutcome =>
    own instanceof PricingFailure ? own : { ...own, grid },
  )
  if (biased.length === 0 || context.now() > rules.deadline) return outcomes

  const finer = await runWithStepControl(
    onHalvedSteps(job, biased),
    context,
    {
      deadline: rules.deadline,
      allowed: (value, place) => rules.allowed(value, biased[place]),
      stopFor: (checkpoint, place) => rules.stopFor?.(checkpoint, biased[place]),
      onCheckpoint: (checkpoint, place, fraction) =>
        rules.onCheckpoint?.(checkpoint, biased[place], fraction),
    },
    halvings + 1,
  )
  biased.forEach((quantity, place) => (outcomes[quantity] = narrower(outcomes[quantity], finer[place])))
  return outcomes
}
