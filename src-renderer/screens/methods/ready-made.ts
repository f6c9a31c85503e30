import {
  isPointSet,
  POINT_SETS,
  type EstimatorName,
  type Method,
  type SamplerName,
} from '../../../src-engine/schema/methods'

export const ESTIMATOR_LABELS: Record<EstimatorName, string> = {
  auto: 'Auto',
  'closed-form': 'Closed form',
  direct: 'Direct payoff',
  preintegration: 'Preintegration',
  curran: 'Curran conditioning and controls',
  conditional: 'Conditional Monte Carlo',
  'function-control': 'Function control',
  'geometric-control': 'Geometric control',
  'martingale-control': 'Martingale control',
  'hedge-control': 'Hedge control',
}

export const SAMPLER_LABELS: Record<SamplerName, string> = {
  random: 'Random',
  antithetic: 'Antithetic',
  systematic: 'Systematic',
  spherical: 'Spherical',
  halton: 'Halton',
  sobol: 'Sobol',
  lattice: 'Lattice',
}

export const READY_MADE: { title: string; methods: Method[] }[] = [
  {
    title: 'Everyday',
    methods: [
      { name: 'Auto', estimator: 'auto' },
      { name: 'Closed form', estimator: 'closed-form' },
      { name: 'Preintegration', estimator: 'preintegration' },
      { name: 'Hedge control', estimator: 'hedge-control', sampler: 'random' },
    ],
  },
  {
    title: 'Teng and Zhao',
    methods: [
      { name: 'Plain Monte Carlo', estimator: 'direct', sampler: 'random' },
      { name: 'Antithetic', estimator: 'direct', sampler: 'antithetic' },
      { name: 'Systematic', estimator: 'direct', sampler: 'systematic' },
      { name: 'Spherical', estimator: 'direct', sampler: 'spherical' },
    ],
  },
  {
    title: 'Quasi-Monte Carlo (Liu)',
    methods: [
      { name: 'Sobol', estimator: 'direct', sampler: 'sobol' },
      { name: 'Lattice', estimator: 'direct', sampler: 'lattice' },
      { name: 'Halton, shifted', estimator: 'direct', sampler: 'halton', randomization: 'shift' },
      { name: 'Halton, permuted', estimator: 'direct', sampler: 'halton', randomization: 'permutation' },
      { name: 'Halton, nested', estimator: 'direct', sampler: 'halton', randomization: 'nested' },
      { name: 'Halton, linear', estimator: 'direct', sampler: 'halton', randomization: 'linear' },
    ],
  },
  {
    title: 'Dingec and Hörmann',
    methods: [
      { name: 'Curran, random', estimator: 'curran', sampler: 'random' },
      { name: 'Curran, Sobol', estimator: 'curran', sampler: 'sobol' },
      { name: 'Curran, lattice', estimator: 'curran', sampler: 'lattice' },
    ],
  },
  {
    title: 'Liang and Xu',
    methods: [
      { name: 'Conditional', estimator: 'conditional', sampler: 'random' },
      { name: 'Function control', estimator: 'function-control', sampler: 'random' },
      { name: 'Martingale control', estimator: 'martingale-control', sampler: 'random' },
    ],
  },
]

/** The sampler, given or by default. Undefined for a closed form, and where auto is left to choose. */
export function samplerOf({ estimator, sampler }: Method): SamplerName | undefined {
  return sampler ?? (estimator === 'auto' || estimator === 'closed-form' ? undefined : 'sobol')
}

/** A key that is equal for methods with the same estimator, sampler and randomisation. */
export function kindOf(method: Method): string {
  const sampler = samplerOf(method)
  const randomization = sampler && isPointSet(sampler) && (method.randomization ?? POINT_SETS[sampler][0])
  return [method.estimator, sampler, randomization].join()
}

/** The unit in which a sampler's independent samples are counted, as shown to the user. */
export function sampleUnit(sampler: SamplerName): string {
  if (isPointSet(sampler)) return 'copies'
  return { random: 'paths', antithetic: 'pairs', systematic: 'rotations', spherical: 'rotations' }[sampler]
}

export function summaryOf(method: Method): string {
  const { estimator, samples, points, randomization, construction } = method
  const sampler = samplerOf(method)
  if (!sampler)
    return estimator === 'auto' ? 'Chooses for each trade, and runs to the tolerance' : 'Exact formula'
  return [
    ESTIMATOR_LABELS[estimator],
    SAMPLER_LABELS[sampler],
    randomization,
    construction === 'pca' ? 'PCA' : construction,
    samples && `${samples.toLocaleString('en-US')} ${sampleUnit(sampler)}`,
    points && `${points.toLocaleString('en-US')} points`,
  ]
    .filter(Boolean)
    .join(' · ')
}
