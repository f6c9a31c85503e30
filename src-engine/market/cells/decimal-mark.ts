import type { DecimalMark } from '../../analysis/market-data'
import type { Job } from '../job'
import { indices, textOf, widthOf, type Cell, type Grid } from '../table/grid'
import { Unsettled } from '../unsettled'
import { quoted } from '../wording'
import { parseNumber } from './numbers'

/** How many of a column's cells can be read with only one of the marks, and one that can be read with both. */
interface Evidence extends Record<DecimalMark, number> {
  doubtful?: { text: string; index: number }
  /** A whole number from 500 to 999. Beside "1,002" it shows that the comma parts thousands. */
  hundreds: boolean
}

const ENOUGH_VOTES = 200

function weigh(evidence: Evidence, cell: Cell | undefined, index: number): void {
  if (typeof cell !== 'string') return
  if (!/[.,]/.test(cell)) {
    evidence.hundreds ||= /^\s*[5-9]\d\d\s*$/.test(cell)
    return
  }
  const text = textOf(cell).replace(/(?<=\d)[KMB]$/, '')
  const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')]
  if (Number.isNaN(point) !== Number.isNaN(comma)) evidence[Number.isNaN(comma) ? 'point' : 'comma']++
  else if (!Number.isNaN(point) && point !== comma) evidence.doubtful ??= { text, index }
}

function verdictOf({ point, comma }: Record<DecimalMark, number>): DecimalMark | undefined {
  if (point > 2 * comma) return 'point'
  return comma > 2 * point ? 'comma' : undefined
}

function pooled(all: Evidence[]): Record<DecimalMark, number> {
  const votes = (mark: DecimalMark): number => all.reduce((sum, evidence) => sum + evidence[mark], 0)
  return { point: votes('point'), comma: votes('comma') }
}

/** The mark of a column that nothing else in the file speaks for. */
function lastResort({ doubtful, hundreds }: Evidence, grid: Grid): DecimalMark {
  if (!doubtful) return 'point'
  const { text, index } = doubtful
  if (hundreds && /^\d[.,]/.test(text)) return text.includes(',') ? 'point' : 'comma'
  // Where commas part the cells and no number is quoted, the writer's decimal mark cannot be a comma.
  if (grid.bareCommas && !text.includes(',')) return 'point'
  const choice = (mark: DecimalMark): { value: string; label: string } => ({
    value: mark,
    label: `${text} is ${parseNumber(text, mark)}`,
  })
  throw new Unsettled({
    option: 'decimal',
    text: `The number ${quoted(text)} in row ${index + 1} is ambiguous: its mark may be the decimal mark or part thousands, and no other number in the file shows which.`,
    choices: [choice('point'), choice('comma')],
  })
}

/**
 * The decimal mark of each column that is read, from the row `start` on. A column's own numbers decide;
 * failing that the file's other numbers do, those in the `ignored` columns apart.
 */
export function settleDecimalMarks(
  grid: Grid,
  { start, read, ignored }: { start: number; read: number[]; ignored: number[] },
  job: Job,
): DecimalMark[] {
  const width = widthOf(grid.head)
  const marks = new Array<DecimalMark>(width).fill(job.options.decimal ?? 'point')
  if (!job.options.decimal) {
    const columns = indices(width).filter((column) => !ignored.includes(column))
    const evidence = indices(width).map((): Evidence => ({ point: 0, comma: 0, hundreds: false }))
    grid.visit((cells, index) => {
      if (index < start) return false
      for (const column of columns) weigh(evidence[column], cells[column], index)
      if (index < grid.head.length || index % ENOUGH_VOTES !== 0) return false
      const { point, comma } = pooled(evidence)
      return point + comma >= ENOUGH_VOTES
    })
    const general = verdictOf(pooled(read.map((column) => evidence[column]))) ?? verdictOf(pooled(evidence))
    for (const column of read)
      marks[column] = verdictOf(evidence[column]) ?? general ?? lastResort(evidence[column], grid)
  }
  job.layout.decimal = marks[read[0]]
  return marks
}
