import type { Block, Workspace } from '../kernels/workspace'
import type { InverseName, Randomization, SamplerName } from '../schema/methods'

/** Where the normals come from, and how many of them. */
export interface Sampling {
  sampler: SamplerName
  seed: number
  /** Independent units: paths, pairs, rotations or randomised copies. The most, in a run to a tolerance. */
  samples: number
  pointSet?: PointSetSampling
}

export interface PointSetSampling {
  /** Points in a copy. The most, in a run to a tolerance. */
  points: number
  randomization: Randomization
  inverse: InverseName
  /** Coordinates past these are pseudo-random. */
  dimensions?: number
}

/** The same stretch of paths from each of several units. In a block, each unit's paths lie side by side. */
export interface Span {
  unit: number
  units: number
  point: number
  points: number
}

/** Fills the block with a span's paths. They depend on the seed and the span alone. Columns past it hold any normals. */
export type Fill = (span: Span) => void

export interface Sampler {
  pathsPerUnit(dimension: number, sampling: Sampling): number
  create(workspace: Workspace, normals: Block, sampling: Sampling): Fill
}

/** Keeps apart the random streams that one seed feeds. The Sobol and Halton kernels have numbers of their own. */
export const STREAMS = { paths: 0, rotation: 1, latticeShift: 2, padding: 3, probe: 4 } as const
