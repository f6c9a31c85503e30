// Importance sampling for a payoff that hardly any path reaches, under any model. A search finds the likeliest ways to
// be paid. Paths are then drawn about those points, and weighted by the ratio of the true density to the mixture's.
import type { ConstructionName } from '../analysis/methods'
import { addScaled, affine, cdf, divide, exp, fill, product } from '../kernels/vectors'
import { inWorkspace, roundUpToLanes, type Block, type Vector, type Workspace } from '../kernels/workspace'
import { createPaths, timelineOf } from '../models/models'
import { PricingFailure } from '../models/paths'
import type { Setting } from '../models/setting'
import { dot, listOf, sum, type Matrix } from '../numerics/matrix'
import { bindPayoff, Observations } from '../products/evaluate'
import type { Payoff } from '../products/payoff'
import { createConstruction, dimensionOf } from '../sampling/construction'
import { drawNormals } from '../sampling/random'
import { STREAMS } from '../sampling/sampler'

/** Centres for the leading normals, and the share of the paths that is drawn about each. */
export interface Mixture {
  centres: Matrix
  shares: number[]
}

const PROBE_PATHS = 256
const RARE_BELOW = 6
/** Drawn as if nothing were known, which bounds every weight at its inverse. */
const UNSHIFTED_SHARE = 0.05
const SEARCH_STEPS = 40
const NUDGE = 1e-4
const START_DISTANCE = 4
const MOST_CENTRES = 64

interface Probe {
  normals: Block
  logs: Block
  margins(): Vector
}

function createProbe(
  workspace: Workspace,
  setting: Setting,
  payoff: Payoff,
  construction: ConstructionName,
): Probe {
  const timeline = timelineOf(setting)
  const normals = workspace.block(dimensionOf(timeline))
  const { increments, apply } = createConstruction(workspace, construction, timeline, normals)
  const { logs, simulate } = createPaths(workspace, setting, increments)
  const observations = new Observations(workspace, logs)
  const { margin } = bindPayoff(workspace, payoff, observations)
  const out = workspace.row()
  return {
    normals,
    logs,
    margins() {
      apply()
      simulate()
      observations.logsHaveChanged()
      margin(out)
      return out
    },
  }
}

/** The probe's seed is fixed, so that whether a trade counts as rare does not depend on the run's seed. */
function paysRarely(setting: Setting, payoff: Payoff): boolean {
  const width = 32
  return inWorkspace(width, (workspace) => {
    const probe = createProbe(workspace, setting, payoff, 'cholesky')
    let paying = 0
    for (let path = 0; path < PROBE_PATHS && paying < RARE_BELOW; path += width) {
      drawNormals(probe.normals.values, 0, STREAMS.probe, path)
      for (const margin of probe.margins()) if (margin > 0) paying++
    }
    return paying < RARE_BELOW
  })
}

/** Puts the point on the first path, and on each further path the point with one coordinate nudged. */
function marginsAround(probe: Probe, point: number[]): Vector {
  point.forEach((coordinate, i) => {
    fill(probe.normals.row(i), coordinate)
    probe.normals.row(i)[i + 1] += NUDGE
  })
  return probe.margins()
}

const lengthOf = (point: number[]): number => Math.sqrt(dot(point, point))
const slopesOf = (values: Vector, count: number): number[] =>
  listOf(count, (i) => (values[i + 1] - values[0]) / NUDGE)

/** The nearest point of the paying region's edge, by Hasofer and Lind's iteration with ever shorter steps. */
function nearestPayingPoint(probe: Probe, start: number[]): number[] | undefined {
  let point = start
  let gap = Infinity
  for (let pass = 0; pass < SEARCH_STEPS; pass++) {
    const margins = marginsAround(probe, point)
    const slopes = slopesOf(margins, point.length)
    const steepness = lengthOf(slopes)
    if (!(steepness > 0)) return undefined
    gap = -margins[0] / steepness
    const reach = (dot(slopes, point) / steepness + gap) / steepness
    const step = slopes.map((slope, i) => reach * slope - point[i])
    if (lengthOf(step) < 0.01) break
    const share = Math.min(
      pass < SEARCH_STEPS / 2 ? 0.7 : 2 / (pass - SEARCH_STEPS / 2 + 4),
      2 / lengthOf(step),
    )
    point = point.map((coordinate, i) => coordinate + share * step[i])
  }
  return gap < 1 ? point : undefined
}

/** The origin, and a far move each way in each underlying, since a rainbow can be paid by any one of them. */
function startingPoints(probe: Probe, observed: number, count: number): Matrix {
  const origin = listOf(count, () => 0)
  marginsAround(probe, origin)
  const moves = listOf(observed, (i) => slopesOf(probe.logs.row(probe.logs.height - 1 - i), count)).filter(
    (slopes) => lengthOf(slopes) > 0,
  )
  const far = (slopes: number[], sign: number): number[] =>
    slopes.map((slope) => (sign * START_DISTANCE * slope) / lengthOf(slopes))
  return [origin, ...moves.flatMap((slopes) => [far(slopes, 1), far(slopes, -1)])]
}

function payingPoints(setting: Setting, payoff: Payoff, construction: ConstructionName): Matrix {
  const timeline = timelineOf(setting)
  const count = Math.min(
    dimensionOf(timeline),
    Math.max(31, Math.min(4 * timeline.drivers, 127), timeline.drivers),
  )
  return inWorkspace(roundUpToLanes(count + 1), (workspace) => {
    const probe = createProbe(workspace, setting, payoff, construction)
    const found: Matrix = []
    const starts = startingPoints(probe, setting.observed, count)
    // A sum or a pair of legs is paid in one way, which the search finds from the origin.
    for (const start of payoff.kind === 'sum' || payoff.kind === 'two-leg' ? starts.slice(0, 3) : starts) {
      try {
        const point = nearestPayingPoint(probe, start)
        const isNew = (candidate: number[]): boolean =>
          found.every((known) => lengthOf(known.map((value, i) => value - candidate[i])) > 0.5)
        if (point && isNew(point)) found.push(point)
      } catch (error) {
        // A search that wanders into overflow has only failed to find a point.
        if (!(error instanceof PricingFailure)) throw error
      }
    }
    return found
  })
}

/** Undefined when paying paths are common, lie within `nearest` deviations of the centre, or cannot be found. */
export function findMixture(
  setting: Setting,
  payoff: Payoff,
  construction: ConstructionName,
  nearest: number,
): Mixture | undefined {
  if (!paysRarely(setting, payoff)) return undefined
  const points = payingPoints(setting, payoff, construction)
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .slice(0, MOST_CENTRES)
  if (points.length === 0 || lengthOf(points[0]) < nearest) return undefined
  // Shares follow the root of each point's density, so that one which was underrated still gets paths.
  const odds = points.map((point) => Math.exp((dot(points[0], points[0]) - dot(point, point)) / 4))
  return {
    centres: [points[0].map(() => 0), ...points],
    shares: [UNSHIFTED_SHARE, ...odds.map((value) => ((1 - UNSHIFTED_SHARE) * value) / sum(odds))],
  }
}

/** Returns the way to move each path to the centre that its `chooser` normal picks, which returns the paths' weights. */
export function createShift(
  workspace: Workspace,
  { centres, shares }: Mixture,
  chooser: Vector,
  normals: Block,
): () => Vector {
  const count = centres[0].length
  const leading = normals.slice(0, count)
  const matrix = workspace.matrixOf(centres)
  const exponents = workspace.block(centres.length)
  const [ones, density, weights] = [workspace.row(), workspace.row(), workspace.row()]
  fill(ones, 1)
  return () => {
    cdf(chooser, chooser)
    for (let path = 0; path < chooser.length; path++) {
      let choice = 0
      for (let left = chooser[path] - shares[0]; left > 0 && choice < shares.length - 1;)
        left -= shares[++choice]
      for (let i = 0; i < count; i++) leading.values[i * chooser.length + path] += centres[choice][i]
    }
    product(exponents.values, matrix, leading.values)
    fill(density, 0)
    centres.forEach((centre, k) => {
      const ratio = exponents.row(k)
      affine(ratio, 1, ratio, -dot(centre, centre) / 2)
      exp(ratio, ratio)
      addScaled(density, shares[k], ratio)
    })
    divide(weights, ones, density)
    return weights
  }
}
