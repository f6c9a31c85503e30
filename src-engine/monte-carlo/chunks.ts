// The order in which a run's paths are made. It depends on the sampling and the dimension alone, never on the threads
// or the clock, and results are merged in this order: that is what makes a seed give the same digits everywhere.
import { LANES } from '../kernels/workspace'
import type { Sampling, Span } from '../sampling/sampler'
import { SAMPLER_BY_NAME } from '../sampling/samplers'

/** A stretch of the run that one thread tallies. Control coefficients for a fold come from the other folds. */
export interface Chunk extends Span {
  fold: number
  /** The run may be read, and stopped, after this piece. */
  checkpoint: boolean
}

export interface Layout {
  sampling: Sampling
  dimension: number
  /** Paths in a block. */
  width: number
  /** Where the first checkpoint falls: after so many points of each copy, or so many units. */
  first: number
}

/** A block's normals fill about a quarter of a megabyte, so that the block stays in cache. */
const BLOCK_VALUES = 2 ** 15
const WIDEST = 256
/** A piece takes a few milliseconds, so that Cancel need not wait long. */
const CHUNK_VALUES = 2 ** 19
const CHUNK_PATHS = 2 ** 14
const FOLDS = 64
const CHECKPOINT_GROWTH = 1.2

const powerOfTwoBelow = (value: number): number => 2 ** Math.floor(Math.log2(value))

export function pathsPerUnit({ sampling, dimension }: Pick<Layout, 'sampling' | 'dimension'>): number {
  return SAMPLER_BY_NAME[sampling.sampler].pathsPerUnit(dimension, sampling)
}

/** Sobol and Halton copies can all be lengthened together. A lattice cannot, and many copies are taken in turn. */
export function lengthensCopies({ sampler, samples }: Sampling): boolean {
  return (sampler === 'sobol' || sampler === 'halton') && samples <= FOLDS
}

/** `least` is the smallest size at which the run may stop, in points a copy or in units. */
export function layoutOf(sampling: Sampling, dimension: number, least?: number): Layout {
  const inCache = Math.min(WIDEST, Math.max(2 * LANES, powerOfTwoBelow(BLOCK_VALUES / dimension)))
  if (!lengthensCopies(sampling))
    return { sampling, dimension, width: inCache, first: Math.min(least ?? 2, sampling.samples) }
  const points = pathsPerUnit({ sampling, dimension })
  const width = Math.max(LANES, Math.min(inCache, powerOfTwoBelow(Math.min(points, least ?? points))))
  return { sampling, dimension, width, first: Math.min(points, least ?? width) }
}

function mostPaths({ dimension, width }: Layout): number {
  return Math.max(width, Math.min(CHUNK_PATHS, powerOfTwoBelow(CHUNK_VALUES / dimension)))
}

function* stretch(
  layout: Layout,
  copy: number,
  from: number,
  to: number,
  checkpoint: boolean,
): Generator<Chunk> {
  const most = mostPaths(layout)
  for (let point = from; point < to; point += most) {
    const points = Math.min(most, to - point)
    yield { fold: copy, unit: copy, units: 1, point, points, checkpoint: checkpoint && point + points === to }
  }
}

function* inDoublingRounds(layout: Layout): Generator<Chunk> {
  const { samples } = layout.sampling
  const points = pathsPerUnit(layout)
  for (let from = 0, to = layout.first; from < points; from = to, to = Math.min(points, 2 * to)) {
    for (let copy = 0; copy < samples; copy++) yield* stretch(layout, copy, from, to, copy === samples - 1)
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

function* copyByCopy(layout: Layout): Generator<Chunk> {
  const isDue = checkpoints(layout)
  for (let copy = 0; copy < layout.sampling.samples; copy++)
    yield* stretch(layout, copy, 0, pathsPerUnit(layout), isDue(copy + 1))
}

function* inWholeUnits(layout: Layout): Generator<Chunk> {
  const { samples } = layout.sampling
  const points = pathsPerUnit(layout)
  const isDue = checkpoints(layout)
  const perBlock = Math.max(1, Math.floor(layout.width / points))
  const smallest = Math.min(perBlock, Math.ceil(samples / FOLDS))
  const largest = Math.max(1, Math.floor(mostPaths(layout) / points))
  for (let unit = 0, index = 0; unit < samples; index++) {
    const grown = smallest * Math.max(1, Math.floor(unit / FOLDS / smallest))
    const units = Math.min(grown, largest, samples - unit)
    // Coefficients need other folds to come from, so the first piece is never a checkpoint.
    yield { fold: index % FOLDS, unit, units, point: 0, points, checkpoint: index > 0 && isDue(unit + units) }
    unit += units
  }
}

export function generateChunks(layout: Layout): Generator<Chunk> {
  if (lengthensCopies(layout.sampling)) return inDoublingRounds(layout)
  return layout.sampling.pointSet ? copyByCopy(layout) : inWholeUnits(layout)
}
