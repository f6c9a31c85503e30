// The order in which a run's paths are simulated. It depends on the sampling and the dimension alone, never on the
// threads or the clock, and results are merged in this order, so a seed gives the same digits everywhere.
import { LANES } from '../kernels/workspace'
import type { Sampling, Span } from '../sampling/sampler'
import { SAMPLER_BY_NAME } from '../sampling/samplers'

/** A range of paths that one thread accumulates. A fold's control variate coefficients come from the other folds. */
export interface Chunk extends Span {
  fold: number
  /** The run may be estimated, and stopped, after this chunk. */
  checkpoint: boolean
}

export interface Layout {
  sampling: Sampling
  dimension: number
  /** Paths in a block. */
  width: number
  /** Where the first checkpoint falls: after so many points of each replication, or so many units. */
  first: number
}

/** A block's normals fill about a quarter of a megabyte, so that the block stays in cache. */
const BLOCK_VALUES = 2 ** 15
const MAX_WIDTH = 256
/** A chunk takes a few milliseconds, so that Cancel need not wait long. */
const CHUNK_VALUES = 2 ** 19
const CHUNK_PATHS = 2 ** 14
const FOLDS = 64
const CHECKPOINT_GROWTH = 1.2

const powerOfTwoBelow = (value: number): number => 2 ** Math.floor(Math.log2(value))

export function pathsPerUnit({ sampling, dimension }: Pick<Layout, 'sampling' | 'dimension'>): number {
  return SAMPLER_BY_NAME[sampling.sampler].pathsPerUnit(dimension, sampling)
}

/** Sobol and Halton replications can all be extended together. A lattice cannot, and many replications are taken in turn. */
export function extendsReplications({ sampler, samples }: Sampling): boolean {
  return (sampler === 'sobol' || sampler === 'halton') && samples <= FOLDS
}

/** `minSize` is the smallest size at which the run may stop, in points of a replication or in units. */
export function layoutOf(sampling: Sampling, dimension: number, minSize?: number): Layout {
  const inCache = Math.min(MAX_WIDTH, Math.max(2 * LANES, powerOfTwoBelow(BLOCK_VALUES / dimension)))
  if (!extendsReplications(sampling))
    return { sampling, dimension, width: inCache, first: Math.min(minSize ?? 2, sampling.samples) }
  const points = pathsPerUnit({ sampling, dimension })
  const width = Math.max(LANES, Math.min(inCache, powerOfTwoBelow(Math.min(points, minSize ?? points))))
  return { sampling, dimension, width, first: Math.min(points, minSize ?? width) }
}

function maxChunkPaths({ dimension, width }: Layout): number {
  return Math.max(width, Math.min(CHUNK_PATHS, powerOfTwoBelow(CHUNK_VALUES / dimension)))
}

function* stretch(
  layout: Layout,
  replication: number,
  from: number,
  to: number,
  checkpoint: boolean,
): Generator<Chunk> {
  const most = maxChunkPaths(layout)
  for (let point = from; point < to; point += most) {
    const points = Math.min(most, to - point)
    yield {
      fold: replication,
      unit: replication,
      units: 1,
      point,
      points,
      checkpoint: checkpoint && point + points === to,
    }
  }
}

/** The replications advance together, a chunk at a time, so that a few chunks of a very large trade make an estimate. */
function* inDoublingRounds(layout: Layout): Generator<Chunk> {
  const { samples } = layout.sampling
  const [points, most] = [pathsPerUnit(layout), maxChunkPaths(layout)]
  for (let from = 0, to = layout.first; from < points; from = to, to = Math.min(points, 2 * to)) {
    for (let point = from; point < to; point += most) {
      const end = Math.min(to, point + most)
      for (let replication = 0; replication < samples; replication++)
        yield* stretch(layout, replication, point, end, end === to && replication === samples - 1)
    }
  }
}

/** Returns whether a checkpoint is due after so many units. */
function checkpoints({ first, sampling }: Layout): (done: number) => boolean {
  let next = first
  return (done) => {
    if (done < next && done < sampling.samples) return false
    next = done * CHECKPOINT_GROWTH
    return true
  }
}

function* replicationByReplication(layout: Layout): Generator<Chunk> {
  const isDue = checkpoints(layout)
  for (let replication = 0; replication < layout.sampling.samples; replication++)
    yield* stretch(layout, replication, 0, pathsPerUnit(layout), isDue(replication + 1))
}

function* inWholeUnits(layout: Layout): Generator<Chunk> {
  const { samples } = layout.sampling
  const points = pathsPerUnit(layout)
  const isDue = checkpoints(layout)
  const perBlock = Math.max(1, Math.floor(layout.width / points))
  const smallest = Math.min(perBlock, Math.ceil(samples / FOLDS))
  const largest = Math.max(1, Math.floor(maxChunkPaths(layout) / points))
  for (let unit = 0, index = 0; unit < samples; index++) {
    const grown = smallest * Math.max(1, Math.floor(unit / FOLDS / smallest))
    const units = Math.min(grown, largest, samples - unit)
    // Cross-fitting needs at least two folds, so the first chunk is never a checkpoint.
    yield { fold: index % FOLDS, unit, units, point: 0, points, checkpoint: index > 0 && isDue(unit + units) }
    unit += units
  }
}

export function generateChunks(layout: Layout): Generator<Chunk> {
  if (extendsReplications(layout.sampling)) return inDoublingRounds(layout)
  return layout.sampling.pointSet ? replicationByReplication(layout) : inWholeUnits(layout)
}
