// Importance sampling for a payoff that hardly any path reaches, under any model. A path's increments are drawn from a
// mixture of normal distributions aimed at the paying region, and weighted by the ratio of the true density to that.
import { listOf, sum } from '../../base/collections'
import { addProduct, addScaled, affine, cdf, divide, exp, fill, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { timelineOf } from '../../models/models'
import { isGarch, type Setting } from '../../models/setting'
import { dot, type Matrix } from '../../numerics/matrix'

export interface Component {
  /** An index into the mixture's centres. */
  centre: number
  /** The increments that are drawn with the deviation `spread`, and not one. */
  widened: number[]
  spread: number
  share: number
}

export interface Mixture {
  centres: Matrix
  components: Component[]
}

/** The origin's share is drawn as if nothing were known, which bounds every weight at its inverse. */
const SHARES = { origin: 0.1, wide: 0.15, wideUnderGarch: 0.7 }
const MAX_POINTS = 64
const SHORTEST_BURST = 4
const MAX_BURSTS = 32
/** Widening n increments by this over the root of n leaves the weights about equally even for any n. */
const WIDENING = 3

/** The wide components lie this far toward the nearest paying point. */
const PART_OF_THE_WAY = 0.4

const [ORIGIN, PART_WAY, FIRST_POINT] = [0, 1, 2]

function widely(widened: number[], share: number): Component {
  return { centre: PART_WAY, widened, spread: 1 + WIDENING / Math.sqrt(widened.length), share }
}

/**
 * Under GARCH a far price comes from a burst of large shocks, of any signs and at any time, that feeds its own
 * variance. No few points stand for those, so runs of days of several lengths are drawn widely.
 */
function bursts(steps: number, drivers: number, observed: number): Component[] {
  const lengths = [Math.min(steps, Math.max(SHORTEST_BURST, Math.ceil(steps / MAX_BURSTS)))]
  while (lengths[0] < steps && lengths.length < 3) lengths.unshift(Math.min(steps, 3 * lengths[0]))
  return lengths.flatMap((length) => {
    const count = Math.ceil((2 * (steps - length)) / length) + 1
    return listOf(count, (burst) => {
      const first = count === 1 ? 0 : Math.round((burst * (steps - length)) / (count - 1))
      const rows = listOf(
        length * observed,
        (k) => (first + Math.floor(k / observed)) * drivers + (k % observed),
      )
      return widely(rows, SHARES.wideUnderGarch / lengths.length / count)
    })
  })
}

/** `found` are the paying points, the nearest first. */
export function mixtureAbout(found: Matrix, setting: Setting): Mixture {
  const points = found.slice(0, MAX_POINTS)
  const [nearest] = points
  const wide = isGarch(setting)
    ? bursts(setting.grid.steps, timelineOf(setting).drivers, setting.observed)
    : [
        widely(
          nearest.map((_, row) => row),
          SHARES.wide,
        ),
      ]
  const aimed = 1 - SHARES.origin - sum(wide.map(({ share }) => share))
  // Shares follow the root of each point's density, so that one which was underrated still gets paths.
  const odds = points.map((point) => Math.exp((dot(nearest, nearest) - dot(point, point)) / 4))
  const about = (centre: number, share: number): Component => ({ centre, widened: [], spread: 1, share })
  return {
    centres: [nearest.map(() => 0), nearest.map((entry) => entry * PART_OF_THE_WAY), ...points],
    components: [
      about(ORIGIN, SHARES.origin),
      ...wide,
      ...odds.map((odd, k) => about(FIRST_POINT + k, (aimed * odd) / sum(odds))),
    ],
  }
}

function pick(components: Component[], uniform: number): Component {
  let left = uniform
  return components.find(({ share }) => (left -= share) <= 0) ?? components[0]
}

/** Returns the way to redraw each path from the component that its `chooser` normal picks, which returns the weights. */
export function createShift(
  workspace: Workspace,
  { centres, components }: Mixture,
  chooser: Vector,
  increments: Block,
): () => Vector {
  const { values, height, width } = increments
  const centreMatrix = workspace.matrixOf(centres)
  const halfSquares = centres.map((centre) => dot(centre, centre) / 2)
  const alongCentres = workspace.block(centres.length)
  const [ones, ratio, density, weights] = listOf(4, () => workspace.row())
  fill(ones, 1)
  const redraw = (path: number): void => {
    const { centre, widened, spread } = pick(components, chooser[path])
    for (const row of widened) values[row * width + path] *= spread
    for (let row = 0; row < height; row++) values[row * width + path] += centres[centre][row]
  }
  /** Adds the component's density, over the true one. */
  const addDensity = ({ centre, widened, spread, share }: Component): void => {
    affine(ratio, 1, alongCentres.row(centre), -halfSquares[centre] - widened.length * Math.log(spread))
    for (const row of widened) {
      affine(weights, 1, increments.row(row), -centres[centre][row])
      addProduct(ratio, (1 - spread ** -2) / 2, weights, weights)
    }
    exp(ratio, ratio)
    addScaled(density, share, ratio)
  }
  return () => {
    cdf(chooser, chooser)
    for (let path = 0; path < width; path++) redraw(path)
    product(alongCentres.values, centreMatrix, values)
    fill(density, 0)
    components.forEach(addDensity)
    divide(weights, ones, density)
    return weights
  }
}
