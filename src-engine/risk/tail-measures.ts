// VaR, shortfall and contributions with their intervals: the error of the revaluation, and the noise of a simulated draw.
import { listOf, sum } from '../base/collections'
import { dependentSum, exact, type Estimate } from '../base/estimate'
import { studentQuantile975 } from '../numerics/student'
import type { TailRisk } from '../schema/studies/value-at-risk'
import type { PnlColumn } from './pnl-column'
import { expectedShortfall, shortfallWeights, valueAtRisk } from './quantiles'
import type { PnlEstimates } from './tail'

export interface TailLevels {
  confidence: number
  shortfallConfidence: number
}

type Measure = (losses: Float64Array) => number

/** A column's whole error in one scenario. */
function errorOf(column: PnlColumn, scenario: number, residual: number): Omit<Estimate, 'value'> {
  const { stdError, noise, bias } = column.errorAt(scenario)
  return { stdError, halfWidth: noise + bias + (column.isInterpolatedAt(scenario) ? residual : 0) }
}

export class TailMeasures {
  readonly losses: Float64Array
  readonly book: TailRisk
  private readonly measures: Record<keyof TailRisk, Measure>
  private readonly drawErrors: TailRisk
  /** The shortfall's scenarios: of the whole draw, and then of each replication alone. */
  private readonly tails: { scenario: number; weight: number }[][]

  /** `replications` has the end of each independent group of a simulated draw. */
  constructor(
    private readonly total: PnlEstimates,
    { confidence, shortfallConfidence }: TailLevels,
    replications: number[] = [],
  ) {
    const losses = (this.losses = total.value.map((value) => 0 - value))
    this.measures = {
      var: (own) => valueAtRisk(own, confidence),
      es: (own) => expectedShortfall(own, shortfallConfidence),
    }
    const starts = [0, ...replications]
    const groups = replications.map((end, i) => losses.subarray(starts[i], end))
    const drawError = (measure: Measure): Estimate => sectioningError(measure(losses), groups.map(measure))
    this.drawErrors = { var: drawError(this.measures.var), es: drawError(this.measures.es) }
    this.tails = [losses, ...groups].map((own, i) =>
      shortfallWeights(own, shortfallConfidence).map(({ scenario, weight }) => ({
        scenario: scenario + (starts[i - 1] ?? 0),
        weight,
      })),
    )
    this.book = this.measure(losses, total)
  }

  /** Its mean loss in the shortfall's scenarios. */
  contribution(column: PnlColumn): Estimate {
    const [value, ...replicated] = this.tails.map(
      (tail) => 0 - sum(tail.map(({ scenario, weight }) => weight * column.pnl[scenario])),
    )
    const residual = column.largestResidual()
    const errors = this.tails[0].map(({ scenario, weight }) => {
      const { stdError, halfWidth } = errorOf(column, scenario, residual)
      return { value: 0, stdError: weight * stdError, halfWidth: weight * halfWidth }
    })
    return dependentSum([exact(value), ...errors, sectioningError(value, replicated)])
  }

  /** The book's figures with a position added, or for a sign of -1 taken out. They keep the book's noise of the draw. */
  changedBy(column: PnlColumn, sign: 1 | -1): TailRisk {
    const losses = this.losses.map((loss, scenario) => loss - sign * column.pnl[scenario])
    if (!column.isSimulated) return this.measure(losses, this.total)
    const residual = column.largestResidual()
    const errors = listOf(losses.length, (scenario) => errorOf(column, scenario, residual))
    // A position that is taken out takes its noise with it, but may have offset the others' errors of interpolation.
    const halfWidth = this.total.halfWidth.map(
      (own, i) => own + (sign > 0 ? errors[i].halfWidth : column.isInterpolatedAt(i) ? residual : 0),
    )
    const stdError =
      sign > 0 ? this.total.stdError.map((own, i) => own + errors[i].stdError) : this.total.stdError
    return this.measure(losses, { stdError, halfWidth })
  }

  /** Both measures rise with every loss, so moving all of them by their errors at once bounds the measure's. */
  private measure(losses: Float64Array, errors: Omit<PnlEstimates, 'value'>): TailRisk {
    const isExact = errors.halfWidth.every((error) => error === 0)
    const estimate = (name: keyof TailRisk): Estimate => {
      const measure = this.measures[name]
      const value = measure(losses)
      const moved = (by: Float64Array, sign: number): number =>
        isExact ? 0 : Math.abs(measure(losses.map((loss, scenario) => loss + sign * by[scenario])) - value)
      const halfWidth = Math.max(moved(errors.halfWidth, 1), moved(errors.halfWidth, -1))
      const stdError = Math.min(moved(errors.stdError, 1), halfWidth / 1.96)
      return dependentSum([{ value, stdError, halfWidth }, this.drawErrors[name]])
    }
    return { var: estimate('var'), es: estimate('es') }
  }
}

/** Sectioning: the replications' own figures about that of the whole draw, which also counts their small-sample bias. */
function sectioningError(whole: number, replicated: number[]): Estimate {
  const count = replicated.length
  if (count < 2) return exact(0)
  const stdError = Math.sqrt(sum(replicated.map((own) => (own - whole) ** 2)) / (count - 1) / count)
  return { value: 0, stdError, halfWidth: stdError * studentQuantile975(count - 1) }
}
