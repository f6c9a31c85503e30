import Papa from 'papaparse'
import { warning, warningFields, type Warning, type WarningCode } from '../../src-engine/base/warnings'
import { describeFlags, flagSeries } from '../../src-engine/market/flags'
import type { Reading } from '../../src-engine/protocol/reading'
import { sectionText } from '../../src-engine/report/text'
import { expiriesOf, type Chain, type Series } from '../../src-engine/schema/market-data'
import { expiryTable } from '../../src-engine/views/expiries'
import { seriesTable } from '../../src-engine/views/history-tables'
import { describeLayout, describeSkipped, skippedTable } from '../../src-engine/views/reading'

/** The reader's warnings and notes, and the flagged points of each series. */
export function importWarnings({ notes, warnings, series }: Reading): Warning[] {
  const coded = (code: WarningCode, messages: string[]): Warning[] =>
    messages.map((message) => warning(code, message))
  const own = series.flatMap((one) => [
    ...coded('market-file', one.warnings),
    ...coded('flagged-points', describeFlags(one.name, flagSeries(one))),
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

export function readingJson(reading: Reading, listSkipped: boolean): string {
  const { series, chain, skipped } = reading
  const output = {
    series: series.map(seriesJson),
    chain: chain && chainJson(chain),
    ...warningFields(importWarnings(reading)),
    skipped: listSkipped ? skipped : undefined,
  }
  return JSON.stringify(output, undefined, 2)
}

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
const csvLines = (rows: unknown[][]): string => Papa.unparse(rows, { newline: '\n', escapeFormulae: true })

export function readingCsv({ series, chain }: Reading): string {
  if (chain) {
    const fields = ['expiry', 'type', 'strike', 'bid', 'ask', 'volume'] as const
    return csvLines([[...fields], ...chain.quotes.map((quote) => fields.map((field) => quote[field]))])
  }
  // Only the name can need quoting, and a file may hold millions of values.
  const blocks = series.map(({ name, dates, values }) => {
    const cell = csvLines([[name]])
    return dates.map((date, i) => `${date},${cell},${values[i]}`).join('\n')
  })
  return ['date,series,value', ...blocks].join('\n')
}

export function readingText(reading: Reading, listSkipped: boolean): string {
  const { source, layout, series, chain, skipped } = reading
  const unread =
    layout.valueColumns?.filter((header) => !series.some(({ column }) => column === header)) ?? []
  const notes = [
    describeLayout(layout),
    chain?.date && `The quotes are of ${chain.date}.`,
    chain?.spot !== undefined && `The file gives the spot as ${chain.spot}.`,
    unread.length > 0 && `Other columns, for --column: ${unread.slice(0, 12).join(', ')}.`,
    describeSkipped(skipped) + (skipped.count > 0 && !listSkipped ? ' --skipped lists them.' : ''),
  ]
  return sectionText({
    title: source.name,
    tables: [
      chain ? expiryTable(chain) : seriesTable(series),
      ...(listSkipped && skipped.count > 0 ? [skippedTable(skipped)] : []),
    ],
    charts: [],
    notes: notes.filter((note) => typeof note === 'string'),
    ...warningFields(importWarnings(reading)),
  })
}
