import { listOf } from '../base/collections'
import { kernels } from '../kernels/instance'
import { product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { carryOf } from '../market/snapshot'
import { applyMatrix, cholesky, matrixOf, transpose, type Matrix } from '../numerics/matrix'
import { byStep, type Timeline } from '../sampling/construction'
import type { Dynamics } from './dynamics'
import { refuseOverflow, type Paths } from './paths'

/** The logs of the observations are Gaussian: their means, plus a linear map L of the increments. */
export class GaussianLaw {
  readonly size: number
  readonly timeline: Timeline & { loadings: Matrix }
  readonly logForwards: number[]
  readonly variances: number[]
  readonly means: number[]
  /** Of the underlyings' logs, over one year. */
  private readonly annual: Matrix
  private readonly rootDurations: number[]

  private readonly times: number[]

  /** `vols` has each factor's constant volatility. */
  constructor(model: Dynamics, vols: number[]) {
    const { underlyingCount, factors, correlation, inputs } = model
    const { times } = inputs.contract
    const vol = (i: number): number => vols[i]
    const root = cholesky(matrixOf(underlyingCount, underlyingCount, (i, j) => correlation[i][j]))
    const durations = times.map((time, date) => time - (date === 0 ? 0 : times[date - 1]))
    const growth = listOf(
      underlyingCount,
      (i) => carryOf(inputs.market, i) - model.quantoCorrelation(i) * vol(i) * vol(factors[i].currency ?? i),
    )
    const logSpots = listOf(underlyingCount, (i) => Math.log(factors[i].spot))
    const timeOf = (row: number): number => times[Math.floor(row / underlyingCount)]
    this.times = times
    this.size = times.length * underlyingCount
    this.annual = matrixOf(underlyingCount, underlyingCount, (i, j) => correlation[i][j] * vol(i) * vol(j))
    this.rootDurations = durations.map(Math.sqrt)
    this.timeline = {
      durations,
      drivers: underlyingCount,
      loadings: root.map((row, i) => row.map((entry) => entry * vol(i))),
    }
    this.logForwards = listOf(
      this.size,
      (row) => logSpots[row % underlyingCount] + growth[row % underlyingCount] * timeOf(row),
    )
    this.variances = listOf(this.size, (row) => vol(row % underlyingCount) ** 2 * timeOf(row))
    this.means = this.logForwards.map((logForward, row) => logForward - this.variances[row] / 2)
  }

  covariance(first: number, second: number): number {
    const {
      times,
      timeline: { drivers: underlyingCount },
    } = this
    return (
      this.annual[first % underlyingCount][second % underlyingCount] *
      times[Math.floor(Math.min(first, second) / underlyingCount)]
    )
  }

  /** Adds the covariances of one log with itself and with each log before it. */
  addCovariances(out: Float64Array, last: number): void {
    const {
      times,
      timeline: { drivers: underlyingCount },
    } = this
    const annual = this.annual[last % underlyingCount]
    for (let row = 0, date = 0; row <= last; date++) {
      for (let i = 0; i < underlyingCount && row <= last; i++) out[row++] += annual[i] * times[date]
    }
  }

  /** L times a vector of increments: how far it moves each log. */
  load(increments: number[]): number[] {
    const { drivers } = this.timeline
    const moves = this.stepwise(this.timeline.loadings, increments)
    for (let row = drivers; row < this.size; row++) moves[row] += moves[row - drivers]
    return moves
  }

  /** L' times weights on the logs: the gradient of their weighted sum in the increments. */
  gradient(weights: number[]): number[] {
    const { drivers } = this.timeline
    const later = [...weights]
    for (let row = this.size - drivers - 1; row >= 0; row--) later[row] += later[row + drivers]
    return this.stepwise(transpose(this.timeline.loadings), later)
  }

  private stepwise(matrix: Matrix, vector: number[]): number[] {
    const drivers = matrix.length
    if (drivers === 1) return vector.map((entry, date) => matrix[0][0] * entry * this.rootDurations[date])
    return this.rootDurations.flatMap((scale, date) =>
      applyMatrix(matrix, vector.slice(date * drivers, (date + 1) * drivers)).map((entry) => entry * scale),
    )
  }
}

/** Exact, at the observation times only. An estimator that wants the logs about other centres gives its own `means`. */
export function createGaussianPaths(
  workspace: Workspace,
  law: GaussianLaw,
  increments: Block,
  means = law.means,
): Paths {
  const { durations, drivers, loadings } = law.timeline
  const logs = workspace.block(law.size)
  // One underlying needs no product: its volatility joins the steps' scales.
  const vol = drivers === 1 ? loadings[0][0] : 1
  const shocks = drivers === 1 ? increments : logs
  const root = workspace.matrixOf(loadings)
  const scales = workspace.vectorOf(
    listOf(law.size, (row) => vol * Math.sqrt(durations[Math.floor(row / drivers)])),
  )
  const drifts = workspace.vectorOf(
    means.map((mean, row) => mean - (row < drivers ? 0 : means[row - drivers])),
  )
  const [from, to] = [increments, logs].map((block) => byStep(block, drivers))
  return {
    logs,
    simulate() {
      if (drivers > 1)
        for (let date = 0; date < to.height; date++) product(to.row(date), root, from.row(date), 'lower')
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
