// What the views of the studies against sample size share.
import type { PricedRow } from '../../schema/results/row'
import type { Chart, PlotSeries } from '../../schema/results/section'
import type { SampleSizeResult } from '../../schema/studies/sample-size'
import { positive, type Column } from '../tables'
import { candidateNotes } from './candidates'

export const PATHS_AXIS = { label: 'Paths', scale: 'log' } as const

export const SIZE_COLUMNS: Column<PricedRow>[] = [
  ['Method', 'text', (row) => row.method],
  ['Paths', 'integer', (row) => row.paths],
  ['Samples', 'integer', (row) => row.used.samples],
]

export function sampleSizeNotes({ candidates, isTimeStepped }: SampleSizeResult): string[] {
  const notes = candidateNotes(candidates)
  if (isTimeStepped) notes.push("Prices are those of the stepped scheme. The time step's bias is left out.")
  return notes
}

/** One figure against paths on log-log axes, with a line for each method. */
export function logLogChart(
  title: string,
  label: string,
  byMethod: PricedRow[][],
  figure: (row: PricedRow) => number | undefined,
): Chart {
  const series = byMethod.map((rows): PlotSeries => ({
    name: rows[0].method,
    mark: 'line-points',
    x: rows.map((row) => row.paths),
    y: rows.map((row) => positive(figure(row))),
  }))
  return { type: 'plot', title, x: PATHS_AXIS, y: { label, scale: 'log' }, series }
}
