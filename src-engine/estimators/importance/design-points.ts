// Design points, as in the first-order reliability method: the points of the region where the payoff is positive that
// lie nearest the origin of the normals, and so are the likeliest ways to be paid.
import { listOf } from '../../base/collections'
import { fill } from '../../kernels/vectors'
import { inWorkspace, roundUpToLanes, type Block, type Vector, type Workspace } from '../../kernels/workspace'
import type { PricingInputs } from '../../models/inputs'
import { PricingFailure } from '../../models/paths'
import { dynamicsOf } from '../../models/registry'
import { dot, matrixOf, type Matrix } from '../../numerics/matrix'
import { bindPayoff } from '../../products/evaluate'
import { Observations } from '../../products/observations'
import type { Payoff } from '../../products/payoff'
import { createConstruction, dimensionOf } from '../../sampling/construction'
import { drawNormals } from '../../sampling/random'
import { STREAMS } from '../../sampling/sampler'

const RARE_BELOW = 6
const SEARCH_STEPS = 40
const GRADIENT_BUMP = 1e-4
const START_DISTANCE = 4
const RANDOM_STARTS = 8
/** Points nearer to each other than this are one. */
const MIN_SEPARATION = 0.5

/** Simulates whatever is put in `normals`, through a Brownian bridge, so that the first few coordinates carry most of the variance. */
interface Probe {
  normals: Block
  increments: Block
  logs: Block
  margins(): Vector
}

function createProbe(workspace: Workspace, inputs: PricingInputs, payoff: Payoff): Probe {
  const model = dynamicsOf(inputs)
  const timeline = model.timeline()
  const normals = workspace.block(dimensionOf(timeline))
  const { increments, apply } = createConstruction(workspace, 'bridge', timeline, normals)
  const { logs, simulate } = model.createPaths(workspace, increments)
  const observations = new Observations(workspace, logs)
  const { margin } = bindPayoff(workspace, payoff, observations)
  const out = workspace.row()
  const margins = (): Vector => {
    apply()
    simulate()
    observations.logsHaveChanged()
    margin(out)
    return out
  }
  return { normals, increments, logs, margins }
}

/** Whether only a handful of so many paths pay. The probe has its own seed, so only `isLate` can change the answer. */
export function paysRarely(
  inputs: PricingInputs,
  payoff: Payoff,
  paths: number,
  isLate: () => boolean,
): boolean {
  const width = 32
  return inWorkspace(width, (workspace) => {
    const probe = createProbe(workspace, inputs, payoff)
    let paying = 0
    for (let path = 0; path < paths && paying < RARE_BELOW; path += width) {
      if (path > 0 && isLate()) return false
      drawNormals(probe.normals.values, 0, STREAMS.probe, path)
      for (const margin of probe.margins()) if (margin > 0) paying++
    }
    return paying < RARE_BELOW
  })
}

const lengthOf = (point: number[]): number => Math.sqrt(dot(point, point))
const slopesOf = (values: Vector, count: number): number[] =>
  listOf(count, (i) => (values[i + 1] - values[0]) / GRADIENT_BUMP)

/** For a finite-difference gradient: the point on the first path, and on each further path the point with one coordinate bumped. */
function marginsAround(probe: Probe, point: number[]): Vector {
  point.forEach((coordinate, i) => {
    fill(probe.normals.row(i), coordinate)
    probe.normals.row(i)[i + 1] += GRADIENT_BUMP
  })
  return probe.margins()
}

/** The unit normal toward the paying region, and the distance to its linearised boundary. */
function linearisedBoundary(probe: Probe, point: number[]): { normal: number[]; gap: number } | undefined {
  const margins = marginsAround(probe, point)
  const slopes = slopesOf(margins, point.length)
  const steepness = lengthOf(slopes)
  return steepness > 0
    ? { normal: slopes.map((slope) => slope / steepness), gap: -margins[0] / steepness }
    : undefined
}

/**
 * The Hasofer-Lind iteration, damped. It oscillates near a corner, where several conditions must all hold, so the
 * second half of the passes only projects onto the boundary.
 */
function searchDesignPoint(probe: Probe, start: number[], isLate: () => boolean): number[] | undefined {
  let point = start
  for (let pass = 0; pass < 2 * SEARCH_STEPS && !isLate(); pass++) {
    const edge = linearisedBoundary(probe, point)
    if (!edge) return undefined
    const { normal, gap } = edge
    const reach = dot(normal, point) + gap
    const walking = pass >= SEARCH_STEPS
    const step = normal.map((entry, i) => (walking ? gap * entry : reach * entry - point[i]))
    if (walking ? gap < 0.05 : lengthOf(step) < 0.01) return point
    const share = Math.min(walking ? 1 : pass < SEARCH_STEPS / 2 ? 0.7 : 0.2, 2 / lengthOf(step))
    point = point.map((coordinate, i) => coordinate + share * step[i])
  }
  return undefined
}

/**
 * The origin, a far move each way in each underlying, since a rainbow can be paid by any one of them, and some moves
 * at random, since a path can also be paid by first raising its own volatility.
 */
function startingPoints(probe: Probe, underlyingCount: number, count: number): Matrix {
  const { logs, normals } = probe
  drawNormals(normals.values, 0, STREAMS.probe, 0)
  const random = matrixOf(
    count > underlyingCount ? RANDOM_STARTS : 0,
    count,
    (path, i) => normals.row(i)[path],
  )
  fill(normals.values, 0)
  const origin = listOf(count, () => 0)
  marginsAround(probe, origin)
  const moves = listOf(underlyingCount, (i) => slopesOf(logs.row(logs.height - 1 - i), count)).filter(
    (move) => lengthOf(move) > 0,
  )
  const far = (move: number[], sign: number): number[] =>
    move.map((entry) => (sign * START_DISTANCE * entry) / lengthOf(move))
  return [
    origin,
    ...moves.flatMap((move) => [far(move, 1), far(move, -1)]),
    ...random.map((move) => far(move, 1)),
  ]
}

function searchFrom(probe: Probe, start: number[], isLate: () => boolean): number[] | undefined {
  try {
    if (!searchDesignPoint(probe, start, isLate)) return undefined
    // The search has left its last point on the first path.
    const { values, height, width } = probe.increments
    return listOf(height, (row) => values[row * width])
  } catch (error) {
    // A search that wanders into overflow has only failed to find a point.
    if (error instanceof PricingFailure) return undefined
    throw error
  }
}

/** The design points as increments of the model, the nearest first. The search ends once `isLate`. */
export function findDesignPoints(inputs: PricingInputs, payoff: Payoff, isLate: () => boolean): Matrix {
  const timeline = dynamicsOf(inputs).timeline()
  const count = Math.min(
    dimensionOf(timeline),
    Math.max(31, Math.min(4 * timeline.drivers, 127), timeline.drivers),
  )
  return inWorkspace(roundUpToLanes(count + 1), (workspace) => {
    const probe = createProbe(workspace, inputs, payoff)
    const found: Matrix = []
    for (const start of startingPoints(probe, inputs.contract.underlyings.length, count)) {
      const point = searchFrom(probe, start, isLate)
      if (
        point &&
        found.every((known) => lengthOf(known.map((value, i) => value - point[i])) > MIN_SEPARATION)
      )
        found.push(point)
    }
    return found.sort((a, b) => lengthOf(a) - lengthOf(b))
  })
}
