import { listOf, sum, unique } from '../base/collections'
import { mean } from '../base/statistics'
import { kernels } from '../kernels/instance'
import { product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { flatCarry, growthOf } from '../market/snapshot'
import { applyMatrix, dot, transpose, type Matrix } from '../numerics/matrix'
import { byStep, type Timeline } from '../sampling/construction'
import type { Vol } from '../schema/pillars'
import type { Dynamics } from './dynamics'
import { refuseOverflow, type Paths } from './paths'
import { termCovariance } from './term-covariance'

/** A step without variance keeps this share of the average weight, since a construction needs each to be positive. */
const MIN_STEP_WEIGHT = 1e-6

/** The logs of the observations are Gaussian: their means, plus a linear map L of the increments. */
export class GaussianLaw {
  readonly size: number
  readonly timeline: Timeline
  readonly logForwards: number[]
  readonly variances: number[]
  readonly means: number[]
  /** By date, the annualised loadings of that step's moves on its increments, and the root of its length. */
  readonly loadings: Matrix[]
  readonly rootDurations: number[]
  private readonly covariances: Matrix[]
  private readonly times: number[]

  /** `vols` is by factor. */
  constructor(model: Dynamics, vols: Vol[]) {
    const { underlyingCount: count, factors } = model
    const {
      market,
      contract: { times },
    } = model.inputs
    const term = termCovariance(model, vols)
    const durations = times.map((time, date) => time - (date === 0 ? 0 : times[date - 1]))
    this.times = times
    this.size = times.length * count
    this.covariances = term.covariances
    this.loadings = term.loadings
    this.rootDurations = durations.map(Math.sqrt)
    this.timeline = {
      durations: this.varianceClock(durations),
      drivers: count,
      loadings: term.loadings.at(-1),
    }
    const logForwardAt = listOf(count, (i) => {
      const [logSpot, carry] = [Math.log(factors[i].spot), flatCarry(market, i)]
      if (carry !== undefined)
        return (date: number): number => logSpot + (carry - term.quanto[date][i]) * times[date]
      const growth = growthOf(market, i)
      return (date: number): number => logSpot + growth(times[date]) - term.quanto[date][i] * times[date]
    })
    const dateOf = (row: number): number => Math.floor(row / count)
    this.logForwards = listOf(this.size, (row) => logForwardAt[row % count](dateOf(row)))
    this.variances = listOf(this.size, (row) => term.vols[dateOf(row)][row % count] ** 2 * times[dateOf(row)])
    this.means = this.logForwards.map((logForward, row) => logForward - this.variances[row] / 2)
  }

  covariance(first: number, second: number): number {
    const { drivers } = this.timeline
    const date = Math.floor(Math.min(first, second) / drivers)
    return this.covariances[date][first % drivers][second % drivers] * this.times[date]
  }

  /** Adds the covariances of one log with itself and with each log before it. */
  addCovariances(out: Float64Array, last: number): void {
    const { times, covariances } = this
    const { drivers } = this.timeline
    const own = last % drivers
    for (let row = 0, date = 0; row <= last; date++) {
      const annual = covariances[date][own]
      for (let i = 0; i < drivers && row <= last; i++) out[row++] += annual[i] * times[date]
    }
  }

  /** L times a vector of increments: how far it moves each log. */
  load(increments: number[]): number[] {
    const { drivers } = this.timeline
    const moves = this.stepwise(increments, (matrix) => matrix)
    for (let row = drivers; row < this.size; row++) moves[row] += moves[row - drivers]
    return moves
  }

  /** L' times weights on the logs: the gradient of their weighted sum in the increments. */
  gradient(weights: number[]): number[] {
    const { drivers } = this.timeline
    const later = [...weights]
    for (let row = this.size - drivers - 1; row >= 0; row--) later[row] += later[row + drivers]
    return this.stepwise(later, transpose)
  }

  private stepwise(vector: number[], orient: (loadings: Matrix) => Matrix): number[] {
    const { loadings, rootDurations } = this
    const { drivers } = this.timeline
    if (drivers === 1) return vector.map((entry, date) => loadings[date][0][0] * entry * rootDurations[date])
    return rootDurations.flatMap((scale, date) =>
      applyMatrix(orient(loadings[date]), vector.slice(date * drivers, (date + 1) * drivers)).map(
        (entry) => entry * scale,
      ),
    )
  }

  /** Each step's length in variance, so that a bridge or PCA gives the first normals to what moves the logs most. */
  private varianceClock(durations: number[]): number[] {
    if (this.loadings.every((matrix) => matrix === this.loadings[0])) return durations
    const rates = this.loadings.map((matrix) => sum(matrix.map((row) => dot(row, row))))
    const floor = MIN_STEP_WEIGHT * mean(rates) || 1
    return durations.map((duration, date) => duration * Math.max(rates[date], floor))
  }
}

/** Exact, at the observation times only. An estimator that wants the logs about other centres gives its own `means`. */
export function createGaussianPaths(
  workspace: Workspace,
  law: GaussianLaw,
  increments: Block,
  means = law.means,
): Paths {
  const { loadings, rootDurations } = law
  const { drivers } = law.timeline
  const logs = workspace.block(law.size)
  // One underlying needs no product: its volatility joins the steps' scales.
  const shocks = drivers === 1 ? increments : logs
  const roots = new Map(
    unique(drivers === 1 ? [] : loadings).map((matrix) => [matrix, workspace.matrixOf(matrix)]),
  )
  const scales = workspace.vectorOf(
    listOf(
      law.size,
      (row) => (drivers === 1 ? loadings[row][0][0] : 1) * rootDurations[Math.floor(row / drivers)],
    ),
  )
  const drifts = workspace.vectorOf(
    means.map((mean, row) => mean - (row < drivers ? 0 : means[row - drivers])),
  )
  const [from, to] = [increments, logs].map((block) => byStep(block, drivers))
  return {
    logs,
    simulate() {
      if (drivers > 1)
        for (let date = 0; date < to.height; date++)
          product(to.row(date), roots.get(loadings[date])!, from.row(date), 'lower')
      kernels.walk(
        logs.values.address,
        shocks.values.address,
        scales.address,
        drifts.address,
        to.height,
        drivers,
        logs.width,
      )
      refuseOverflow(logs)
    },
  }
}
