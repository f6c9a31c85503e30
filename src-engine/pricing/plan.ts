// Turns a method into a plan for one contract: its defaults filled in, and for `auto` the choices made.
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import type { Start } from '../estimators/estimator'
import { findDesignPoints, paysRarely } from '../estimators/importance/design-points'
import { mixtureAbout, type Mixture } from '../estimators/importance/mixture'
import { estimatorFor, type SimulatedEstimatorName } from '../estimators/registry'
import { PricingFailure } from '../models/paths'
import { isGarch, type Setting } from '../models/setting'
import { layoutOf, lengthensCopies, pathsPerUnit, type Layout } from '../monte-carlo/chunks'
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
const CURRAN_COPIES = 50
const CURRAN_PCA_FIXINGS = 400
/** Up to here PCA's dense product costs less than it gains over the bridge. */
const PCA_DATES = 64

/** `auto` draws later coordinates pseudo-randomly, which is faster and, after a bridge, no worse. */
const AUTO_QUASI_DIMENSIONS = 64
/**
 * The smallest runs on which `auto` may stop. With 16 copies of a skewed payoff, stopping when they happen to agree
 * leaves Student's t covering only 92% of the time.
 */
const STARTS = {
  smooth: { copies: 32, points: 64 },
  rough: { copies: 32, points: 128 },
  rare: { copies: 32, points: 1024 },
} satisfies Record<string, Start>
const MIN_UNITS: Partial<Record<SamplerName, number>> = {
  random: 4096,
  antithetic: 2048,
  systematic: 256,
  spherical: 256,
}
/** A payoff counts as rare if only a handful of so many paths pay. Hedges and smoothing cope with rarer ones. */
const PROBE_PATHS = { direct: 256, other: 4096 }

function stepsOf(setting: Setting): number {
  return setting.type === 'black-scholes' ? setting.times.length : setting.grid.steps
}

function bestConstruction(
  estimator: SimulatedEstimatorName,
  sampler: SamplerName,
  setting: Setting,
  auto: boolean,
): ConstructionName {
  // The other samplers look the same from every direction, so a construction would only cost time, except that
  // preintegration widens the principal components under any sampler.
  if (!isPointSet(sampler) && estimator !== 'preintegration') return 'cholesky'
  if (setting.type !== 'black-scholes') return 'bridge'
  const mostDates =
    estimator === 'curran' ? CURRAN_PCA_FIXINGS : auto && estimator === 'preintegration' ? 16 : PCA_DATES
  return setting.times.length <= mostDates ? 'pca' : 'bridge'
}

/** A method's own sampling, with the defaults filled in. */
export function samplingOf(method: Method, seed: number): Sampling {
  const sampler = method.sampler ?? 'sobol'
  const isCurranSet = method.estimator === 'curran' && isPointSet(sampler)
  const samples = method.samples ?? (isCurranSet ? CURRAN_COPIES : DEFAULT_SAMPLES[sampler])
  if (!isPointSet(sampler)) return { sampler, seed, samples }
  const pointSet = {
    points: method.points ?? (sampler === 'lattice' ? DEFAULT_LATTICE_POINTS : DEFAULT_POINTS),
    randomization: method.randomization ?? POINT_SETS[sampler][0],
    inverse: method.inverse ?? 'wichura',
  }
  return { sampler, seed, samples, pointSet }
}

/**
 * A run with no set end, which starts no smaller than the method's own size. Sobol and Halton copies double in length
 * where they can; otherwise units are added.
 */
function openEndedLayout(method: Method, seed: number, dimension: number, start: Start): Layout {
  const { sampler, pointSet } = samplingOf(method, seed)
  const samples = Math.max(method.samples ?? 0, MIN_UNITS[sampler] ?? start.copies)
  if (!pointSet) return layoutOf({ sampler, seed, samples: LIMITS.samples }, dimension, samples)
  const padded = { ...pointSet, dimensions: AUTO_QUASI_DIMENSIONS }
  const lengthened = { sampler, seed, samples, pointSet: { ...padded, points: LIMITS.points } }
  if (lengthensCopies(lengthened))
    return layoutOf(lengthened, dimension, Math.max(method.points ?? 0, start.points))
  return layoutOf({ sampler, seed, samples: LIMITS.copies, pointSet: padded }, dimension, samples)
}

/** Checked before anything else, since even a look at such a grid takes long. */
export function tooManySteps(setting: Setting): string | undefined {
  const steps = stepsOf(setting)
  if (steps <= LIMITS.steps) return undefined
  return `This trade takes ${formatCount(steps)} time steps under this model; the limit is ${formatCount(LIMITS.steps)}.`
}

function whyTooLarge(
  { construction, layout: { sampling, dimension } }: Plan,
  setting: Setting,
): string | undefined {
  const steps = stepsOf(setting)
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

/** The estimator that gives the most accuracy for the time, unless the payoff is rare. */
function strongestEstimator(setting: Setting, payoff: Payoff): SimulatedEstimatorName {
  const twoLegsOrSum = payoff.kind === 'sum' || payoff.kind === 'two-leg'
  if (isGarch(setting)) return twoLegsOrSum || payoff.kind === 'barrier' ? 'hedge-control' : 'direct'
  if (setting.type !== 'black-scholes')
    return twoLegsOrSum && setting.times.length === 1 ? 'hedge-control' : 'direct'
  if (payoff.kind !== 'sum' && payoff.kind !== 'extreme') return 'direct'
  return estimatorFor('preintegration', setting, payoff).obstacle?.(setting, payoff, setting)
    ? 'direct'
    : 'preintegration'
}

/** Throws a `PricingFailure` that says why, if the estimator cannot price this contract. */
export function planWith(
  estimator: SimulatedEstimatorName,
  method: Method,
  setting: Setting,
  payoff: Payoff,
  seed: number,
): Plan {
  const auto = method.estimator === 'auto'
  const work = estimatorFor(estimator, setting, payoff)
  const obstacle = auto ? undefined : work.obstacle?.(setting, payoff, setting)
  if (obstacle) throw new PricingFailure(obstacle)
  const dimension = work.dimension(setting, payoff)
  const start = work.start?.(setting) ?? STARTS[work.isSmooth(setting, payoff) ? 'smooth' : 'rough']
  const layout = auto
    ? openEndedLayout(method, seed, dimension, start)
    : layoutOf(samplingOf(method, seed), dimension)
  const construction =
    method.construction ?? bestConstruction(estimator, layout.sampling.sampler, setting, auto)
  const plan = { estimator, construction, layout }
  const tooLarge = whyTooLarge(plan, setting)
  if (tooLarge) throw new PricingFailure(tooLarge)
  return plan
}

/** Importance sampling, where the payoff is too rare for the estimator. */
function mixtureFor(
  estimator: SimulatedEstimatorName,
  setting: Setting,
  payoff: Payoff,
): Mixture | undefined {
  const { aimsAtPayment } = estimatorFor(estimator, setting, payoff)
  // An average of one asset is paid in one way. A basket may be paid by any of its assets alone.
  if (aimsAtPayment && setting.observed === 1) return undefined
  if (!paysRarely(setting, payoff, estimator === 'direct' ? PROBE_PATHS.direct : PROBE_PATHS.other))
    return undefined
  const points = findDesignPoints(setting, payoff)
  if (points.length === 0 || (points.length === 1 && aimsAtPayment?.(setting, payoff))) return undefined
  return mixtureAbout(points, setting)
}

function planAuto(method: Method, setting: Setting, payoff: Payoff, seed: number): Plan {
  const estimator = strongestEstimator(setting, payoff)
  const plan = planWith(estimator, method, setting, payoff, seed)
  const mixture = mixtureFor(estimator, setting, payoff)
  if (!mixture) return plan
  const dimension = planWith('direct', method, setting, payoff, seed).layout.dimension + 1
  // The mixture is one of increments, so the normals must be the increments.
  return {
    estimator: 'direct',
    construction: 'cholesky',
    mixture,
    layout: openEndedLayout(method, seed, dimension, STARTS.rare),
  }
}

/** For a contract that is to be simulated. A formula is left to `auto`'s choice, which shifted settings may need. */
export function choosePlan(method: Method, setting: Setting, payoff: Payoff, seed: number): Plan {
  const { estimator, name } = method
  if (estimator === 'closed-form') return planAuto({ name, estimator: 'auto' }, setting, payoff, seed)
  return estimator === 'auto'
    ? planAuto(method, setting, payoff, seed)
    : planWith(estimator, method, setting, payoff, seed)
}

/** The plan at a fixed size of about so many paths, and no fewer than it starts with. */
export function resized(plan: Plan, paths: number): Plan {
  const { sampling, dimension, first } = plan.layout
  const { pointSet } = sampling
  if (pointSet && lengthensCopies(sampling)) {
    const points = Math.max(first, 2 ** Math.ceil(Math.log2(paths / sampling.samples)))
    return { ...plan, layout: layoutOf({ ...sampling, pointSet: { ...pointSet, points } }, dimension) }
  }
  const samples = Math.max(first, Math.ceil(paths / pathsPerUnit(plan.layout)))
  return { ...plan, layout: layoutOf({ ...sampling, samples }, dimension) }
}
