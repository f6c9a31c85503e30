import Papa from 'papaparse'
import { warning, warningFields, type Warning, type WarningCode } from '../../src-engine/base/warnings'
import { counted } from '../../src-engine/base/wording'
import { describeFlags, flagSeries } from '../../src-engine/market/flags'
import type { Reading } from '../../src-engine/protocol/reading'
import { sectionText } from '../../src-engine/report/text'
import { expiriesOf, type Chain, type CurveData, type Series } from '../../src-engine/schema/market-data'
import type { Table } from '../../src-engine/schema/results/section'
import { expiryTable } from '../../src-engine/views/expiries'
import { seriesTable } from '../../src-engine/views/history-tables'
import {
  curveRowOn,
  curveTable,
  describeCurve,
  describeDividends,
  describeSurface,
  dividendTable,
  matrixTable,
  surfaceTable,
} from '../../src-engine/views/market-tables'
import { describeLayout, describeSkipped, skippedTable } from '../../src-engine/views/reading'

/** The reader's warnings and notes, and the flagged points of each series. */
export function importWarnings({ kind, notes, warnings, series }: Reading): Warning[] {
  const coded = (code: WarningCode, messages: string[]): Warning[] =>
    messages.map((message) => warning(code, message))
  // Jumps and stale runs are faults in a price, and are the nature of a dividend or a policy rate.
  const own = series.flatMap((one) => [
    ...coded('market-file', one.warnings),
    ...coded('flagged-points', kind === 'history' ? describeFlags(one.name, flagSeries(one)) : []),
    ...coded('note', one.notes),
  ])
  return [...coded('market-file', warnings), ...coded('note', notes), ...own]
}

function seriesJson({ name, column, dates, values }: Series): object {
  const point = (i: number): object => ({ date: dates[i], value: values[i] })
  return { name, column, observations: dates.length, first: point(0), last: point(dates.length - 1) }
}

function chainJson(chain: Chain): object {
  return { quotes: chain.quotes.length, expiries: expiriesOf(chain), date: chain.date, spot: chain.spot }
}

/** A history of curves gives its span and its last row. */
function curveJson(curve: CurveData): object {
  const { tenors, dates, values, unit } = curve
  const span = dates && { observations: dates.length, from: dates[0], date: dates.at(-1) }
  return { tenors, rates: values.at(-1), unit, ...span }
}

export function readingJson(reading: Reading, listSkipped: boolean): string {
  const { kind, series, chain, curve, dividends, surface, correlation, skipped } = reading
  const output = {
    kind,
    series: series.map(seriesJson),
    chain: chain && chainJson(chain),
    curve: curve && curveJson(curve),
    dividends,
    surface,
    correlation,
    ...warningFields(importWarnings(reading)),
    skipped: listSkipped ? skipped : undefined,
  }
  return JSON.stringify(output, undefined, 2)
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
const csvLines = (rows: unknown[][]): string => Papa.unparse(rows, { newline: '\n', escapeFormulae: true })

/** The header and rows of any kind but series. A curve or a dividend list that has series is written as those. */
function csvRows({
  series,
  chain,
  curve,
  dividends,
  surface,
  correlation,
}: Reading): unknown[][] | undefined {
  if (chain) {
    const fields = ['expiry', 'type', 'strike', 'bid', 'ask', 'volume'] as const
    return [[...fields], ...chain.quotes.map((quote) => fields.map((field) => quote[field]))]
  }
  if (surface) {
    const { expiries, strikes, vols, strikeUnit } = surface
    const points = expiries.flatMap((expiry, i) => strikes.map((strike, j) => [expiry, strike, vols[i][j]]))
    const header = ['expiry', strikeUnit === 'percent-of-spot' ? 'moneyness' : 'strike', 'volatility']
    return [header, ...points.filter(([, , vol]) => vol !== null)]
  }
  if (correlation)
    return [
      ['name', ...correlation.names],
      ...correlation.names.map((name, i) => [name, ...correlation.matrix[i]]),
    ]
  if (series.length > 0) return undefined
  if (dividends) return [['ex-date', 'dividend'], ...dividends.map(({ date, amount }) => [date, amount])]
  if (!curve) return undefined
  const points = curve.values.flatMap((row, i) =>
    curve.tenors.map(({ label, time }, j) => [curve.dates?.[i], label, time, row[j]]),
  )
  return [['date', 'tenor', 'maturity', 'rate'], ...points.filter(([, , , rate]) => rate !== null)]
}

export function readingCsv(reading: Reading): string {
  const rows = csvRows(reading)
  if (rows) return csvLines(rows)
  // Only the name can need quoting, and a file may hold millions of values.
  const blocks = reading.series.map(({ name, dates, values }) => {
    const cell = csvLines([[name]])
    return dates.map((date, i) => `${date},${cell},${values[i]}`).join('\n')
  })
  return ['date,series,value', ...blocks].join('\n')
}

/** What the file holds, in a sentence and in tables. */
function overview({ series, chain, curve, dividends, surface, correlation }: Reading): {
  summary?: string
  tables: Table[]
} {
  if (chain) return { tables: [expiryTable(chain)] }
  if (surface) return { summary: describeSurface(surface), tables: [surfaceTable(surface)] }
  if (dividends) return { summary: describeDividends(dividends), tables: [dividendTable(dividends)] }
  if (correlation)
    return {
      summary: `A correlation matrix of ${counted(correlation.names.length, 'name')}.`,
      tables: [matrixTable(correlation)],
    }
  const row = curve && curveRowOn(curve)
  return {
    summary: curve && describeCurve(curve),
    tables: [...(row ? [curveTable(row)] : []), ...(series.length > 0 ? [seriesTable(series)] : [])],
  }
}

export function readingText(reading: Reading, listSkipped: boolean): string {
  const { source, layout, series, chain, skipped } = reading
  const { summary, tables } = overview(reading)
  const unread =
    layout.valueColumns?.filter(
      (header) => header !== layout.column && !series.some(({ column }) => column === header),
    ) ?? []
  const notes = [
    summary,
    describeLayout(layout),
    chain?.date && `The quotes are of ${chain.date}.`,
    chain?.spot !== undefined && `The file gives the spot as ${chain.spot}.`,
    unread.length > 0 && `Other columns, for --column: ${unread.slice(0, 12).join(', ')}.`,
    describeSkipped(skipped) + (skipped.count > 0 && !listSkipped ? ' --skipped lists them.' : ''),
  ]
  return sectionText({
    title: source.name,
    tables: [...tables, ...(listSkipped && skipped.count > 0 ? [skippedTable(skipped)] : [])],
    charts: [],
    notes: notes.filter((note) => typeof note === 'string'),
    ...warningFields(importWarnings(reading)),
  })
}
