// One trade's prices in markets too far apart to share a job, since dates have passed or levels have been fixed. Each
// is run on the same seed and size, and their differences are taken replication by replication.
import { sum } from '../base/collections'
import { InputError } from '../base/errors'
import { dependentSum, exact, scaled, type Estimate } from '../base/estimate'
import { warning, type Warning } from '../base/warnings'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { stepErrorOf } from '../monte-carlo/extrapolation'
import type { Checkpoint } from '../monte-carlo/run-job'
import { studentQuantile975 } from '../numerics/student'
import { differencesPlan, exactPriceBy, simulateDifferences } from '../pricing/differences'
import { methodRefusal, prepareTrade } from '../pricing/entries'
import { tooManySteps } from '../pricing/plan'
import type { Payoff } from '../products/payoff'
import { resolveTrade } from '../products/registry'
import type { Method, Settings } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { TradeLife } from '../schema/results/life-cycle'

/** A trade in one market. */
export interface TradeState {
  inputs: PricingInputs
  payoff: Payoff
  life: TradeLife
}

export type PairedPrice = Pick<Checkpoint, 'estimate' | 'replications' | 'stepChanges'>

/** Under `auto` each price takes as many paths as the caller asks, within these bounds. */
const AUTO_PATHS = { smooth: 2 ** 12, rough: 2 ** 16, most: 2 ** 20 }
/** Numbers that agree to this differ by rounding alone, as a time does that is reached from two dates. */
const ROUNDING = 1e-12

const CUT_SHORT = warning(
  'time-limit',
  'The time limit cut a revaluation short. Its interval is wider, and another run may give other digits.',
)

/** Throws an `InputError` that says why, if the trade has no price there. */
export function stateOf(
  trade: Trade,
  { market, model }: { market: ResolvedMarket; model: ResolvedModel },
  method: Method,
): TradeState {
  const resolved = resolveTrade(trade, market)
  const prepared = prepareTrade(market, model, trade, resolved)
  if ('refusal' in prepared) throw new InputError(prepared.refusal)
  const refusal =
    methodRefusal(method, { market, model, trade }, prepared.payoff) ?? tooManySteps(prepared.inputs)
  if (refusal) throw new InputError(refusal)
  return { ...prepared, life: resolved.life }
}

/** Whether plain data is equal but for rounding. An absent field is an undefined one. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a === 'number' && typeof b === 'number')
    return Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b))
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  const [first, second] = [a, b] as Record<string, unknown>[]
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].every((key) =>
    isSameData(first[key], second[key]),
  )
}

export interface PairedRun {
  method: Method
  settings: Settings
  /** About how many paths `auto` needed to reach the tolerance. */
  paths?: number
  context: PricingContext
  warn(warning: Warning): void
  onPriced?(fraction: number): void
}

async function priceOf({ inputs, payoff }: TradeState, run: PairedRun): Promise<PairedPrice> {
  const { method, settings, paths = 0, context } = run
  await yieldAndCheckCancel(context)
  const known = exactPriceBy(method, inputs, payoff)
  if (known !== undefined && !Number.isFinite(known))
    throw new PricingFailure('The price overflowed, so there is no result.')
  if (known !== undefined) return { estimate: exact(known) }
  const task = { base: inputs, payoff, method, seed: settings.seed, tolerance: settings.tolerance }
  const deadline = context.now() + settings.maxSeconds
  const size = (smooth: boolean): number =>
    Math.min(AUTO_PATHS.most, Math.max(paths, AUTO_PATHS[smooth ? 'smooth' : 'rough']))
  const plan = differencesPlan(task, [], size, () => context.now() > deadline)
  const [outcome] = await simulateDifferences(task, plan, [[{ inputs, weight: 1 }]], context, { deadline })
  if (outcome instanceof PricingFailure) throw outcome
  if (outcome.stopped === 'time') run.warn(CUT_SHORT)
  return outcome
}

/** A state that is the same as the one before it shares its price. Throws an `InputError` if one has none. */
export async function pairedPrices(states: TradeState[], run: PairedRun): Promise<PairedPrice[]> {
  const prices: PairedPrice[] = []
  try {
    for (const [i, state] of states.entries()) {
      const before = states[i - 1]
      const isSame =
        before && isSameData(before.inputs, state.inputs) && isSameData(before.payoff, state.payoff)
      prices.push(isSame ? prices[i - 1] : await priceOf(state, run))
      run.onPriced?.((i + 1) / states.length)
    }
  } catch (error) {
    throw error instanceof PricingFailure ? new InputError(error.message) : error
  }
  return prices
}

/** after - before. Where their replications cannot be paired, the errors add, which holds under any correlation. */
export function pairedChange(before: PairedPrice, after: PairedPrice): Estimate {
  if (before === after) return exact(0)
  const unpaired = dependentSum([after.estimate, scaled(before.estimate, -1)])
  const [first, second] = [before.replications, after.replications]
  if (!first || first.length !== second?.length) return unpaired
  const { value } = unpaired
  const count = first.length
  const stdError = Math.sqrt(sum(first.map((own, i) => (second[i] - own - value) ** 2)) / (count - 1) / count)
  const change = { value, stdError, halfWidth: stdError * studentQuantile975(count - 1) }
  const [coarse, later] = [before.stepChanges ?? [], after.stepChanges ?? []]
  // The time steps' bias is that of the difference, where both runs measured it on as many grids.
  const bounds =
    coarse.length === later.length
      ? [coarse.map((own, level) => exact(later[level].value - own.value))]
      : [coarse, later]
  return {
    ...change,
    halfWidth: change.halfWidth + sum(bounds.map((changes) => stepErrorOf(change, changes).bound)),
  }
}
