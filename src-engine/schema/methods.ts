import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { name } from './fields'

export const ESTIMATORS = [
  'auto',
  'closed-form',
  'direct',
  'preintegration',
  'curran',
  'conditional',
  'function-control',
  'martingale-control',
  'hedge-control',
  'geometric-control',
] as const
export type EstimatorName = (typeof ESTIMATORS)[number]

export const SAMPLERS = [
  'random',
  'antithetic',
  'systematic',
  'spherical',
  'halton',
  'sobol',
  'lattice',
] as const
export type SamplerName = (typeof SAMPLERS)[number]

export const RANDOMIZATIONS = ['shift', 'permutation', 'nested', 'linear'] as const
export type Randomization = (typeof RANDOMIZATIONS)[number]

export const CONSTRUCTIONS = ['cholesky', 'bridge', 'pca'] as const
export type ConstructionName = (typeof CONSTRUCTIONS)[number]

export const INVERSES = ['wichura', 'moro'] as const
export type InverseName = (typeof INVERSES)[number]

/** The point sets, each with the randomisations that it admits, its default first. */
export const POINT_SETS = {
  halton: ['permutation', 'shift', 'nested', 'linear'],
  sobol: ['linear', 'shift', 'nested'],
  lattice: ['shift'],
} as const satisfies Partial<Record<SamplerName, readonly Randomization[]>>
export type PointSetName = keyof typeof POINT_SETS

export function isPointSet(sampler: SamplerName): sampler is PointSetName {
  return sampler in POINT_SETS
}

/** Korobov generators by lattice size (Dingec and Hormann, section 4). */
export const LATTICE_GENERATORS: Readonly<Record<number, number>> = {
  1021: 306,
  2039: 280,
  4093: 1397,
  8191: 7151,
  16381: 5693,
  32749: 8363,
  65521: 944,
}

export const methodSchema = z.strictObject({
  name,
  estimator: z.enum(ESTIMATORS).default('auto'),
  sampler: z.enum(SAMPLERS).optional(),
  /** Independent units: paths, pairs, rotations, or randomised replications of a point set. */
  samples: z.int().min(2).max(LIMITS.samples).optional(),
  points: z.int().min(1).max(LIMITS.points).optional(),
  randomization: z.enum(RANDOMIZATIONS).optional(),
  construction: z.enum(CONSTRUCTIONS).optional(),
  inverse: z.enum(INVERSES).optional(),
})
export type Method = z.infer<typeof methodSchema>

export const settingsSchema = z.strictObject({
  seed: z.int().min(0).default(1),
  tolerance: z.number().min(0).max(1).default(0.001),
  absoluteTolerance: z.number().min(0).optional(),
  maxSeconds: z.number().positive().max(LIMITS.seconds).default(60),
  /** The relative 95% half-width at which methods are compared; 0.01 when absent. No price depends on it. */
  marginOfError: z.number().min(1e-9).max(1).optional(),
  greeks: z.boolean().default(false),
  threads: z.int().min(1).max(LIMITS.threads).optional(),
})
export type Settings = z.infer<typeof settingsSchema>
