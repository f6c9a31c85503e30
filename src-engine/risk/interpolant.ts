// A trade's profit and loss as a polynomial in the moves that it depends on, by least squares on a few scenarios.
import { listOf, unique } from '../base/collections'
import { downsample } from '../base/statistics'
import { cholesky, dot, matrixOf, solveCholesky } from '../numerics/matrix'
import type { ScenarioSet } from './shock'

/** The highest degree, by the number of spots and volatilities. Past the list, only squares are taken. */
const DEGREES = [1, 5, 4, 3, 3, 2, 2, 2, 2]
/** The design is picked from at most so many scenarios, and from each driver's extremes. */
const MAX_CANDIDATES = 512
const COLLINEAR = 1e-12

/** Each term is an earlier term, or for -1 the number one, times a driver. None is constant, since no move gives no profit. */
type Term = [earlier: number, driver: number]

function listTerms({ drivers }: ScenarioSet): Term[] {
  const terms = drivers.map((_, driver): Term => [-1, driver])
  // Rates move a price so little that it is linear in them.
  const curved = terms.flatMap((_, driver) => (drivers[driver].kind === 'rate' ? [] : [driver]))
  if (curved.length >= DEGREES.length) return [...terms, ...curved.map((driver): Term => [driver, driver])]
  let previous = curved
  for (let degree = 2; degree <= DEGREES[curved.length]; degree++)
    previous = previous.flatMap((earlier) =>
      curved
        .filter((driver) => driver >= terms[earlier][1])
        .map((driver) => terms.push([earlier, driver]) - 1),
    )
  return terms
}

export class Interpolant {
  private readonly terms: Term[]
  private readonly scales: number[]

  /** `set` has only the drivers that the trade depends on. */
  constructor(private readonly set: ScenarioSet) {
    this.terms = listTerms(set)
    this.scales = set.moves.map((moves) => 1 / (Math.sqrt(dot(moves, moves) / set.count) || 1))
  }

  get size(): number {
    return this.terms.length
  }

  /** The scenarios to fit on: those that pin the terms down best, by pivoted Gram-Schmidt, and as many spread evenly. */
  design(): number[] {
    const { count, moves } = this.set
    const all = listOf(count, (scenario) => scenario)
    const extremes = moves.flatMap((own) =>
      [1, -1].map((sign) => all.reduce((best, next) => (sign * own[next] > sign * own[best] ? next : best))),
    )
    const candidates = unique([...extremes, ...downsample(all, MAX_CANDIDATES)])
    const rows = candidates.map((scenario) => this.termsAt(scenario))
    const pivots: number[] = []
    while (pivots.length < this.size) {
      const norms = rows.map((row) => dot(row, row))
      const best = norms.indexOf(Math.max(...norms))
      if (norms[best] < COLLINEAR) break
      pivots.push(candidates[best])
      const pivot = rows[best].slice()
      for (const row of rows) {
        const along = dot(row, pivot) / norms[best]
        for (let term = 0; term < row.length; term++) row[term] -= along * pivot[term]
      }
    }
    return unique([...pivots, ...downsample(all, Math.max(2, this.size))])
  }

  /** Fills `out` with the polynomial that fits the known values best, and with those values themselves. */
  fill(out: Float64Array, known: Map<number, number>): void {
    const rows = [...known.keys()].map((scenario) => this.termsAt(scenario))
    const columns = matrixOf(this.size, rows.length, (term, row) => rows[row][term])
    const [values, normal] = [
      [...known.values()],
      matrixOf(this.size, this.size, (i, j) => dot(columns[i], columns[j])),
    ]
    const coefficients = solveCholesky(
      cholesky(normal, COLLINEAR),
      columns.map((column) => dot(column, values)),
    )
    const terms = new Float64Array(this.size)
    for (let scenario = 0; scenario < out.length; scenario++)
      out[scenario] = known.get(scenario) ?? dot(coefficients, this.termsAt(scenario, terms))
  }

  private termsAt(scenario: number, out = new Float64Array(this.size)): Float64Array {
    const { terms, scales, set } = this
    for (let term = 0; term < terms.length; term++) {
      const [earlier, driver] = terms[term]
      out[term] = (earlier < 0 ? 1 : out[earlier]) * scales[driver] * set.moves[driver][scenario]
    }
    return out
  }
}
