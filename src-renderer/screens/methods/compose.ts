import { isPointSet, LATTICE_GENERATORS, POINT_SETS, type Method } from '../../../src-engine/schema/methods'
import { samplerOf } from './ready-made'

const SOBOL_SIZES = Array.from({ length: 21 }, (_, power) => 2 ** (power + 4))

/** The sizes that a point set comes in. Undefined where any size will do. */
export function pointChoices(method: Method): number[] | undefined {
  const sampler = samplerOf(method)
  if (sampler === 'lattice') return Object.keys(LATTICE_GENERATORS).map(Number)
  return sampler === 'sobol' ? SOBOL_SIZES : undefined
}

export function randomizationChoices(method: Method): readonly NonNullable<Method['randomization']>[] {
  const sampler = samplerOf(method)
  return sampler && isPointSet(sampler) ? POINT_SETS[sampler] : []
}

/** The method with another estimator or sampler, dropping the options that no longer apply. */
export function recomposed(method: Method, change: Partial<Pick<Method, 'estimator' | 'sampler'>>): Method {
  const { name, estimator, sampler, construction } = { ...method, ...change }
  if (estimator === 'closed-form') return { name, estimator }
  if (estimator === 'auto' && method.estimator !== 'auto') return { name, estimator }
  // 100,000 paths must not turn into 100,000 rotations, so sizes do not carry over to another sampler.
  if ('sampler' in change) return { name, estimator, sampler, construction }
  return { ...method, estimator }
}
