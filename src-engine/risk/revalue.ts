import { exact, type Estimate } from '../base/estimate'
import { warning, type Warning } from '../base/warnings'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { dynamicsOf } from '../models/registry'
import { isOverdue, type PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import {
  differencesPlan,
  exactDifference,
  exactPriceBy,
  OUT_OF_TIME,
  simulateDifferences,
  type Difference,
} from '../pricing/differences'
import { methodRefusal, prepareTrade } from '../pricing/entries'
import { tooManySteps } from '../pricing/plan'
import { hasTypedSteps, TYPED_STEPS } from '../pricing/step-bias'
import { resolveTrade } from '../products/registry'
import type { Method, Settings } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import { bumpCorrelation, bumpSpot } from './bumps'
import type { Shock } from './shock'

export interface Position {
  market: ResolvedMarket
  model: ResolvedModel
  trade: Trade
  method: Method
  settings: Settings
}

export type Revaluation = (Estimate & { warnings?: Warning[] }) | { error: string }

const CUT_SHORT = warning(
  'time-limit',
  'The time limit cut a scenario’s run short. Its interval is wider, and another run may give other digits.',
)

/** Under `auto` every scenario takes this many paths. */
const AUTO_PATHS = { smooth: 2 ** 11, rough: 2 ** 15 }

/** The shocked inputs, or why there are none. */
function shocked(
  base: PricingInputs,
  { spot = {}, vol = {}, correlation = 0 }: Shock,
): PricingInputs | string {
  let inputs: PricingInputs | undefined = base
  for (const [i, factor] of base.market.factors.entries()) {
    if (i < base.contract.underlyings.length && spot[factor.name])
      inputs = bumpSpot(inputs, i, spot[factor.name] * factor.spot)
    if (!inputs)
      return `${spot[factor.name] > -1 ? 'The forward' : 'The spot'} of ${factor.name} would be zero or less.`
    if (vol[factor.name]) inputs = dynamicsOf(inputs).bumpVol(i, vol[factor.name])
    if (!inputs)
      return `The volatility of ${factor.name} would be below zero${dynamicsOf(base).volPillars(i) ? ', or its total variance would fall' : ''}.`
  }
  if (correlation === 0 || base.market.factors.length < 2) return inputs
  return bumpCorrelation(inputs, () => true, correlation) ?? 'The shifted correlations cannot hold together.'
}

/** The change in one unit's price under each shock, on common random numbers. */
export async function revalue(
  { market, model, trade, method, settings }: Position,
  shocks: Shock[],
  context: PricingContext,
): Promise<Revaluation[]> {
  await yieldAndCheckCancel(context)
  const prepared = prepareTrade(market, model, trade, resolveTrade(trade, market, { forScenarios: true }))
  if ('refusal' in prepared) return shocks.map(() => ({ error: prepared.refusal }))
  const { inputs: base, payoff } = prepared
  const refusal = methodRefusal(method, { market, model, trade }, payoff) ?? tooManySteps(base)
  if (refusal) return shocks.map(() => ({ error: refusal }))
  const deadline = context.now() + settings.maxSeconds
  const isExact = exactPriceBy(method, base, payoff) !== undefined
  const toSimulate = new Map<number, Difference>()
  const results = shocks.map((shock, index): Revaluation | undefined => {
    const inputs = shocked(base, shock)
    if (typeof inputs === 'string') return { error: inputs }
    if (inputs === base) return exact(0)
    const difference = [
      { inputs, weight: 1 },
      { inputs: base, weight: -1 },
    ]
    if (isExact && isOverdue(context, deadline)) return { error: OUT_OF_TIME }
    const byFormula = isExact ? exactDifference(payoff, difference) : undefined
    if (!byFormula) toSimulate.set(index, difference)
    return byFormula && exact(byFormula.value)
  })
  if (toSimulate.size === 0) return results as Revaluation[]

  const task = { base, payoff, method, seed: settings.seed, tolerance: settings.tolerance }
  const differences = [...toSimulate.values()]
  try {
    const plan = differencesPlan(
      task,
      differences.map(([{ inputs }]) => inputs),
      (smooth) => AUTO_PATHS[smooth ? 'smooth' : 'rough'],
      () => context.now() > deadline,
    )
    const outcomes = await simulateDifferences(task, plan, differences, context, { deadline })
    for (const [place, index] of [...toSimulate.keys()].entries()) {
      const outcome = outcomes[place]
      if (outcome instanceof PricingFailure) {
        results[index] = { error: outcome.message }
        continue
      }
      const warnings = [
        ...(hasTypedSteps(base) ? [TYPED_STEPS] : []),
        ...(outcome.stopped === 'time' ? [CUT_SHORT] : []),
      ]
      results[index] = { ...outcome.estimate, ...(warnings.length > 0 && { warnings }) }
    }
    return results as Revaluation[]
  } catch (error) {
    if (error instanceof PricingFailure) return results.map((result) => result ?? { error: error.message })
    throw error
  }
}
