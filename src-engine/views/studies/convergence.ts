import { exactCandidate } from '../../schema/studies/candidates'
import type { ConvergenceResult, ConvergenceStudy } from '../../schema/studies/convergence'
import type { SectionContent } from '../section'
import { estimateSeries, tableOf } from '../tables'
import { logLogChart, PATHS_AXIS, sampleSizeNotes, SIZE_COLUMNS } from './sample-size'

export function convergenceView(result: ConvergenceResult, study: ConvergenceStudy): SectionContent {
  const { byMethod } = result
  const series = byMethod.map((rows) =>
    estimateSeries(
      rows[0].method,
      'line',
      rows.map((row) => row.paths),
      rows.map((row) => row.price),
    ),
  )
  const formula = exactCandidate(result.candidates)
  if (formula) {
    const sizes = byMethod.flat().map((row) => row.paths)
    const x = [Math.min(...sizes), Math.max(...sizes)]
    series.push({ name: 'Exact', mark: 'dashed', x, y: x.map(() => formula.pilot.price.value) })
  }
  const title = 'Price and 95% interval against sample size'
  return {
    notes: [`${study.trade} under ${study.model}.`, ...sampleSizeNotes(result)],
    charts: [
      { type: 'plot', title, x: PATHS_AXIS, y: { label: 'Price', scale: 'linear' }, series },
      logLogChart('Half-width against sample size', 'Half-width', byMethod, (row) => row.price.halfWidth),
    ],
    tables: [
      tableOf(title, byMethod.flat(), [
        ...SIZE_COLUMNS,
        ['Price', 'estimate', (row) => row.price],
        ['Standard error', 'number', (row) => row.price.stdError],
      ]),
    ],
  }
}
