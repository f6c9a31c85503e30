import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { counted, itemised, quoted } from '../../base/wording'
import { fromEpochDay } from '../../dates/date'
import type { ReadSeries } from '../../protocol/reading'
import { createDateReader } from '../cells/date-reader'
import { inferDecimalMarks } from '../cells/decimal-mark'
import { refuseHalfConverted } from '../cells/half-converted'
import { isNamingHeader } from '../cells/headers'
import type { Contents, ReadContext } from '../read-context'
import { indices, textOf, type Cell, type Grid } from '../table/grid'
import { createRowShapeCheck } from '../table/row-shape'
import { findColumnGroups } from './column-groups'
import { chooseInstruments } from './instruments'
import { labelColumns, type Label, type Labels } from './labels'
import { monthLabelWarnings } from './month-labels'
import { multipleColumnWarnings, multipleNameWarnings } from './multiples'
import type { ParsePlan } from './parse-rows'
import { resampleDaily } from './resample'
import { separateInstruments, type SeparatedRows } from './separate'
import { detectStructure, type TableStructure } from './structure'

function buildParsePlan(
  grid: Grid,
  structure: TableStructure,
  { columns: labels, rows, width }: Labels,
  context: ReadContext,
): ParsePlan {
  const { start, kinds, sample } = structure
  const groups = findColumnGroups(structure, labels, context.options)
  const numbers = groups.flatMap((group) => group.numbers)
  const dates = groups.map(({ date }) => date)
  context.layout.valueColumns = [...new Set(numbers.map((column) => labels[column].header))]
  context.layout.dateColumn = labels[dates[0]].header

  const ragged =
    groups.length > 1 || (groups[0].keys.length === 0 && !numbers.some((column) => labels[column].role))
  const checkShape = createRowShapeCheck(grid, sample, { headerWidth: width, ragged })
  const header = structure.above.map((cells) => cells[dates[0]] ?? '').join(' ')
  const readDate = createDateReader(grid, { start, columns: dates, header, kind: 'history' }, context)
  for (const column of dates)
    refuseHalfConverted(sample.map((cells) => ({ text: textOf(cells[column]), ...readDate(cells[column]) })))
  const [first, last] = [sample[0], sample[sample.length - 1]].map((cells) => readDate(cells[dates[0]]))
  const newestFirst = (first.day - last.day || first.seconds - last.seconds) > 0
  const chosen = chooseInstruments(
    groups,
    { labels, kinds, rows: newestFirst ? [...sample].reverse() : sample },
    context,
  )

  const read = chosen
    .flat()
    .flatMap(({ column, close }) => (close === undefined ? [column] : [column, close]))
  const ignored = indices(kinds.length).filter(
    (column) => kinds[column] === 'date' || kinds[column] === 'time',
  )
  const isData = (cells: Cell[]): boolean =>
    dates.some((column) => !Number.isNaN(readDate(cells[column]).day))
  const marks = inferDecimalMarks(grid, { start, isData, read, ignored }, context)
  if (read.some((column) => sample.some((cells) => textOf(cells[column]).endsWith('%')))) {
    context.notes.push('Values with a percent sign are kept in percent: 5% is read as 5.')
  }
  const planned = groups.map((group, i) => ({ ...group, instruments: chosen[i] }))
  const naming = new Map(
    labels.flatMap(({ header }, column) =>
      kinds[column] === 'text' && isNamingHeader(header) ? [[column, header]] : [],
    ),
  )
  return { start, headerRows: rows, groups: planned, readDate, marks, checkShape, naming }
}

function buildSeries(
  { bySymbol, skips }: SeparatedRows,
  labels: Label[],
  context: ReadContext,
): ReadSeries[] {
  const taken = new Set<string>()
  return bySymbol.flatMap((symbolRows) =>
    symbolRows.instruments.map(({ name: own, column }, i) => {
      const { header, named } = labels[column]
      const alone = symbolRows.instruments.length === 1
      const field = alone || !named ? '' : header
      const given = symbolRows.symbol
        ? `${symbolRows.symbol} ${alone ? '' : own || field}`.trim()
        : own || context.defaultName
      const cut = given.slice(0, LIMITS.nameLength - 20)
      const name = taken.has(cut) ? `${cut} (column ${column + 1})` : cut
      taken.add(name)
      return resampleDaily(symbolRows, i, { name, column: header }, (at) => {
        if (i === 0)
          skips.add(symbolRows.rows[at], 'repeated', [
            fromEpochDay(symbolRows.days[at]),
            symbolRows.values[i][at],
          ])
      })
    }),
  )
}

/** Warns of unparsed cells in rows that were kept, and rejects the table if they outnumber the values. */
function reportUnreadable(
  { unreadable, skips, bySymbol }: SeparatedRows,
  labels: Label[],
  context: ReadContext,
): void {
  const total = [...unreadable.values()].reduce((sum, { count }) => sum + count, 0)
  const kept = bySymbol.reduce((sum, { rows, instruments }) => sum + rows.length * instruments.length, 0)
  const sentences = [...unreadable].map(
    ([column, { count, row, text }]) =>
      `${counted(count, 'cell')} under "${labels[column].header}" cannot be read, such as ${quoted(text)} in row ${row}.`,
  )
  if (total > kept)
    throw new InputError(`${sentences[0]} Check the decimal mark (--decimal) and the column (--column).`)
  if (total > skips.count('unreadable')) context.warnings.push(...sentences.slice(0, 20))
}

/** Reads a table of dated values as one series for each instrument. */
export function readSeries(grid: Grid, context: ReadContext): Contents {
  const structure = detectStructure(grid.head, context.options.dateColumn)
  const labels = labelColumns(structure)
  context.layout.firstDataRow = structure.start
  context.layout.headers = labels.columns.map(({ header }) => header)
  const separated = separateInstruments(
    grid,
    buildParsePlan(grid, structure, labels, context),
    structure,
    labels.columns,
    context,
  )
  reportUnreadable(separated, labels.columns, context)

  const all = buildSeries(separated, labels.columns, context)
  const series = all.filter(({ dates }) => dates.length > 0)
  const { skips } = separated
  if (series.length === 0)
    throw new InputError(
      ['No row has both a date and a value.', ...skips.sentences('warning'), ...skips.sentences('note')].join(
        ' ',
      ),
    )
  const empty = all.filter(({ dates }) => dates.length === 0).map(({ name }) => quoted(name))
  if (empty.length > 0) context.notes.push(`Left out for having no values: ${itemised(empty)}.`)
  const headers = new Set(series.map(({ column }) => column))
  if (headers.size === 1) context.layout.column = series[0].column
  context.warnings.push(...separated.splices, ...multipleColumnWarnings(labels.columns, structure.sample))
  for (const { name, warnings } of series) warnings.push(...multipleNameWarnings(name))
  for (const one of series) one.warnings.push(...monthLabelWarnings(one, labels.columns))
  skips.remarkOn(context)
  return { series, skipped: skips.summary() }
}
