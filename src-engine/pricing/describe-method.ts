import { formatCount } from '../base/format'
import type { TimeGrid } from '../models/time-grid'
import type { Checkpoint } from '../monte-carlo/run-job'
import type { SamplerName } from '../schema/methods'
import type { MethodUsed } from '../schema/results/row'
import type { Plan } from './plan'

const ESTIMATOR_WORDS: Record<Plan['estimator'], string> = {
  direct: 'The payoff itself',
  preintegration: 'Preintegration',
  curran: 'Curran’s bound with six controls',
  conditional: 'Conditional Monte Carlo',
  'function-control': 'The payoff with a function control',
  'martingale-control': 'Conditional Monte Carlo with a martingale control',
  'hedge-control': 'Hedge controls',
  'geometric-control': 'The payoff with the geometric average’s option as a control',
}

const UNIT_WORDS: Record<SamplerName, string> = {
  random: 'random paths',
  antithetic: 'antithetic pairs',
  systematic: 'systematic rotations',
  spherical: 'spherical rotations',
  halton: 'Halton points',
  sobol: 'Sobol points',
  lattice: 'lattice points',
}

const RANDOMIZATION_WORDS = {
  shift: 'random shift',
  permutation: 'permuted digits',
  nested: 'nested scramble',
  linear: 'linear scramble',
}
const CONSTRUCTION_WORDS = { cholesky: 'Cholesky', bridge: 'Brownian bridge', pca: 'PCA' }

function describeSampling(
  { estimator, construction, layout, mixture }: Plan,
  { samples, paths }: Checkpoint,
): MethodUsed {
  const { sampler, pointSet } = layout.sampling
  const what = mixture ? 'The payoff with importance sampling' : ESTIMATOR_WORDS[estimator]
  const used = { estimator, sampler, samples, construction }
  if (!pointSet)
    return { ...used, description: `${what}, on ${formatCount(samples)} ${UNIT_WORDS[sampler]}.` }
  const { randomization, inverse } = pointSet
  const points = paths / samples
  const how = `${RANDOMIZATION_WORDS[randomization]}, ${CONSTRUCTION_WORDS[construction]}`
  const description = `${what}, on ${formatCount(samples)} copies of ${formatCount(points)} ${UNIT_WORDS[sampler]} (${how}).`
  return { ...used, points, randomization, inverse, description }
}

export function describeRun(plan: Plan, checkpoint: Checkpoint, grid?: TimeGrid): MethodUsed {
  const used = describeSampling(plan, checkpoint)
  if (!grid || !checkpoint.stepError) return used
  const [{ steps }, { bound }] = [grid, checkpoint.stepError]
  const description = `${used.description} Extrapolated from ${formatCount(steps / 2)} and ${formatCount(steps)} time steps; the interval includes their bias.`

  return { ...used, steps, biasBound: bound, description }
}

export const BY_FORMULA: MethodUsed = { estimator: 'closed-form', description: 'A closed form.' }
export const AS_DECIDED: MethodUsed = {
  estimator: 'closed-form',
  description: 'No simulation: the payment is already certain.',
}
