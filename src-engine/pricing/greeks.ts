import type { Estimate, Greeks } from '../analysis/results'
import { exactPrice } from '../formulas/exact-price'
import { PricingFailure } from '../models/paths'
import type { PricingContext } from './context'
import {
  differencesPlan,
  exactDifference,
  exactly,
  simulateDifferences,
  type Difference,
  type Subject,
} from './differences'
import { breathe } from './dispatch'
import { MOST_PAIRED_FACTORS, sensitivitiesOf, type Sensitivity, type Smoothness } from './sensitivities'

export interface GreeksRequest extends Subject {
  /** How the price itself was found: exactly, or on so many paths. */
  pricePaths: number
  /** Delta and gamma to the one underlying, where the estimator gave them with the price. */
  own?: { delta: Estimate; gamma: Estimate }
  deadline: number
}

/** Under `auto` the Greeks take as many paths as the price did, within these bounds. */
const AUTO_PATHS = { smooth: 2 ** 12, rough: 2 ** 16, most: 2 ** 18 }

/** Widens an interval by what the size of the shift may have left. */
function withTruncation({ value, stdError, halfWidth }: Estimate, truncation: number): Estimate {
  return { value, stdError, halfWidth: halfWidth + truncation * Math.abs(value) }
}

type Possible = Sensitivity & { difference: Difference }
const isPossible = (sensitivity: Sensitivity): sensitivity is Possible => sensitivity.difference !== undefined

class Findings {
  readonly greeks: Greeks = { delta: {}, gamma: {}, vega: {}, foreignRho: {}, correlation: {} }
  readonly warnings: string[] = []
  readonly settled = new Set<string>()

  record({ label, store, truncation }: Sensitivity, estimate: Estimate): void {
    store(this.greeks, withTruncation(estimate, truncation))
    this.settled.add(label)
  }

  open(sensitivities: Sensitivity[]): Possible[] {
    return sensitivities.filter(isPossible).filter(({ label }) => !this.settled.has(label))
  }
}

async function simulate(request: GreeksRequest, findings: Findings, context: PricingContext): Promise<void> {
  const { base, payoff, own, pricePaths, deadline } = request
  const paths = (smooth: boolean): number =>
    Math.min(AUTO_PATHS.most, Math.max(pricePaths, AUTO_PATHS[smooth ? 'smooth' : 'rough']))
  const finest = findings.open(sensitivitiesOf(base, 'smooth', !own))
  const plan = differencesPlan(
    request,
    finest.flatMap(({ difference }) => difference.map(({ setting }) => setting)),
    paths,
  )
  const rough: Smoothness = payoff.kind === 'barrier' ? 'jumping' : 'kinked'
  const wanted = plan.smooth ? finest : findings.open(sensitivitiesOf(base, rough, !own))
  const outcomes = await simulateDifferences(
    request,
    plan,
    wanted.map(({ difference }) => difference),
    context,
    { deadline },
  )
  outcomes.forEach(
    (outcome, i) => outcome instanceof PricingFailure || findings.record(wanted[i], outcome.estimate),
  )
  if (outcomes.some((outcome) => 'stopped' in outcome && outcome.stopped === 'time')) {
    findings.warnings.push('The time limit cut the Greeks’ runs short, so another run may give other digits.')
  }
}

/** Exact where every shifted price is, and otherwise simulated on the price's own random numbers. */
export async function greeksOf(
  request: GreeksRequest,
  context: PricingContext,
): Promise<{ greeks: Greeks; warnings: string[] }> {
  const { base, payoff, own } = request
  const findings = new Findings()
  const isExact = request.pricePaths === 0 && exactPrice(base, payoff) !== undefined
  const all = sensitivitiesOf(base, isExact ? 'exact' : 'smooth', !own)
  for (const sensitivity of isExact ? findings.open(all) : []) {
    await breathe(context)
    const estimate = exactDifference(payoff, sensitivity.difference)
    if (estimate) findings.record(sensitivity, estimate)
  }
  if (findings.open(all).length > 0) await simulate(request, findings, context)

  const { greeks, warnings, settled } = findings
  base.factors.forEach(({ name }, i) => {
    // A currency that only sets a drift: the payment does not depend on where it stands.
    const known = i < base.observed ? own : { delta: exactly(0), gamma: exactly(0) }
    if (known) [greeks.delta[name], greeks.gamma[name]] = [known.delta, known.gamma]
  })
  const missing = all.map(({ label }) => label).filter((label) => !settled.has(label))
  if (missing.length > 0) warnings.push(`No valid shifted model could be priced for: ${missing.join('; ')}.`)
  if (base.factors.length > MOST_PAIRED_FACTORS) {
    warnings.push(
      `With more than ${MOST_PAIRED_FACTORS} factors, correlations are shifted all together and not pair by pair.`,
    )
  }
  return { greeks, warnings }
}
