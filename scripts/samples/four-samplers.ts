import type { Method } from '../../src-engine/schema/methods'

/** Teng and Zhao's four estimators, each on the same number of independent samples, as in their tables. */
export function fourSamplers(samples: number): Method[] {
  return [
    { name: 'Plain Monte Carlo', estimator: 'direct', sampler: 'random', samples },
    { name: 'Antithetic', estimator: 'direct', sampler: 'antithetic', samples },
    { name: 'Systematic', estimator: 'direct', sampler: 'systematic', samples },
    { name: 'Spherical', estimator: 'direct', sampler: 'spherical', samples },
  ]
}
