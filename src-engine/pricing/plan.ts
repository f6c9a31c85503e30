// Turns a method into a plan for one contract: its defaults filled in, and for `auto` the choices made.
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import type { SimulatedEstimatorName, Start } from '../estimators/estimator'
import { findDesignPoints, paysRarely } from '../estimators/importance/design-points'
import { guideFor } from '../estimators/importance/garch-guide'
import { mixtureAbout, type Mixture } from '../estimators/importance/mixture'
import { estimatorFor, strongestEstimator } from '../estimators/registry'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { extendsReplications, layoutOf, pathsPerUnit, type Layout } from '../monte-carlo/chunks'
import type { Payoff } from '../products/payoff'
import { MAX_PCA_STEPS } from '../sampling/construction'
import { MAX_ROTATED_DIMENSIONS } from '../sampling/rotations'
import type { Sampling } from '../sampling/sampler'
import {
  isPointSet,
  POINT_SETS,
  type ConstructionName,
  type Method,
  type SamplerName,
} from '../schema/methods'

export interface Plan {
  estimator: SimulatedEstimatorName
  construction: ConstructionName
  layout: Layout
  mixture?: Mixture
}

const DEFAULT_SAMPLES: Record<SamplerName, number> = {
  random: 100_000,
  antithetic: 100_000,
  systematic: 1000,
  spherical: 1000,
  halton: 16,
  sobol: 16,
  lattice: 16,
}
const DEFAULT_POINTS = 4096
const DEFAULT_LATTICE_POINTS = 4093
const CURRAN_REPLICATIONS = 50
const CURRAN_PCA_FIXINGS = 400
/** Up to here PCA's dense product costs less than it gains over the bridge. */
const PCA_DATES = 64

/** `auto` draws later coordinates pseudo-randomly, which is faster and, after a bridge, no worse. */
const AUTO_QUASI_DIMENSIONS = 64
/**
 * The smallest runs on which `auto` may stop. With 16 replications of a skewed payoff, the stopping rule favours runs
 * that understate their error, and Student's t covers only 92% of the time.
 */
const STARTS = {
  smooth: { replications: 32, points: 64 },
  rough: { replications: 32, points: 128 },
  rare: { replications: 32, points: 1024 },
} satisfies Record<string, Start>
const MIN_UNITS: Partial<Record<SamplerName, number>> = {
  random: 4096,
  antithetic: 2048,
  systematic: 256,
  spherical: 256,
}
/** A payoff counts as rare if only a handful of so many paths pay. Hedges and smoothing cope with rarer ones. */
const PROBE_PATHS = { direct: 256, other: 4096 }

const stepsOf = ({ model, contract }: PricingInputs): number => model.grid?.steps ?? contract.times.length

function bestConstruction(
  estimator: SimulatedEstimatorName,
  sampler: SamplerName,
  inputs: PricingInputs,
  auto: boolean,
): ConstructionName {
  // The other samplers are rotation invariant, so a construction would only cost time. Preintegration is the exception:
  // it scales the variance of the principal components under any sampler.
  if (!isPointSet(sampler) && estimator !== 'preintegration') return 'cholesky'
  if (inputs.model.grid) return 'bridge'
  const maxDates =
    estimator === 'curran' ? CURRAN_PCA_FIXINGS : auto && estimator === 'preintegration' ? 16 : PCA_DATES
  return inputs.contract.times.length <= maxDates ? 'pca' : 'bridge'
}

/** A method's own sampling, with the defaults filled in. */
export function samplingOf(method: Method, seed: number): Sampling {
  const sampler = method.sampler ?? 'sobol'
  const isCurranSet = method.estimator === 'curran' && isPointSet(sampler)
  const samples = method.samples ?? (isCurranSet ? CURRAN_REPLICATIONS : DEFAULT_SAMPLES[sampler])
  if (!isPointSet(sampler)) return { sampler, seed, samples }
  const pointSet = {
    points: method.points ?? (sampler === 'lattice' ? DEFAULT_LATTICE_POINTS : DEFAULT_POINTS),
    randomization: method.randomization ?? POINT_SETS[sampler][0],
    inverse: method.inverse ?? 'wichura',
  }
  return { sampler, seed, samples, pointSet }
}

/**
 * A run that goes on to the tolerance, and starts no smaller than the method's own size. Sobol and Halton
 * replications double in length where they can; otherwise units are added.
 */
function openEndedLayout(method: Method, seed: number, dimension: number, start: Start): Layout {
  const { sampler, pointSet } = samplingOf(method, seed)
  const samples = Math.max(method.samples ?? 0, MIN_UNITS[sampler] ?? start.replications)
  if (!pointSet) return layoutOf({ sampler, seed, samples: LIMITS.samples }, dimension, samples)
  const padded = { ...pointSet, dimensions: AUTO_QUASI_DIMENSIONS }
  const lengthened = { sampler, seed, samples, pointSet: { ...padded, points: LIMITS.points } }
  if (extendsReplications(lengthened))
    return layoutOf(lengthened, dimension, Math.max(method.points ?? 0, start.points))
  return layoutOf({ sampler, seed, samples: LIMITS.replications, pointSet: padded }, dimension, samples)
}

/** Checked before anything else, since even planning on such a grid is slow. */
export function tooManySteps(inputs: PricingInputs): string | undefined {
  const steps = stepsOf(inputs)
  if (steps <= LIMITS.steps) return undefined
  return `This trade takes ${formatCount(steps)} time steps under this model; the limit is ${formatCount(LIMITS.steps)}.`
}

export function sizeLimitReason(
  { construction, layout: { sampling } }: Pick<Plan, 'construction' | 'layout'>,
  { steps, dimension }: { steps: number; dimension: number },
): string | undefined {
  if (dimension > LIMITS.dimension)
    return `A path of this trade takes ${formatCount(dimension)} normals; the limit is ${formatCount(LIMITS.dimension)}.`
  if (construction === 'pca' && steps > MAX_PCA_STEPS) {
    return `PCA is limited to ${formatCount(MAX_PCA_STEPS)} time steps, and this trade has ${formatCount(steps)}. Use the bridge construction.`
  }
  if (
    (sampling.sampler === 'spherical' || sampling.sampler === 'systematic') &&
    dimension > MAX_ROTATED_DIMENSIONS
  ) {
    return `The ${sampling.sampler} sampler rotates all ${formatCount(dimension)} dimensions of this trade for each sample, which takes too long past ${formatCount(MAX_ROTATED_DIMENSIONS)}. Use auto, or the sobol sampler with a bridge.`
  }
  return undefined
}

/** Throws a `PricingFailure` that says why, if the estimator cannot price this contract. */
export function planWith(
  estimator: SimulatedEstimatorName,
  method: Method,
  inputs: PricingInputs,
  payoff: Payoff,
  seed: number,
): Plan {
  const auto = method.estimator === 'auto'
  const work = estimatorFor(estimator, inputs, payoff)
  const unsupportedReason = auto ? undefined : work.unsupportedReason?.(inputs, payoff, inputs)
  if (unsupportedReason) throw new PricingFailure(unsupportedReason)
  const dimension = work.dimension(inputs, payoff)
  const start = work.start?.(inputs) ?? STARTS[work.isSmooth(inputs, payoff) ? 'smooth' : 'rough']
  const layout = auto
    ? openEndedLayout(method, seed, dimension, start)
    : layoutOf(samplingOf(method, seed), dimension)
  const construction =
    method.construction ?? bestConstruction(estimator, layout.sampling.sampler, inputs, auto)
  const plan = { estimator, construction, layout }
  const tooLarge = sizeLimitReason(plan, { steps: stepsOf(inputs), dimension })
  if (tooLarge) throw new PricingFailure(tooLarge)
  return plan
}

/** Importance sampling, where the payoff is too rare for the estimator. */
function mixtureFor(
  estimator: SimulatedEstimatorName,
  inputs: PricingInputs,
  payoff: Payoff,
  isLate: () => boolean,
): Mixture | undefined {
  const { targetsDesignPoint } = estimatorFor(estimator, inputs, payoff)
  // An average of one asset has one design point. A basket may have one for each asset.
  if (targetsDesignPoint && inputs.contract.underlyings.length === 1) return undefined
  if (!paysRarely(inputs, payoff, estimator === 'direct' ? PROBE_PATHS.direct : PROBE_PATHS.other, isLate))
    return undefined
  const guide = guideFor(inputs, payoff)
  if (guide) return { centres: [], components: [], guide }
  const points = findDesignPoints(inputs, payoff, isLate)
  if (points.length === 0 || (points.length === 1 && targetsDesignPoint?.(inputs, payoff))) return undefined
  return mixtureAbout(points, inputs)
}

function planAuto(
  method: Method,
  inputs: PricingInputs,
  payoff: Payoff,
  seed: number,
  isLate: () => boolean,
): Plan {
  const estimator = strongestEstimator(inputs, payoff)
  const plan = planWith(estimator, method, inputs, payoff, seed)
  const mixture = mixtureFor(estimator, inputs, payoff, isLate)
  if (!mixture) return plan
  const dimension = planWith('direct', method, inputs, payoff, seed).layout.dimension + 1
  // The mixture is one of increments, so the normals must be the increments.
  return {
    estimator: 'direct',
    construction: 'cholesky',
    mixture,
    layout: openEndedLayout(method, seed, dimension, STARTS.rare),
  }
}

/**
 * Plans a simulation, which may run a pilot of up to 4,096 paths and a search, until `isLate`.
 * `closed-form` gets the plan of `auto`, for bumped
 * inputs that have no formula.
 */
export function choosePlan(
  method: Method,
  inputs: PricingInputs,
  payoff: Payoff,
  seed: number,
  isLate: () => boolean = () => false,
): Plan {
  const { estimator, name } = method
  if (estimator === 'closed-form') return planAuto({ name, estimator: 'auto' }, inputs, payoff, seed, isLate)
  return estimator === 'auto'
    ? planAuto(method, inputs, payoff, seed, isLate)
    : planWith(estimator, method, inputs, payoff, seed)
}

/** The plan at a fixed size of about so many paths, and no fewer than it starts with. */
export function resized(plan: Plan, paths: number): Plan {
  const { sampling, dimension, first } = plan.layout
  const { pointSet } = sampling
  if (pointSet && extendsReplications(sampling)) {
    const points = Math.max(first, 2 ** Math.ceil(Math.log2(paths / sampling.samples)))
    return { ...plan, layout: layoutOf({ ...sampling, pointSet: { ...pointSet, points } }, dimension) }
  }
  const samples = Math.max(first, Math.ceil(paths / pathsPerUnit(plan.layout)))
  return { ...plan, layout: layoutOf({ ...sampling, samples }, dimension) }
}
