// Whether a VaR's exceptions are as few, and as scattered, as its confidence promises.
import { sum } from '../base/collections'
import { normalCdf } from '../numerics/normal'
import type { BacktestResult, BaselZone, CoverageTest } from '../schema/studies/backtest'

/** The binomial probabilities, of so many exceptions or fewer, at which Basel's zones start. */
const ZONE_LEVELS = { amber: 0.95, red: 0.9999 }

/** 2 sum(O ln(O / E)). A count of zero adds nothing, which settles the cases of no exceptions and of nothing else. */
function likelihoodRatio(cells: [observed: number, expected: number][]): CoverageTest {
  const terms = cells.map(([observed, expected]) =>
    observed === 0 ? 0 : observed * Math.log(observed / expected),
  )
  const statistic = Math.max(0, 2 * sum(terms))
  return { statistic, pValue: 2 * normalCdf(-Math.sqrt(statistic)) }
}

/** Kupiec's test of the proportion of failures. */
export function kupiecTest(exceptions: number, days: number, confidence: number): CoverageTest {
  return likelihoodRatio([
    [exceptions, days * (1 - confidence)],
    [days - exceptions, days * confidence],
  ])
}

/** Christoffersen's test that an exception is as likely after an exception as after any other day. */
export function christoffersenTest(isException: boolean[]): CoverageTest {
  const counts = [
    [0, 0],
    [0, 0],
  ]
  isException.slice(1).forEach((today, t) => counts[Number(isException[t])][Number(today)]++)
  const transitions = isException.length - 1
  return likelihoodRatio(
    counts.flatMap((row) =>
      row.map((count, j): [number, number] => [
        count,
        (sum(row) * (counts[0][j] + counts[1][j])) / transitions,
      ]),
    ),
  )
}

export function baselZoneStarts(days: number, confidence: number): BacktestResult['zoneStarts'] {
  function quantile(level: number): number {
    // In logs, since the chance of no exception underflows in a long backtest.
    let [logChance, total] = [days * Math.log(confidence), 0]
    for (let count = 0; count < days; count++) {
      total += Math.exp(logChance)
      if (total >= level) return count
      logChance += Math.log(((days - count) * (1 - confidence)) / ((count + 1) * confidence))
    }
    return days
  }
  return { amber: quantile(ZONE_LEVELS.amber), red: quantile(ZONE_LEVELS.red) }
}

export const baselZone = (exceptions: number, { amber, red }: BacktestResult['zoneStarts']): BaselZone =>
  exceptions >= red ? 'red' : exceptions >= amber ? 'amber' : 'green'
