import { exp } from '../kernels/vectors'
import type { Block, Vector, Workspace } from '../kernels/workspace'

/** The first underlying at every time step, for the Brownian bridge of a barrier that is watched continuously. */
export interface StepRecord {
  /** When each step ends, in years. Every observation date after today is among them. */
  times: number[]
  /** By step, the log price at its end, after any dividend of that time. */
  logs: Block
  /** By step, the variance that the log gains in it. */
  variances: Block
}

/** What a payoff needs of time. Its value is taken at the contract's last payment. */
export interface Timing {
  /** Of the observations and of the payments, in years. */
  times: number[]
  payments: number[]
  /** What one unit that is paid at a time has grown to by the last payment. */
  accrual(years: number): number
  /** By how much a dividend lowers the first underlying's log at a time. */
  drop(years: number): number
}

/** The observations on a block of paths. Levels are worked out from the logs once, for all the payoffs that ask. */
export class Observations {
  private levelBlock?: Block
  private fresh = false

  /** Without `timing`, money earns no interest. Without `record`, a continuous barrier sees the dates alone. */
  constructor(
    private readonly workspace: Workspace,
    readonly logs: Block,
    readonly timing?: Timing,
    readonly record?: StepRecord,
  ) {}

  /** Reserves the levels' memory, and returns the way to read them. */
  levels(): () => Block {
    const levels = (this.levelBlock ??= this.workspace.block(this.logs.height))
    return () => {
      if (!this.fresh) exp(levels.values, this.logs.values)
      this.fresh = true
      return levels
    }
  }

  logsHaveChanged(): void {
    this.fresh = false
  }

  /** The accrual of each of the contract's payments, or of a payment on each of its dates. */
  accrualAt(list: 'times' | 'payments', index: number): number {
    return this.timing?.accrual(this.timing[list][index]) ?? 1
  }
}

export type Rule = (out: Vector) => void

export interface BoundPayoff {
  value: Rule
  /** A continuous limit-state function, positive where the payoff pays, for the search for design points. */
  margin: Rule
  /** A note's: for each date on which it can be called whether it was, then whether it ever was, whether it lost, and its life. `value` fills them. */
  statistics?: Block
}
