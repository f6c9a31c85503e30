import type { Block, Workspace } from '../kernels/workspace'
import type { InverseName, Randomization, SamplerName } from '../schema/methods'

/** Where the normals come from, and how many of them. */
export interface Sampling {
  sampler: SamplerName
  seed: number
  /** The number of independent units: paths, pairs, rotations or replications. The maximum, in a run to a tolerance. */
  samples: number
  pointSet?: PointSetSampling
}

export interface PointSetSampling {
  /** Points per replication. The maximum, in a run to a tolerance. */
  points: number
  randomization: Randomization
  inverse: InverseName
  /** Coordinates past these are pseudo-random. */
  dimensions?: number
}

/**
 * The paths `point` to `point + points` of each of the units `unit` to `unit + units`. In a block, each unit's paths
 * are adjacent.
 */
export interface Span {
  unit: number
  units: number
  point: number
  points: number
}

/**
 * Fills the block with a span's normals, which depend only on the seed and the span. Unused columns hold arbitrary
 * normals.
 */
export type Fill = (span: Span) => void

export interface Sampler {
  pathsPerUnit(dimension: number, sampling: Sampling): number
  create(workspace: Workspace, normals: Block, sampling: Sampling): Fill
}

/** Ids of the independent random streams of one seed. The Sobol and Halton kernels have ids of their own. */
export const STREAMS = { paths: 0, rotation: 1, latticeShift: 2, padding: 3, probe: 4 } as const
