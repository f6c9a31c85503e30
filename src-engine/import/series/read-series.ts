import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { counted, itemised, quoted } from '../../base/wording'
import { fromEpochDay } from '../../dates/date'
import type { ReadSeries } from '../../protocol/reading'
import { dateReaderFor } from '../cells/date-reader'
import { settleDecimalMarks } from '../cells/decimal-mark'
import { refuseHalfConverted } from '../cells/half-converted'
import { isNamingHeader } from '../cells/headers'
import type { Contents, ReadContext } from '../read-context'
import { indices, textOf, type Cell, type Grid } from '../table/grid'
import { rowShapeOf } from '../table/row-shape'
import { findBlocks } from './blocks'
import type { Plan } from './collect'
import { findFrame, type Frame } from './frame'
import { chooseInstruments } from './instruments'
import { labelColumns, type Label, type Labels } from './labels'
import { multipleColumnWarnings, multipleNameWarnings } from './multiples'
import { oneADay } from './one-a-day'
import { separateInstruments, type Separated } from './separate'

function planFor(
  grid: Grid,
  frame: Frame,
  { columns: labels, rows, width }: Labels,
  context: ReadContext,
): Plan {
  const { start, kinds, sample } = frame
  const blocks = findBlocks(frame, labels, context.options)
  const numbers = blocks.flatMap((block) => block.numbers)
  const dates = blocks.map(({ date }) => date)
  context.layout.valueColumns = [...new Set(numbers.map((column) => labels[column].header))]
  context.layout.dateColumn = labels[dates[0]].header

  const ragged =
    blocks.length > 1 || (blocks[0].keys.length === 0 && !numbers.some((column) => labels[column].role))
  const shapeOf = rowShapeOf(grid, sample, { headerWidth: width, ragged })
  const header = frame.above.map((cells) => cells[dates[0]] ?? '').join(' ')
  const readDate = dateReaderFor(grid, { start, columns: dates, header, kind: 'history' }, context)
  for (const column of dates)
    refuseHalfConverted(sample.map((cells) => ({ text: textOf(cells[column]), ...readDate(cells[column]) })))
  const [first, last] = [sample[0], sample[sample.length - 1]].map((cells) => readDate(cells[dates[0]]))
  const newestFirst = (first.day - last.day || first.seconds - last.seconds) > 0
  const chosen = chooseInstruments(
    blocks,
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
  const marks = settleDecimalMarks(grid, { start, isData, read, ignored }, context)
  if (read.some((column) => sample.some((cells) => textOf(cells[column]).endsWith('%')))) {
    context.notes.push('Values with a percent sign are kept in percent: 5% is read as 5.')
  }
  const planned = blocks.map((block, i) => ({ ...block, instruments: chosen[i] }))
  const naming = new Map(
    labels.flatMap(({ header }, column) =>
      kinds[column] === 'text' && isNamingHeader(header) ? [[column, header]] : [],
    ),
  )
  return { start, headerRows: rows, blocks: planned, readDate, marks, shapeOf, naming }
}

function seriesOf({ tracks, skips }: Separated, labels: Label[], context: ReadContext): ReadSeries[] {
  const taken = new Set<string>()
  return tracks.flatMap((track) =>
    track.instruments.map(({ name: own, column }, i) => {
      const { header, named } = labels[column]
      const alone = track.instruments.length === 1
      const field = alone || !named ? '' : header
      const given = track.symbol
        ? `${track.symbol} ${alone ? '' : own || field}`.trim()
        : own || context.defaultName
      const cut = given.slice(0, LIMITS.nameLength - 20)
      const name = taken.has(cut) ? `${cut} (column ${column + 1})` : cut
      taken.add(name)
      return oneADay(track, i, { name, column: header }, (at) => {
        if (i === 0)
          skips.add(track.rows[at], 'repeated', [fromEpochDay(track.days[at]), track.values[i][at]])
      })
    }),
  )
}

/** Warns of unparsed cells in rows that were kept, and rejects the table if they outnumber the values. */
function reportUnreadable(
  { unreadable, skips, tracks }: Separated,
  labels: Label[],
  context: ReadContext,
): void {
  const total = [...unreadable.values()].reduce((sum, { count }) => sum + count, 0)
  const kept = tracks.reduce((sum, { rows, instruments }) => sum + rows.length * instruments.length, 0)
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
  const frame = findFrame(grid.head, context.options.dateColumn)
  const labels = labelColumns(frame)
  context.layout.firstDataRow = frame.start
  context.layout.headers = labels.columns.map(({ header }) => header)
  const separated = separateInstruments(
    grid,
    planFor(grid, frame, labels, context),
    frame,
    labels.columns,
    context,
  )
  reportUnreadable(separated, labels.columns, context)

  const all = seriesOf(separated, labels.columns, context)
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
  context.warnings.push(...separated.seams, ...multipleColumnWarnings(labels.columns, frame.sample))
  for (const { name, warnings } of series) warnings.push(...multipleNameWarnings(name))
  skips.remarkOn(context)
  return { series, skipped: skips.summary() }
}
