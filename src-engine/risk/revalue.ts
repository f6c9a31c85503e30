// One trade, prepared once, in many scenarios on common random numbers.
import { warning, type Warning } from '../base/warnings'
import { exactPrice } from '../estimators/registry'
import { PricingFailure } from '../models/paths'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import {
  differencesPlan,
  exactPriceBy,
  simulateDifferences,
  type Difference,
  type PricingTask,
} from '../pricing/differences'
import { hasTypedSteps, TYPED_STEPS } from '../pricing/step-bias'
import { unreliableInterval } from '../pricing/warnings'
import { applyShock } from './apply-shock'
import { shockAt, type ScenarioSet, type Shock } from './shock'

/** Plain data, which any thread can be sent. */
export interface RevaluationTask extends PricingTask {
  kind: 'revaluation'
  scenarios: Shock[] | ScenarioSet
  /** What each scenario takes under `auto`, by whether the estimator is smooth. */
  paths: { smooth: number; rough: number }
  maxSeconds: number
}

/** The change in one unit's price, by scenario. */
export interface Changes {
  /** NaN where there is no price. */
  values: Float64Array
  /** For the scenarios that were simulated. */
  errors: Map<number, { stdError: number; halfWidth: number }>
  /** Each reason why some scenario has no price. */
  failures: string[]
  warnings: Warning[]
}

const CUT_SHORT = warning(
  'time-limit',
  'The time limit cut a scenario’s run short. Its interval is wider, and another run may give other digits.',
)
const FEW_PATHS = warning(
  'rare-payoff',
  'A scenario’s change rests on a few bursts of volatility, so its interval may be far too narrow.',
)
/** A change below this share of the price is the rounding of its formula. */
const ROUNDING = 4e-15
const SCENARIOS_BETWEEN_PAUSES = 64

export const scenarioCount = (scenarios: Shock[] | ScenarioSet): number =>
  Array.isArray(scenarios) ? scenarios.length : scenarios.count

async function simulate(
  task: RevaluationTask,
  wanted: Map<number, Difference>,
  changes: Changes,
  context: PricingContext,
): Promise<void> {
  const differences = [...wanted.values()]
  const deadline = context.now() + task.maxSeconds
  const plan = differencesPlan(
    task,
    differences.map(([{ inputs }]) => inputs),
    (smooth) => task.paths[smooth ? 'smooth' : 'rough'],
    () => context.now() > deadline,
  )
  const outcomes = await simulateDifferences(task, plan, differences, context, {
    deadline,
  })
  for (const [place, index] of [...wanted.keys()].entries()) {
    const outcome = outcomes[place]
    if (outcome instanceof PricingFailure) {
      changes.failures.push(outcome.message)
      continue
    }
    const { value, ...error } = outcome.estimate
    changes.values[index] = value
    changes.errors.set(index, error)
  }
  if (outcomes.some((outcome) => 'stopped' in outcome && unreliableInterval(task.base, plan, outcome)))
    changes.warnings.push(FEW_PATHS)
  if (hasTypedSteps(task.base)) changes.warnings.push(TYPED_STEPS)
  if (outcomes.some((outcome) => 'stopped' in outcome && outcome.stopped === 'time'))
    changes.warnings.push(CUT_SHORT)
}

/** By formula wherever the method has one. A scenario that does not move the trade is not priced: its change is exactly zero. */
export async function revalue(task: RevaluationTask, context: PricingContext): Promise<Changes> {
  const { base, payoff, method, scenarios } = task
  const values = new Float64Array(scenarioCount(scenarios)).fill(NaN)
  const changes: Changes = { values, errors: new Map(), failures: [], warnings: [] }
  const price = exactPriceBy(method, base, payoff)
  const toSimulate = new Map<number, Difference>()
  for (let index = 0; index < values.length; index++) {
    if (index % SCENARIOS_BETWEEN_PAUSES === 0) await yieldAndCheckCancel(context)
    const inputs = applyShock(
      base,
      payoff,
      Array.isArray(scenarios) ? scenarios[index] : shockAt(scenarios, index),
    )
    if (typeof inputs === 'string') {
      changes.failures.push(inputs)
      continue
    }
    const change =
      inputs === base ? 0 : price === undefined ? NaN : (exactPrice(inputs, payoff) ?? NaN) - price
    if (Number.isFinite(change))
      values[index] = Math.abs(change) < ROUNDING * Math.abs(price ?? 0) ? 0 : change
    else
      toSimulate.set(index, [
        { inputs, weight: 1 },
        { inputs: base, weight: -1 },
      ])
  }
  try {
    if (toSimulate.size > 0) await simulate(task, toSimulate, changes, context)
  } catch (error) {
    if (!(error instanceof PricingFailure)) throw error
    changes.failures.push(error.message)
  }
  return { ...changes, failures: [...new Set(changes.failures)] }
}
