import type { Block, Vector, Workspace } from '../../kernels/workspace'
import type { Shocks } from './shocks'

/** The addresses of one factor's rows: where its step writes, the state that its volatility derives from, and its shock. */
export interface VolatilityRows {
  out: number
  state: number
  shock: number
}

/** One factor's volatility process. Each way to bind it to rows returns its step over so many years. */
export interface VolatilityProcess {
  startVol: number
  startState: number
  /** `out` is the volatility. */
  bindEuler(workspace: Workspace, rows: VolatilityRows): (years: number) => void
  /**
   * `out` is the first of the factor's rows for the step ahead, which are `stride` bytes apart. `noise`
   * is given where there are other factors: a normal that none of them shares, or if the volatilities are not coupled, 0.
   */
  bindSecondOrder(
    workspace: Workspace,
    rows: VolatilityRows & { stride: number; noise?: number },
  ): (years: number) => void
}

/** What a scheme is built from, and the rows that it moves. */
export interface SchemeSetup {
  /** In years. */
  lengths: number[]
  /** By factor. */
  processes: VolatilityProcess[]
  /** By underlying. `currency` is the factor of its currency, or its own if it is domestic. */
  prices: { carry: number; leverage: number; quanto: number; currency: number }[]
  shocks: Shocks
  states: Block
  vols: Block
  logPrices: Block
}

/** A discretisation of the prices and their volatilities. */
export interface Scheme {
  /** By factor, the step's surprise in its volatility, with a mean of zero and a variance of one. */
  innovations: Block
  /**
   * By factor, two deviations that are known before the step: of the log price's move, and of the next variance.
   * Absent under Euler's scheme, where the volatility gives both.
   */
  forecasts?: { deviations: Block; varianceMoves: Block }
  /** Works out the step from its shocks, and leaves the prices and volatilities as they are. */
  prepare(step: number): void
  /** Writes the variance that the first underlying's log gains in the prepared step. */
  writeVariance(out: Vector, step: number): void
  /** Adds the prepared step's covariance of the logs given the volatilities, from that of the orthogonal shocks. */
  addCovariance(packed: Block, residual: Block, step: number): void
  advance(step: number): void
}
