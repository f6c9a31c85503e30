// Fits the local volatility from one expiry to the next, so that Dupire's equation gives that expiry's quotes. The
// unknowns are ln sigma at some nodes. Levenberg-Marquardt minimises a robust loss of the price errors in half-spreads,
// plus Tikhonov penalties that keep the local volatility smooth in strike and in time.
import { listOf, sum } from '../../base/collections'
import {
  advance,
  ImplicitStep,
  interpolateTimeValue,
  locate,
  noTimeValue,
  PDE_MONEYNESS,
  stepEnds,
} from '../../models/local-volatility/dupire-pde'
import { sliceVariances } from '../../models/local-volatility/fitted-smile'
import {
  applyMatrix,
  cholesky,
  dot,
  matrixOf,
  rowProducts,
  solveCholesky,
  transpose,
  type Matrix,
} from '../../numerics/matrix'
import type { LocalVolSlice } from '../../schema/models/local-volatility'

/** A quote on a forward of one, undiscounted. */
export interface SliceQuote {
  moneyness: number
  timeValue: number
  /** The price error that counts as one. */
  tolerance: number
  vol: number
}

/** The surface as far as it has been fitted. */
export interface SolvedSlice {
  slice: LocalVolSlice
  /** The at-the-money standard deviation, by which its nodes are spaced. */
  deviation: number
  /** The time values on the grid of the equation. */
  values: Float64Array
}

/** Nodes are about this far apart in asinh(k / deviation), which is close together at the money. */
const NODE_SPACING = 0.2
const MAX_NODES = 40
const VOL_RANGE = [0.0011, 10].map(Math.log)
/** The changes in ln sigma from node to node that cost as much as one half-spread of error. */
const SMOOTHNESS = { secondDifference: 0.08, changeOfShape: 0.25, level: 3 }
/** The loss steepens by `slope` from `from` half-spreads, to pull a price inside its quote, and is linear from `to`. */
const LOSS = { from: 0.7, to: 1.2, slope: 12 }
const MAX_ITERATIONS = 60
const CONVERGED = 1e-3
/** The Jacobian takes this many implicit steps. It only steers the search, so it need not be exact. */
const JACOBIAN_STEPS = 4

/** The loss of one error, its derivative, and the curvature that Gauss-Newton takes for it. */
function robustLoss(error: number): { loss: number; slope: number; curvature: number } {
  const size = Math.abs(error)
  const inner = Math.min(size, LOSS.to)
  const steep = Math.max(0, inner - LOSS.from)
  const slope = inner + LOSS.slope * steep
  return {
    loss: (inner ** 2 + LOSS.slope * steep ** 2) / 2 + slope * (size - inner),
    slope: Math.sign(error) * slope,
    curvature: size > LOSS.to ? slope / size : steep > 0 ? 1 + LOSS.slope : 1,
  }
}

function placeNodes(quotes: SliceQuote[], deviation: number): number[] {
  const scaled = quotes.map(({ moneyness }) => Math.asinh(moneyness / deviation))
  const [lowest, highest] = [Math.min(...scaled), Math.max(...scaled)]
  const cells = Math.min(MAX_NODES - 1, Math.round((highest - lowest) / NODE_SPACING))
  if (cells === 0) return [deviation * Math.sinh((lowest + highest) / 2)]
  return listOf(cells + 1, (node) => deviation * Math.sinh(lowest + ((highest - lowest) * node) / cells))
}

/** The penalties, as rows of a linear least-squares problem in ln sigma: each row times it should be its target. */
function penalties(prior: number[], hasEarlierSlice: boolean): { rows: Matrix; targets: number[] } {
  const rowOf = (first: number, stencil: number[], scale: number): number[] =>
    prior.map((_, node) => (stencil[node - first] ?? 0) / scale)
  const bends = prior.slice(2).map((_, node) => rowOf(node, [1, -2, 1], SMOOTHNESS.secondDifference))
  const shapeScale = SMOOTHNESS.changeOfShape * (hasEarlierSlice ? 1 : 4)
  const toPrior = [
    ...prior.slice(1).map((_, node) => rowOf(node, [-1, 1], shapeScale)),
    ...prior.map((_, node) => rowOf(node, [1], SMOOTHNESS.level)),
  ]
  return { rows: [...bends, ...toPrior], targets: [...bends.map(() => 0), ...applyMatrix(toPrior, prior)] }
}

/** The earlier slice's shape in standard deviations, or else the smile's, at the level of the forward variance. */
function priorShape(
  nodes: number[],
  quotes: SliceQuote[],
  time: number,
  deviation: number,
  earlier?: SolvedSlice,
): number[] {
  const sorted = [...quotes].sort((a, b) => a.moneyness - b.moneyness)
  const shape = earlier?.slice ?? {
    moneyness: sorted.map((quote) => quote.moneyness),
    localVol: sorted.map(({ vol }) => vol),
  }
  const stretch = earlier ? earlier.deviation / deviation : 1
  const variances = sliceVariances(
    shape,
    nodes.map((k) => k * stretch),
  )
  const forwardVariance =
    (deviation ** 2 - (earlier?.deviation ?? 0) ** 2) / (time - (earlier?.slice.time ?? 0))
  const level = Math.max(forwardVariance, deviation ** 2 / time / 4) / sliceVariances(shape, [0])[0]
  return Array.from(variances, (variance) => Math.log(variance * level) / 2)
}

interface Trial {
  logVols: number[]
  variances: Float64Array
  /** The time values at the start, and after each step. */
  path: Float64Array[]
  errors: number[]
  cost: number
}

const system = new ImplicitStep()

/**
 * By node, how each quote's error moves with ln sigma. Raising the variance at a strike by some share adds that share
 * of the time value gained there, which then diffuses until the expiry.
 */
function jacobian(
  { variances, path }: Trial,
  times: number[],
  nodes: number[],
  quotes: SliceQuote[],
): Matrix {
  const marks = listOf(JACOBIAN_STEPS + 1, (i) => Math.round((i * (times.length - 1)) / JACOBIAN_STEPS))
  const middles = marks.slice(1).map((mark, i) => (times[marks[i]] + times[mark]) / 2)
  const responses = nodes.map(noTimeValue)
  middles.forEach((middle, i) => {
    const [before, after] = [path[marks[i]], path[marks[i + 1]]]
    for (let j = 0, node = 0; j < PDE_MONEYNESS.length; j++) {
      const k = PDE_MONEYNESS[j]
      while (node < nodes.length - 1 && nodes[node + 1] <= k) node++
      const share =
        node === nodes.length - 1 ? 0 : Math.max(0, (k - nodes[node]) / (nodes[node + 1] - nodes[node]))
      const gain = 2 * (after[j] - before[j])
      responses[node][j] += (1 - share) * gain
      if (share > 0) responses[node + 1][j] += share * gain
    }
    system.factorise(variances, (middles[i + 1] ?? times[times.length - 1]) - middle)
    for (const response of responses) system.solve(response)
  })
  const places = quotes.map(({ moneyness }) => locate(moneyness) ?? { node: 0, share: 0 })
  return responses.map((response) =>
    places.map(
      ({ node, share }, q) =>
        (response[node] + share * (response[node + 1] - response[node])) / quotes[q].tolerance,
    ),
  )
}

/** `deviation` is about the at-the-money standard deviation at `time`. */
export function fitSlice(
  quotes: SliceQuote[],
  time: number,
  deviation: number,
  earlier?: SolvedSlice,
): SolvedSlice {
  const nodes = placeNodes(quotes, deviation)
  const start = earlier?.slice.time ?? 0
  const times = [start, ...stepEnds(start, time)]
  const prior = priorShape(nodes, quotes, time, deviation, earlier)
  const { rows, targets } = penalties(prior, earlier !== undefined)
  const columns = transpose(rows)
  const stiffness = rowProducts(columns, columns)
  const penaltyErrors = (logVols: number[]): number[] =>
    applyMatrix(rows, logVols).map((value, i) => value - targets[i])

  const evaluate = (unbounded: number[]): Trial => {
    const logVols = unbounded.map((value) => Math.min(Math.max(value, VOL_RANGE[0]), VOL_RANGE[1]))
    const variances = sliceVariances({ moneyness: nodes, localVol: logVols.map(Math.exp) }, PDE_MONEYNESS)
    const path = [earlier?.values ?? noTimeValue()]
    for (let step = 1; step < times.length; step++)
      path.push(advance(path[step - 1], variances, times[step] - times[step - 1]))
    const timeValue = interpolateTimeValue(path[path.length - 1])
    const errors = quotes.map((quote) => (timeValue(quote.moneyness) - quote.timeValue) / quote.tolerance)
    const rough = penaltyErrors(logVols)
    return {
      logVols,
      variances,
      path,
      errors,
      cost: sum(errors.map((error) => robustLoss(error).loss)) + dot(rough, rough) / 2,
    }
  }

  let best = evaluate(prior)
  let damping = 1
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const slopes = jacobian(best, times, nodes, quotes)
    const losses = best.errors.map(robustLoss)
    const ofPenalties = applyMatrix(columns, penaltyErrors(best.logVols))
    const gradient = applyMatrix(
      slopes,
      losses.map(({ slope }) => slope),
    ).map((value, node) => value + ofPenalties[node])
    const normal = rowProducts(
      slopes.map((row) => row.map((value, q) => value * losses[q].curvature)),
      slopes,
    )
    const before = best
    for (let attempts = 0; attempts < 12 && best === before; attempts++) {
      const damped = matrixOf(
        nodes.length,
        nodes.length,
        (i, j) => normal[i][j] + stiffness[i][j] + (i === j ? damping : 0),
      )
      const step = solveCholesky(cholesky(damped), gradient)
      // Prices are far from linear in ln sigma, so no node moves by more than one at a time.
      const shrink = Math.max(1, ...step.map(Math.abs))
      const trial = evaluate(before.logVols.map((value, node) => value - step[node] / shrink))
      if (trial.cost < before.cost) best = trial
      damping = best === before ? Math.max(1, 6 * damping) : damping / 4
    }
    if (before.cost - best.cost <= CONVERGED * before.cost) break
  }
  return {
    slice: { time, moneyness: nodes, localVol: best.logVols.map(Math.exp) },
    deviation,
    values: best.path[best.path.length - 1],
  }
}
