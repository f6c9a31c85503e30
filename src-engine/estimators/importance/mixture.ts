// Importance sampling for a payoff that hardly any path reaches, under any model. A path's increments are drawn from a
// mixture of normal distributions aimed at the paying region, and weighted by the ratio of the true density to that.
import { listOf, sum } from '../../base/collections'
import { addProduct, addScaled, affine, cdf, divide, exp, fill, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import type { PricingInputs } from '../../models/inputs'
import { dynamicsOf } from '../../models/registry'
import { dot, type Matrix } from '../../numerics/matrix'
import type { Timeline } from '../../sampling/construction'
import type { Guide } from './garch-guide'

export interface Component {
  /** An index into the mixture's centres. */
  centre: number
  /** The increments that are drawn with the deviation `spread`, and not one. */
  scaledRows: number[]
  spread: number
  share: number
}

export interface Mixture {
  centres: Matrix
  components: Component[]
  /** In place of the components, for a proposal that follows each path. */
  guide?: Guide
}

/** The mixture's weights. The origin's is a defensive component, which bounds every likelihood ratio at its inverse. */
const SHARES = { origin: 0.1, wide: 0.15, wideUnderGarch: 0.7 }
const MAX_POINTS = 64
const SHORTEST_BURST = 4
const MAX_BURSTS = 32
/** Scaling n increments by 1 + this / sqrt(n) gives the likelihood ratios about the same variance for any n. */
const VARIANCE_SCALING = 3

/** The scaled components are centred this share of the way to the nearest design point. */
const PART_OF_THE_WAY = 0.4

const [ORIGIN, PART_WAY, FIRST_POINT] = [0, 1, 2]

function scaledComponent(scaledRows: number[], share: number): Component {
  return { centre: PART_WAY, scaledRows, spread: 1 + VARIANCE_SCALING / Math.sqrt(scaledRows.length), share }
}

/**
 * Under GARCH a far price comes from a burst of large shocks, of any signs and at any time. A few design points cannot
 * cover those, so runs of days of several lengths are sampled with a larger variance.
 */
function bursts({ durations, drivers }: Timeline, underlyingCount: number): Component[] {
  const steps = durations.length
  const lengths = [Math.min(steps, Math.max(SHORTEST_BURST, Math.ceil(steps / MAX_BURSTS)))]
  while (lengths[0] < steps && lengths.length < 3) lengths.unshift(Math.min(steps, 3 * lengths[0]))
  return lengths.flatMap((length) => {
    const count = Math.ceil((2 * (steps - length)) / length) + 1
    return listOf(count, (burst) => {
      const first = count === 1 ? 0 : Math.round((burst * (steps - length)) / (count - 1))
      const rows = listOf(
        length * underlyingCount,
        (k) => (first + Math.floor(k / underlyingCount)) * drivers + (k % underlyingCount),
      )
      return scaledComponent(rows, SHARES.wideUnderGarch / lengths.length / count)
    })
  })
}

/** `found` are the design points, the nearest first. */
export function mixtureAbout(found: Matrix, inputs: PricingInputs): Mixture {
  const points = found.slice(0, MAX_POINTS)
  const [nearest] = points
  const model = dynamicsOf(inputs)
  const wide = model.hasVolatilityBursts
    ? bursts(model.timeline(), model.underlyingCount)
    : [
        scaledComponent(
          nearest.map((_, row) => row),
          SHARES.wide,
        ),
      ]
  const aimed = 1 - SHARES.origin - sum(wide.map(({ share }) => share))
  // Weights go with the square root of each point's density, so that an underrated point still gets paths.
  const odds = points.map((point) => Math.exp((dot(nearest, nearest) - dot(point, point)) / 4))
  const about = (centre: number, share: number): Component => ({ centre, scaledRows: [], spread: 1, share })
  return {
    centres: [nearest.map(() => 0), nearest.map((entry) => entry * PART_OF_THE_WAY), ...points],
    components: [
      about(ORIGIN, SHARES.origin),
      ...wide,
      ...odds.map((odd, k) => about(FIRST_POINT + k, (aimed * odd) / sum(odds))),
    ],
  }
}

/** The mixture about the same Brownian paths, for inputs whose steps have been halved. */
export function mixtureOnHalvedSteps({ centres }: Mixture, halved: PricingInputs): Mixture {
  const { drivers } = dynamicsOf(halved).timeline()
  const split = (point: number[]): number[] =>
    listOf(
      2 * point.length,
      (row) => Math.SQRT1_2 * point[Math.floor(row / drivers / 2) * drivers + (row % drivers)],
    )
  return mixtureAbout(centres.slice(FIRST_POINT).map(split), halved)
}

function pick(components: Component[], uniform: number): Component {
  let left = uniform
  return components.find(({ share }) => (left -= share) <= 0) ?? components[0]
}

/** Returns a function that redraws each path from the component that its `chooser` normal picks, and gives the likelihood ratios. */
export function createMixtureSampler(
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
    const { centre, scaledRows, spread } = pick(components, chooser[path])
    for (const row of scaledRows) values[row * width + path] *= spread
    for (let row = 0; row < height; row++) values[row * width + path] += centres[centre][row]
  }
  /** Adds the component's density, over the true one. */
  const addDensity = ({ centre, scaledRows, spread, share }: Component): void => {
    affine(ratio, 1, alongCentres.row(centre), -halfSquares[centre] - scaledRows.length * Math.log(spread))
    for (const row of scaledRows) {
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
