import type { Estimate } from '../base/estimate'
import type { Cell, NumberFormat } from '../base/format'
import type { PlotSeries, Table } from '../schema/results/section'

/** A column's heading and format, and how an item fills it. An item that gives nothing leaves a blank. */
export type Column<T> = [label: string, format: NumberFormat, cell: (item: T) => Cell | undefined]

export function tableOf<T>(title: string, items: T[], columns: Column<T>[]): Table {
  return {
    title,
    columns: columns.map(([label, format]) => ({ label, format })),
    rows: items.map((item) => columns.map(([, , cell]) => cell(item) ?? null)),
  }
}

/** The column, unless every item would leave it blank. */
export function ifFilled<T>(items: T[], column: Column<T>): Column<T>[] {
  return items.some((item) => (column[2](item) ?? null) !== null) ? [column] : []
}

/** The column, unless it has the same value for every item. */
export function ifVaried<T>(items: T[], column: Column<T>): Column<T>[] {
  return new Set(items.map(column[2])).size > 1 ? [column] : []
}

/** Estimates with their intervals. A missing one leaves a gap. */
export function estimateSeries(
  name: string,
  mark: PlotSeries['mark'],
  x: PlotSeries['x'],
  estimates: (Estimate | null | undefined)[],
): PlotSeries {
  return {
    name,
    mark,
    x,
    y: estimates.map((estimate) => estimate?.value ?? null),
    halfWidth: estimates.map((estimate) => estimate?.halfWidth ?? 0),
  }
}

/** A value for a logarithmic axis: null unless it is above zero. */
export const positive = (value: number | null | undefined): number | null =>
  value && value > 0 ? value : null
