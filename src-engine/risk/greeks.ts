import { exact, type Estimate } from '../base/estimate'
import { warning, type Warning } from '../base/warnings'
import { PricingFailure } from '../models/paths'
import { dynamicsOf } from '../models/registry'
import { isOverdue, type PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import {
  differencesPlan,
  exactDifference,
  OUT_OF_TIME,
  simulateDifferences,
  type Difference,
} from '../pricing/differences'
import type { GreeksRequest } from '../pricing/price-group'
import { hasTypedSteps, TYPED_STEPS } from '../pricing/step-bias'
import { hasJumps } from '../products/payoff'
import type { Greeks } from '../schema/results/row'
import { listSensitivities, MAX_PAIRED_FACTORS, type Sensitivity, type Smoothness } from './sensitivities'

/** Under `auto` the Greeks take as many paths as the price did, within these bounds. */
const AUTO_PATHS = { smooth: 2 ** 12, rough: 2 ** 16, most: 2 ** 18 }

const SHRINKS = [1, 1 / 4, 1 / 16, 1 / 64, 1 / 256]
const AGREEMENT = 1e-6
const MAX_NAMED = 6

/** Widens an interval by the truncation error of the bump. */
function withTruncation({ value, stdError, halfWidth }: Estimate, truncation: number): Estimate {
  return { value, stdError, halfWidth: halfWidth + truncation * Math.abs(value) }
}

type Possible = Sensitivity & { difference: Difference }
const isPossible = (sensitivity: Sensitivity): sensitivity is Possible => sensitivity.difference !== undefined

class GreeksCollector {
  readonly greeks: Greeks = { delta: {}, gamma: {}, vega: {}, foreignRho: {}, correlation: {} }
  readonly warnings: Warning[] = []
  private readonly settled = new Set<string>()
  private readonly omitted = new Map<string, string[]>()

  record({ label, store, truncation }: Sensitivity, estimate: Estimate): void {
    store(this.greeks, withTruncation(estimate, truncation))
    this.settled.add(label)
  }

  omit({ label }: Sensitivity, reason: string): void {
    this.omitted.set(reason, [...(this.omitted.get(reason) ?? []), label])
    this.settled.add(label)
  }

  has({ label }: Sensitivity): boolean {
    return this.settled.has(label)
  }

  open(sensitivities: Sensitivity[]): Possible[] {
    return sensitivities.filter(isPossible).filter((sensitivity) => !this.has(sensitivity))
  }

  omissions(): Warning[] {
    return [...this.omitted].map(([reason, labels]) => {
      const more = labels.length > MAX_NAMED ? `, and ${labels.length - MAX_NAMED} more` : ''
      return warning('greeks-omitted', `Left out: ${labels.slice(0, MAX_NAMED).join('; ')}${more}. ${reason}`)
    })
  }
}

/** A formula's finite difference is accepted once a bump four times smaller agrees with it. At a kink, none ever does. */
async function differentiateFormula(
  request: GreeksRequest,
  collector: GreeksCollector,
  context: PricingContext,
): Promise<void> {
  const precision = dynamicsOf(request.base).formulaPrecision()
  let previous = new Map<string, number>()
  for (const shrink of SHRINKS) {
    const values = new Map<string, number>()
    for (const sensitivity of collector.open(listSensitivities(request, 'exact', shrink))) {
      await yieldAndCheckCancel(context)
      if (isOverdue(context, request.deadline)) {
        collector.omit(sensitivity, OUT_OF_TIME)
        continue
      }
      const found = exactDifference(request.payoff, sensitivity.difference)
      if (!found) continue
      const coarser = previous.get(sensitivity.label) ?? NaN
      values.set(sensitivity.label, found.value)
      if (
        Math.abs(found.value - coarser) <=
        (precision ?? AGREEMENT) * Math.abs(coarser) + 10 * found.rounding
      )
        collector.record(
          sensitivity,
          precision
            ? { value: found.value, stdError: 0, halfWidth: Math.abs(found.value - coarser) }
            : exact(coarser),
        )
      else if (shrink === SHRINKS.at(-1))
        collector.omit(sensitivity, 'The price has a kink here, so it has no derivative.')
    }
    if (values.size === 0) return
    previous = values
  }
}

async function simulate(
  request: GreeksRequest,
  finest: Possible[],
  collector: GreeksCollector,
  context: PricingContext,
): Promise<void> {
  const { payoff, pricePaths, deadline } = request
  const paths = (smooth: boolean): number =>
    Math.min(AUTO_PATHS.most, Math.max(pricePaths, AUTO_PATHS[smooth ? 'smooth' : 'rough']))
  const plan = differencesPlan(
    request,
    finest.flatMap(({ difference }) => difference.map(({ inputs }) => inputs)),
    paths,
    () => context.now() > deadline,
  )
  const rough: Smoothness = hasJumps(payoff) ? 'jumping' : 'kinked'
  const wanted = plan.smooth ? finest : collector.open(listSensitivities(request, rough))
  const outcomes = await simulateDifferences(
    request,
    plan,
    wanted.map(({ difference }) => difference),
    context,
    { deadline },
  )
  outcomes.forEach((outcome, i) => {
    if (outcome instanceof PricingFailure) collector.omit(wanted[i], outcome.message)
    else collector.record(wanted[i], outcome.estimate)
  })
  // A simulated price has said this already.
  if (pricePaths === 0 && hasTypedSteps(request.base)) collector.warnings.push(TYPED_STEPS)
  if (outcomes.some((outcome) => 'stopped' in outcome && outcome.stopped === 'time')) {
    collector.warnings.push(
      warning(
        'time-limit',
        'The time limit cut the Greeks’ runs short, so another run may give other digits.',
      ),
    )
  }
}

/** Exact where every bumped price is, and otherwise simulated on the price's own random numbers. */
export async function computeGreeks(
  request: GreeksRequest,
  context: PricingContext,
): Promise<{ greeks: Greeks; warnings: Warning[] }> {
  const { base, own } = request
  const collector = new GreeksCollector()
  if (request.pricePaths === 0) await differentiateFormula(request, collector, context)
  const all = listSensitivities(request, 'smooth')
  const unsettled = collector.open(all)
  if (unsettled.length > 0) await simulate(request, unsettled, collector, context)
  for (const sensitivity of all)
    if (!collector.has(sensitivity)) collector.omit(sensitivity, 'No shift either way leaves a valid model.')

  const { greeks, warnings } = collector
  base.market.factors.forEach(({ name }, i) => {
    // A currency that only enters a quanto adjustment: the payoff does not depend on its spot.
    const known = i < base.contract.underlyings.length ? own : { delta: exact(0), gamma: exact(0) }
    if (known) [greeks.delta[name], greeks.gamma[name]] = [known.delta, known.gamma]
  })
  if (base.market.factors.length > MAX_PAIRED_FACTORS) {
    warnings.push(
      warning(
        'greeks-omitted',
        `With more than ${MAX_PAIRED_FACTORS} factors, correlations are shifted all together and not pair by pair.`,
      ),
    )
  }
  return { greeks, warnings: [...warnings, ...collector.omissions()] }
}
