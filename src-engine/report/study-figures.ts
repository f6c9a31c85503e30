// The `figures` of the book's risk studies, for a spreadsheet. Their tables show only the largest lines of a large book.
import { unique } from '../base/collections'
import type { Cell } from '../base/format'
import type { Analysis } from '../schema/analysis'
import { estimateSchema, type Row } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Section, Table } from '../schema/results/section'
import { tableOf, type Column } from '../views/tables'

/** The figures of the whole book that the flat table takes. The tables of the other studies hold all their numbers. */
const BOOK_FIGURES: Record<string, string[] | undefined> = {
  'value-at-risk': ['value', 'var', 'es'],
  backtest: ['exceptions', 'kupiec', 'christoffersen', 'zone'],
  stress: ['pnl'],
  explain: ['start', 'end', 'paid', 'total', 'steps'],
}

interface Entry {
  path: string[]
  cell: Cell
}

function isEstimate(figure: object): boolean {
  return Object.keys(estimateSchema.shape).every((key) => typeof Reflect.get(figure, key) === 'number')
}

/** Every number and text in a figure. An item of a list is known by its date, or else by its place from 1. */
function entriesOf(figure: unknown, path: string[]): Entry[] {
  if (figure === undefined) return []
  if (figure === null) return [{ path, cell: null }]
  if (typeof figure !== 'object')
    return [{ path, cell: typeof figure === 'number' ? figure : String(figure) }]
  if (isEstimate(figure)) return [{ path, cell: estimateSchema.strip().parse(figure) }]
  if (!Array.isArray(figure))
    return Object.entries(figure).flatMap(([key, part]) => entriesOf(part, [...path, key]))
  return figure.flatMap((item, i) => {
    const { date, ...rest } = typeof item?.date === 'string' ? item : { date: undefined }
    return date ? entriesOf(rest, [...path, date]) : entriesOf(item, [...path, String(i + 1)])
  })
}

interface RiskSection extends Section {
  figures: Record<string, unknown>
  model?: string
  bookFigures: string[]
}

function riskSections({ studies }: Analysis, result: RunResult): RiskSection[] {
  return result.studies.flatMap((section, i) => {
    const [study, { figures }] = [studies[i], section]
    const bookFigures = BOOK_FIGURES[study.type]
    const model = 'model' in study ? study.model : undefined
    return figures && bookFigures ? [{ ...section, figures, model, bookFigures }] : []
  })
}

/** One row for each figure. Undefined without such a study. */
export function studyFiguresTable(analysis: Analysis, result: RunResult): Table | undefined {
  const entries = riskSections(analysis, result).flatMap(({ title, figures }) =>
    entriesOf(figures, []).map((entry) => ({ ...entry, title })),
  )
  if (entries.length === 0) return undefined
  return tableOf('Risk figures', entries, [
    ['Study', 'text', ({ title }) => title],
    ['Figure', 'text', ({ path }) => path[0]],
    ['Of', 'text', ({ path }) => path[1]],
    ['Part', 'text', ({ path }) => path.slice(2).join(' / ') || null],
    ['Value', 'number', ({ cell }) => cell],
  ])
}

/** Columns for the flat table. Each figure stands in one row only, so that a column can be summed. */
export function studyColumns(analysis: Analysis, result: RunResult): Column<Row>[] {
  const [first] = result.results
  return riskSections(analysis, result).flatMap(({ title, figures, model, bookFigures, warnings }) => {
    const once = ({ path, cell }: Entry): Column<Row> => [
      [title, ...path].join(': '),
      'number',
      (row) => (row === first ? cell : null),
    ]
    const missing = unique(
      entriesOf(figures.missing, []).flatMap(({ path, cell }) => (path.at(-1) === 'reason' ? [] : [cell])),
    )
    const caveats = Object.entries({ missing: missing.join(', '), warnings: warnings.join(' ') })
    const contributions = new Map(
      entriesOf(figures.contributions, []).map(({ path, cell }) => [path[0], cell]),
    )
    const contribution: Column<Row> = [
      `${title}: contribution`,
      'number',
      (row) => (row.model === model && row.method === first.method ? contributions.get(row.trade) : null),
    ]
    return [
      ...bookFigures.flatMap((name) => entriesOf(figures[name], [name])).map(once),
      ...(contributions.size > 0 ? [contribution] : []),
      ...caveats.filter(([, text]) => text).map(([name, cell]) => once({ path: [name], cell })),
    ]
  })
}
