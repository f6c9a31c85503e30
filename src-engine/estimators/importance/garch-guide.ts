// Importance sampling for a far strike under GARCH, which is reached by a burst of large shocks at any time. No fixed
// mixture covers those, so each day's shock is drawn in proportion to the value that it leads to (Doob's h-transform).
// That value comes from backward induction on a coarse grid of moneyness and variance. It only shapes the proposal, so
// its errors cost variance and cause no bias. A call is followed in the share measure, where its payoff is bounded.
import { listOf } from '../../base/collections'
import { kernels } from '../../kernels/instance'
import { cdf } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { GarchDynamics } from '../../models/garch/dynamics'
import type { PricingInputs } from '../../models/inputs'
import { dynamicsAs, dynamicsOf } from '../../models/registry'
import { normalCdf, normalPdf } from '../../numerics/normal'
import { strikeOnFirstUnderlying, type Payoff, type Side } from '../../products/payoff'

/** What the proposal is built from. */
export interface Guide {
  /** ln(F / K) of the first underlying. */
  moneyness: number
  side: Side
}

/** Design points serve fewer days, and the tables of more would fill the memory. */
const DAYS = { fewest: 15, most: 760 }
const NODES = { moneyness: 64, variance: 20 }
/** The shock's cells. They are narrowest in the middle, and the outer two are unbounded. */
const CELLS = 24
const EDGES = listOf(CELLS + 1, (k) =>
  k % CELLS ? 3.3 * Math.sinh((3 * k) / CELLS - 1.5) : k ? Infinity : -Infinity,
)
/** Of the lower half of the cells, whose mirror images the others are: the probability below each edge. */
const TAILS = EDGES.slice(0, CELLS / 2 + 1).map(normalCdf)
const mirrored = (cell: number): number => Math.min(cell, CELLS - 1 - cell)
const MASSES = listOf(CELLS, (cell) => TAILS[mirrored(cell) + 1] - TAILS[mirrored(cell)])
const CENTRES = MASSES.map((mass, cell) => (normalPdf(EDGES[cell]) - normalPdf(EDGES[cell + 1])) / mass)
/** The true density's share of each day's proposal, and of whole paths, which bounds every likelihood ratio. */
const DEFENSIVE = { day: 0.02, path: 0.1 }
/** A daily variance beyond which the share measure is not followed, as it would run on to overflow. */
const MAX_VARIANCE = 0.25
const LOG_FLOOR = -300

export function guideFor(inputs: PricingInputs, payoff: Payoff): Guide | undefined {
  const [model, strike] = [dynamicsOf(inputs), strikeOnFirstUnderlying(payoff)]
  if (!(model instanceof GarchDynamics) || payoff.kind !== 'power-exchange' || !(strike && strike > 0))
    return undefined
  const { steps } = model.grid
  if (inputs.contract.times.length > 1 || steps < DAYS.fewest || steps > DAYS.most) return undefined
  return { moneyness: model.logForwards()[0] - Math.log(strike), side: payoff.side }
}

/** Nodes that are even in some function of a quantity. `place` is held within them. */
function axis(
  count: number,
  ends: number[],
  to: (value: number) => number,
  from: (mapped: number) => number,
): { values: number[]; place(value: number): number } {
  const [first, step] = [to(ends[0]), (to(ends[1]) - to(ends[0])) / (count - 1)]
  return {
    values: listOf(count, (i) => from(first + i * step)),
    place: (value) => Math.min(Math.max((to(value) - first) / step, 0), count - 1 - 1e-9) || 0,
  }
}

interface Proposal {
  /** By day and node, the cells' cumulative probabilities. */
  cumulative: Float32Array
  /** Where those of the nearest node start. */
  nodeAt(day: number, moneyness: number, variance: number): number
}

const shiftOf = (side: Side, variance: number): number =>
  side === 1 ? Math.sqrt(Math.min(variance, MAX_VARIANCE)) : 0

function solveProposal(model: GarchDynamics, { moneyness, side }: Guide): Proposal {
  const { steps } = model.grid
  const expected = model.stepVariances(0)
  const usual = Math.min(expected[0], expected[steps - 1], MAX_VARIANCE / 100)
  const [scale, reach] = [3 * Math.sqrt(usual), Math.abs(moneyness) + 4 * Math.sqrt(usual * steps)]
  const xs = axis(
    NODES.moneyness,
    [-1.5 * side * reach, 0.5 * side * reach].sort((a, b) => a - b),
    (x) => Math.asinh(x / scale),
    (u) => scale * Math.sinh(u),
  )
  const hs = axis(NODES.variance, [usual / 3, MAX_VARIANCE], Math.log, Math.exp)
  const nodes = NODES.moneyness * NODES.variance
  // Where each cell leads from each node is the same on every day.
  const [reached, xPlaces, hPlaces] = listOf(3, () => new Float64Array(nodes * CELLS))
  for (let at = 0; at < reached.length; at++) {
    const node = Math.floor(at / CELLS)
    const h = hs.values[node % NODES.variance]
    const shock = CENTRES[at % CELLS] + shiftOf(side, h)
    reached[at] = xs.values[Math.floor(node / NODES.variance)] + Math.sqrt(h) * shock - h / 2
    xPlaces[at] = xs.place(reached[at])
    hPlaces[at] = hs.place(model.nextVariance(0, h, shock))
  }
  const cumulative = new Float32Array(steps * nodes * CELLS)
  const gains = new Float64Array(CELLS)
  let later: Float64Array | undefined
  const valueAfter = (at: number): number => {
    if (!later) return Math.max(-Math.expm1(-side * reached[at]), 0)
    const [i, j] = [Math.floor(xPlaces[at]), Math.floor(hPlaces[at])]
    const [low, high, share] = [i * NODES.variance + j, (i + 1) * NODES.variance + j, hPlaces[at] - j]
    const below = later[low] + share * (later[low + 1] - later[low])
    const above = later[high] + share * (later[high + 1] - later[high])
    return Math.exp(below + (xPlaces[at] - i) * (above - below))
  }
  for (let day = steps - 1; day >= 0; day--) {
    const logValues = new Float64Array(nodes)
    for (let node = 0; node < nodes; node++) {
      let total = 0
      for (let cell = 0; cell < CELLS; cell++)
        total += gains[cell] = MASSES[cell] * (valueAfter(node * CELLS + cell) + Math.exp(LOG_FLOOR))
      logValues[node] = Math.log(total)
      for (let cell = 0, below = 0; cell < CELLS; cell++) {
        below +=
          (1 - DEFENSIVE.day) * (gains[cell] / total) + DEFENSIVE.day * (0.99 * MASSES[cell] + 0.01 / CELLS)
        cumulative[(day * nodes + node) * CELLS + cell] = cell === CELLS - 1 ? 1 : below
      }
    }
    later = logValues
  }
  return {
    cumulative,
    nodeAt: (day, x, h) =>
      (day * nodes + Math.round(xs.place(x)) * NODES.variance + Math.round(hs.place(h))) * CELLS,
  }
}

/** As `createMixtureSampler`. It redraws the first factor's shocks, which are the first increment of each day. */
export function createGuidedSampler(
  workspace: Workspace,
  inputs: PricingInputs,
  guide: Guide,
  { chooser, increments }: { chooser: Vector; increments: Block },
): () => Vector {
  const model = dynamicsAs(GarchDynamics, inputs)
  const [{ width }, { steps }, drivers] = [workspace, model.grid, model.factors.length]
  const [x, h, shifts, signs, drawn, weights] = listOf(6, () => workspace.row())
  const { cumulative, nodeAt } = solveProposal(model, guide)
  const [firstVariance] = model.stepVariances(0)
  const isGuided = (path: number): boolean => chooser[path] > DEFENSIVE.path

  /** Leaves in `drawn` the lower tail probability of each guided shock, and adds the day's ln(proposal / true). */
  const chooseCells = (day: number, shocks: Vector): void => {
    cdf(drawn, shocks)
    for (let path = 0; path < width; path++) {
      const first = nodeAt(day, x[path], h[path])
      shifts[path] = shiftOf(guide.side, h[path])
      let cell = 0
      if (isGuided(path)) while (cell < CELLS - 1 && cumulative[first + cell] < drawn[path]) cell++
      else while (EDGES[cell + 1] < shocks[path] - shifts[path]) cell++
      const below = cell > 0 ? cumulative[first + cell - 1] : 0
      const mass = cumulative[first + cell] - below
      weights[path] += Math.log(mass / MASSES[cell])
      signs[path] = cell < CELLS / 2 ? 1 : -1
      const within = Math.min(Math.max((drawn[path] - below) / mass, 1e-12), 1 - 1e-12)
      drawn[path] = TAILS[mirrored(cell)] + MASSES[cell] * (signs[path] > 0 ? within : 1 - within)
    }
  }
  return () => {
    cdf(chooser, chooser)
    x.fill(guide.moneyness)
    h.fill(firstVariance)
    weights.fill(0)
    for (let day = 0; day < steps; day++) {
      const shocks = increments.row(day * drivers)
      chooseCells(day, shocks)
      kernels.wichura(drawn.address, width)
      for (let path = 0; path < width; path++) {
        if (isGuided(path)) shocks[path] = signs[path] * drawn[path] + shifts[path]
        weights[path] += shifts[path] * (shocks[path] - shifts[path] / 2)
        x[path] += Math.sqrt(h[path]) * shocks[path] - h[path] / 2
        h[path] = model.nextVariance(0, h[path], shocks[path])
      }
    }
    for (let path = 0; path < width; path++)
      weights[path] = 1 / (DEFENSIVE.path + (1 - DEFENSIVE.path) * Math.exp(weights[path]))
    return weights
  }
}
