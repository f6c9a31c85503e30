import { listOf } from '../base/collections'
import { kernels } from '../kernels/instance'
import { product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { applyMatrix, cholesky, matrixOf, transpose, type Matrix } from '../numerics/matrix'
import { byStep, type Timeline } from '../sampling/construction'
import { refuseOverflow, type Paths } from './paths'
import { carryOf, quantoCorrelation, type Setting } from './setting'

export type BlackScholesSetting = Setting<'black-scholes'>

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

  constructor(private readonly setting: BlackScholesSetting) {
    const { observed, times, factors, parameters, correlation } = setting
    const vol = (i: number): number => parameters[i].vol
    const root = cholesky(matrixOf(observed, observed, (i, j) => correlation[i][j]))
    const durations = times.map((time, date) => time - (date === 0 ? 0 : times[date - 1]))
    const growth = listOf(
      observed,
      (i) => carryOf(setting, i) - quantoCorrelation(setting, i) * vol(i) * vol(factors[i].currency ?? i),
    )
    const logSpots = listOf(observed, (i) => Math.log(factors[i].spot))
    const timeOf = (row: number): number => times[Math.floor(row / observed)]
    this.size = times.length * observed
    this.annual = matrixOf(observed, observed, (i, j) => correlation[i][j] * vol(i) * vol(j))
    this.rootDurations = durations.map(Math.sqrt)
    this.timeline = {
      durations,
      drivers: observed,
      loadings: root.map((row, i) => row.map((entry) => entry * vol(i))),
    }
    this.logForwards = listOf(
      this.size,
      (row) => logSpots[row % observed] + growth[row % observed] * timeOf(row),
    )
    this.variances = listOf(this.size, (row) => vol(row % observed) ** 2 * timeOf(row))
    this.means = this.logForwards.map((logForward, row) => logForward - this.variances[row] / 2)
  }

  covariance(first: number, second: number): number {
    const { observed, times } = this.setting
    return (
      this.annual[first % observed][second % observed] * times[Math.floor(Math.min(first, second) / observed)]
    )
  }

  /** Adds the covariances of one log with itself and with each log before it. */
  addCovariances(out: Float64Array, last: number): void {
    const { observed, times } = this.setting
    const annual = this.annual[last % observed]
    for (let row = 0, date = 0; row <= last; date++) {
      for (let i = 0; i < observed && row <= last; i++) out[row++] += annual[i] * times[date]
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
export function createBlackScholesPaths(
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
