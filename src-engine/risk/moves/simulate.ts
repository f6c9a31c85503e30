// Normal and Student t scenarios with a given covariance, on any of the samplers.
import { listOf, sum } from '../../base/collections'
import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { inWorkspace } from '../../kernels/workspace'
import { chiSquareQuantile } from '../../numerics/chi-square'
import { dot, matrixOf, symmetricEigen, type Matrix } from '../../numerics/matrix'
import { normalCdf } from '../../numerics/normal'
import { MAX_ROTATED_DIMENSIONS } from '../../sampling/rotations'
import type { Sampling } from '../../sampling/sampler'
import { SAMPLER_BY_NAME } from '../../sampling/samplers'
import { isPointSet, LATTICE_GENERATORS, POINT_SETS } from '../../schema/methods'
import type { MarketMoves } from '../../schema/studies/market-moves'

type Draw = Pick<MarketMoves, 'scenarios' | 'count' | 'sampler' | 'degrees'> & { seed: number }

const WIDTH = 64
const GROUPS = 16
/** A lattice cannot be cut short, and the smallest has 1,021 points. */
const MIN_LATTICES = 8
/** An eigenvalue of a correlation matrix below this is rounding. */
const NO_VARIANCE = 1e-12
/** Keeps the scenarios' random numbers apart from those of the paths that price them. */
const SEED_OFFSET = 0x5ce7a210

/** For each column, its loadings on the principal components of the sample correlations, largest first. */
function loadingsOf(columns: Float64Array[]): Matrix {
  const centred = columns.map((column) => {
    const mean = sum(column) / column.length
    return column.map((value) => value - mean)
  })
  const norms = centred.map((column) => Math.sqrt(dot(column, column)))
  const { values, vectors } = symmetricEigen(
    matrixOf(columns.length, columns.length, (i, j) =>
      norms[i] * norms[j] > 0 ? dot(centred[i], centred[j]) / (norms[i] * norms[j]) : 0,
    ),
  )
  const rank = Math.max(1, values.filter((value) => value > NO_VARIANCE).length)
  return matrixOf(
    columns.length,
    rank,
    (i, k) => norms[i] * vectors[k][i] * Math.sqrt(values[k] / (columns[i].length - 1)),
  )
}

/** The sampler's settings, and the end of each independent group of scenarios. */
function planDraw({ count, sampler, seed }: Draw, dimension: number): { sampling: Sampling; ends: number[] } {
  const own = { sampler, seed: seed + SEED_OFFSET }
  if (isPointSet(sampler)) {
    const sizes = Object.keys(LATTICE_GENERATORS).map(Number)
    const size = sizes.findLast((points) => points * GROUPS <= count) ?? sizes[0]
    const copies = Math.min(
      Math.max(MIN_LATTICES, Math.round(count / size)),
      Math.floor(LIMITS.scenarios / size),
    )
    const ends =
      sampler === 'lattice'
        ? listOf(copies, (i) => (i + 1) * size)
        : listOf(GROUPS, (i) => Math.ceil(((i + 1) * count) / GROUPS))
    const pointSet = { points: ends[0], randomization: POINT_SETS[sampler][0], inverse: 'wichura' } as const
    return { sampling: { ...own, samples: ends.length, pointSet }, ends }
  }
  const perUnit = SAMPLER_BY_NAME[sampler].pathsPerUnit(dimension, { ...own, samples: 1 })
  if (perUnit > 2 * MAX_ROTATED_DIMENSIONS)
    throw new InputError(
      `The ${sampler} sampler takes up to ${formatCount(MAX_ROTATED_DIMENSIONS)} dimensions, and these scenarios have ${formatCount(dimension)}. Choose another.`,
    )
  const total = Math.max(count, 2 * GROUPS * perUnit)
  const samples = Math.ceil(total / perUnit)
  const ends = listOf(2 * GROUPS, (i) =>
    Math.min(total, perUnit * Math.floor(((i + 1) * samples) / (2 * GROUPS))),
  )
  return { sampling: { ...own, samples }, ends }
}

/** Calls `take` with each scenario's independent normals, in order. */
function forEachPoint(
  sampling: Sampling,
  dimension: number,
  ends: number[],
  take: (normals: Float64Array, scenario: number) => void,
): void {
  const sampler = SAMPLER_BY_NAME[sampling.sampler]
  const perUnit = sampler.pathsPerUnit(dimension, sampling)
  const total = ends[ends.length - 1]
  const { values, fill } = inWorkspace(WIDTH, (workspace) => {
    const block = workspace.block(dimension)
    return { values: block.values, fill: sampler.create(workspace, block, sampling) }
  })
  const normals = new Float64Array(dimension)
  const units = sampling.pointSet ? 1 : Math.max(1, Math.floor(WIDTH / perUnit))
  for (let unit = 0, scenario = 0; scenario < total; unit += units) {
    const size = sampling.pointSet ? ends[unit] - scenario : perUnit
    for (let point = 0; point < size; point += WIDTH) {
      const points = Math.min(WIDTH, size - point)
      fill({ unit, units, point, points })
      for (let path = 0; path < units * points && scenario < total; path++) {
        for (let i = 0; i < dimension; i++) normals[i] = values[i * WIDTH + path]
        take(normals, scenario++)
      }
    }
  }
}

/**
 * Turns a normal into what makes other normals Student's t of variance one. Every sampler's points are each a vector
 * of independent normals, so one more coordinate gives a chi-square that is independent of the rest.
 */
function studentScale(degrees: number): (normal: number) => number {
  const quantile = chiSquareQuantile(degrees)
  return (normal) =>
    Math.sqrt((degrees - 2) / quantile(normalCdf(-Math.abs(normal)), normal < 0 ? 'lower' : 'upper'))
}

/** Moves of mean zero with the sample covariance of `returns`. There are more than `count` where whole units need it. */
export function simulateMoves(
  returns: Float64Array[],
  draw: Draw,
): { moves: Float64Array[]; replications: number[] } {
  if (draw.count * returns.length > LIMITS.revaluations)
    throw new InputError(
      `${formatCount(draw.count)} scenarios of ${formatCount(returns.length)} spots, volatilities and rates are too many: the limit is ${formatCount(LIMITS.revaluations)} moves. Lower the count.`,
    )
  const scaleOf = draw.scenarios === 'student' ? studentScale(draw.degrees) : undefined
  // The chi-square takes the first coordinate, where point sets are most even, since it shapes the tail.
  const loadings = loadingsOf(returns).map((row) => Float64Array.from(scaleOf ? [0, ...row] : row))
  const dimension = loadings[0].length
  const { sampling, ends } = planDraw(draw, dimension)
  const moves = returns.map(() => new Float64Array(ends[ends.length - 1]))
  forEachPoint(sampling, dimension, ends, (normals, scenario) => {
    const scale = scaleOf?.(normals[0]) ?? 1
    for (let i = 0; i < moves.length; i++) moves[i][scenario] = scale * dot(loadings[i], normals)
  })
  return { moves, replications: ends }
}
