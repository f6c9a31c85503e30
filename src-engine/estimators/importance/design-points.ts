// Finds the likeliest ways for a payoff to be paid: the points of the paying region that lie nearest the origin.
import { listOf } from '../../base/collections'
import { fill } from '../../kernels/vectors'
import { inWorkspace, roundUpToLanes, type Block, type Vector, type Workspace } from '../../kernels/workspace'
import { createPaths, timelineOf } from '../../models/models'
import { PricingFailure } from '../../models/paths'
import type { Setting } from '../../models/setting'
import { dot, matrixOf, type Matrix } from '../../numerics/matrix'
import { bindPayoff, Observations } from '../../products/evaluate'
import type { Payoff } from '../../products/payoff'
import { createConstruction, dimensionOf } from '../../sampling/construction'
import { drawNormals } from '../../sampling/random'
import { STREAMS } from '../../sampling/sampler'

const RARE_BELOW = 6
const SEARCH_STEPS = 40
const NUDGE = 1e-4
const START_DISTANCE = 4
const RANDOM_STARTS = 8
/** Points nearer to each other than this are one. */
const APART = 0.5

/** Simulates whatever is put in `normals`, through a bridge, so that the first few coordinates say the most. */
interface Probe {
  normals: Block
  increments: Block
  logs: Block
  margins(): Vector
}

function createProbe(workspace: Workspace, setting: Setting, payoff: Payoff): Probe {
  const timeline = timelineOf(setting)
  const normals = workspace.block(dimensionOf(timeline))
  const { increments, apply } = createConstruction(workspace, 'bridge', timeline, normals)
  const { logs, simulate } = createPaths(workspace, setting, increments)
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

/** Whether only a handful of so many paths pay. The probe has its own seed, so the answer is the same for every run. */
export function paysRarely(setting: Setting, payoff: Payoff, paths: number): boolean {
  const width = 32
  return inWorkspace(width, (workspace) => {
    const probe = createProbe(workspace, setting, payoff)
    let paying = 0
    for (let path = 0; path < paths && paying < RARE_BELOW; path += width) {
      drawNormals(probe.normals.values, 0, STREAMS.probe, path)
      for (const margin of probe.margins()) if (margin > 0) paying++
    }
    return paying < RARE_BELOW
  })
}

const lengthOf = (point: number[]): number => Math.sqrt(dot(point, point))
const slopesOf = (values: Vector, count: number): number[] =>
  listOf(count, (i) => (values[i + 1] - values[0]) / NUDGE)

/** Puts the point on the first path, and on each further path the point with one coordinate nudged. */
function marginsAround(probe: Probe, point: number[]): Vector {
  point.forEach((coordinate, i) => {
    fill(probe.normals.row(i), coordinate)
    probe.normals.row(i)[i + 1] += NUDGE
  })
  return probe.margins()
}

/** The unit vector toward the paying region, and how far its edge would be if the margin were linear. */
function edgeFrom(probe: Probe, point: number[]): { normal: number[]; gap: number } | undefined {
  const margins = marginsAround(probe, point)
  const slopes = slopesOf(margins, point.length)
  const steepness = lengthOf(slopes)
  return steepness > 0
    ? { normal: slopes.map((slope) => slope / steepness), gap: -margins[0] / steepness }
    : undefined
}

/**
 * Hasofer and Lind's iteration, damped. Where several conditions must all hold it circles short of the corner, so the
 * second half only walks to the edge.
 */
function nearestPayingPoint(probe: Probe, start: number[]): number[] | undefined {
  let point = start
  for (let pass = 0; pass < 2 * SEARCH_STEPS; pass++) {
    const edge = edgeFrom(probe, point)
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
function startingPoints(probe: Probe, { observed }: Setting, count: number): Matrix {
  const { logs, normals } = probe
  drawNormals(normals.values, 0, STREAMS.probe, 0)
  const random = matrixOf(count > observed ? RANDOM_STARTS : 0, count, (path, i) => normals.row(i)[path])
  fill(normals.values, 0)
  const origin = listOf(count, () => 0)
  marginsAround(probe, origin)
  const moves = listOf(observed, (i) => slopesOf(logs.row(logs.height - 1 - i), count)).filter(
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

function searchFrom(probe: Probe, start: number[]): number[] | undefined {
  try {
    if (!nearestPayingPoint(probe, start)) return undefined
    // The search has left its last point on the first path.
    const { values, height, width } = probe.increments
    return listOf(height, (row) => values[row * width])
  } catch (error) {
    // A search that wanders into overflow has only failed to find a point.
    if (error instanceof PricingFailure) return undefined
    throw error
  }
}

/** As increments of the model, the nearest first. */
export function findDesignPoints(setting: Setting, payoff: Payoff): Matrix {
  const timeline = timelineOf(setting)
  const count = Math.min(
    dimensionOf(timeline),
    Math.max(31, Math.min(4 * timeline.drivers, 127), timeline.drivers),
  )
  return inWorkspace(roundUpToLanes(count + 1), (workspace) => {
    const probe = createProbe(workspace, setting, payoff)
    const found: Matrix = []
    for (const start of startingPoints(probe, setting, count)) {
      const point = searchFrom(probe, start)
      if (point && found.every((known) => lengthOf(known.map((value, i) => value - point[i])) > APART))
        found.push(point)
    }
    return found.sort((a, b) => lengthOf(a) - lengthOf(b))
  })
}
