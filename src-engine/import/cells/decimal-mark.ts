import { quoted } from '../../base/wording'
import type { Question } from '../../protocol/reading'
import type { DecimalMark } from '../../schema/market-data'
import { AmbiguousInput } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import { indices, textOf, widthOf, type Cell, type Grid } from '../table/grid'
import { parseNumber } from './numbers'

interface AmbiguousCell {
  text: string
  index: number
}

/**
 * A column's votes: how many cells parse under only one decimal mark, and one cell that parses differently under
 * each.
 */
interface MarkVotes extends Record<DecimalMark, number> {
  ambiguous?: AmbiguousCell
  /** The column has an integer from 500 to 999. Beside "1,002", that shows the comma to be a thousands separator. */
  hundreds: boolean
}

const ENOUGH_VOTES = 200
/** If this few cells disagree with the rest of the file they may be typos, so the user is asked. */
const MAX_TYPOS = 2
const POINT_NOTE =
  'Every point has three digits after it. As commas part the cells, it is read as the decimal mark.'

function vote(tally: MarkVotes, cell: Cell | undefined, index: number): void {
  if (typeof cell !== 'string') return
  if (!/[.,]/.test(cell)) {
    tally.hundreds ||= /^\s*[5-9]\d\d\s*$/.test(cell)
    return
  }
  const text = textOf(cell).replace(/(?<=\d)[KMB]$/, '')
  const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')]
  if (Number.isNaN(point) !== Number.isNaN(comma)) tally[Number.isNaN(comma) ? 'point' : 'comma']++
  else if (!Number.isNaN(point) && point !== comma) tally.ambiguous ??= { text, index }
}

function majorityMark({ point, comma }: Record<DecimalMark, number>): DecimalMark | undefined {
  if (point > 2 * comma) return 'point'
  return comma > 2 * point ? 'comma' : undefined
}

function pooled(all: MarkVotes[]): Record<DecimalMark, number> {
  const votes = (mark: DecimalMark): number => all.reduce((sum, tally) => sum + tally[mark], 0)
  return { point: votes('point'), comma: votes('comma') }
}

function throwAmbiguous({ text, index }: AmbiguousCell): never {
  const choice = (mark: DecimalMark): Question['choices'][number] => ({
    value: mark,
    label: `${text} is ${parseNumber(text, mark)}`,
  })
  throw new AmbiguousInput({
    option: 'decimal',
    text: `The number ${quoted(text)} in row ${index + 1} is ambiguous: its mark may be the decimal mark or part thousands, and the file's other numbers do not show which.`,
    choices: [choice('point'), choice('comma')],
  })
}

/** `general` is the majority vote over all the file's columns. */
function chooseMark(
  tally: MarkVotes,
  general: DecimalMark | undefined,
  grid: Grid,
  context: ReadContext,
): DecimalMark {
  const { ambiguous, hundreds } = tally
  const own = majorityMark(tally)
  if (!ambiguous) return own ?? general ?? 'point'
  if (own && general && own !== general && tally[own] <= MAX_TYPOS) throwAmbiguous(ambiguous)
  const verdict = own ?? general
  if (verdict) return verdict
  const hasComma = ambiguous.text.includes(',')
  if (hundreds && /^\d[.,]/.test(ambiguous.text)) return hasComma ? 'point' : 'comma'
  // In a comma-separated file with no quoted numbers, the decimal mark cannot be a comma.
  if (!grid.bareCommas || hasComma) throwAmbiguous(ambiguous)
  if (!context.notes.includes(POINT_NOTE)) context.notes.push(POINT_NOTE)
  return 'point'
}

export interface NumberColumns {
  start: number
  /** Excludes titles and totals, which are often formatted differently from the data. */
  isData(cells: Cell[]): boolean
  read: number[]
  /** Dates and times, whose marks mean something else. */
  ignored: number[]
}

function gather(grid: Grid, { start, isData, ignored }: NumberColumns): MarkVotes[] {
  const tally = indices(widthOf(grid.head)).map((): MarkVotes => ({
    point: 0,
    comma: 0,
    hundreds: false,
  }))
  const columns = indices(tally.length).filter((column) => !ignored.includes(column))
  grid.visit((cells, index) => {
    if (index >= start && isData(cells))
      for (const column of columns) vote(tally[column], cells[column], index)
    if (index < grid.head.length || index % ENOUGH_VOTES !== 0) return false
    const { point, comma } = pooled(tally)
    return point + comma >= ENOUGH_VOTES
  })
  return tally
}

/** Infers the decimal mark of each column that is read, from its own numbers or else from the file's others. */
export function inferDecimalMarks(grid: Grid, where: NumberColumns, context: ReadContext): DecimalMark[] {
  const marks = new Array<DecimalMark>(widthOf(grid.head)).fill(context.options.decimal ?? 'point')
  if (!context.options.decimal) {
    const tally = gather(grid, where)
    const general = majorityMark(pooled(tally))
    for (const column of where.read) marks[column] = chooseMark(tally[column], general, grid, context)
  }
  context.layout.decimal = marks[where.read[0]]
  return marks
}
