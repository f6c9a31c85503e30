// Decides what kind of market data a table holds, and reads it as that.
import { attempt, InputError } from '../base/errors'
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import { counted } from '../base/wording'
import type { FileKind } from '../schema/market-data'
import { KIND_NAMES } from '../views/reading'
import { AmbiguousInput } from './ambiguous-input'
import { markIn } from './cells/small-numbers'
import { tenorIn } from './cells/tenors'
import { findChainColumns } from './chain/columns'
import { readChain } from './chain/read-chain'
import { findCorrelation } from './correlation/read-correlation'
import { curveOfSeries } from './curve/curve-history'
import { findCurveAcross, findCurveRows } from './curve/curve-rows'
import { findDividends } from './dividends/read-dividends'
import { createContext, type Contents, type ReadContext, type TableReader } from './read-context'
import { readSeries } from './series/read-series'
import { findSurface } from './surface/read-surface'
import { textOf, widthOf, type Grid } from './table/grid'
import { reshaped } from './table/reshape'

const PREVIEW = { rows: 40, columns: 24, characters: 80 }

/** Leads the warning that says why. */
export const NOT_A_CURVE = 'It has tenors, but is not read as a yield curve.'

/** What one way of reading gave, with what it detected and remarked on the way. */
interface Trial {
  outcome: Contents | InputError
  context: ReadContext
}

function tryReading(read: TableReader, { defaultName, options, layout }: ReadContext): Trial {
  const context = createContext(defaultName, options, { ...layout })
  return { outcome: attempt(() => read(context)), context }
}

function adopt({ outcome, context: own }: Trial, context: ReadContext): Contents {
  Object.assign(context.layout, own.layout)
  context.notes.push(...own.notes)
  context.warnings.push(...own.warnings)
  if (outcome instanceof InputError) throw outcome
  return outcome
}

function showHead(grid: Grid, context: ReadContext): Grid {
  context.layout.head = grid.head
    .slice(0, PREVIEW.rows)
    .map((cells) => cells.slice(0, PREVIEW.columns).map((cell) => textOf(cell).slice(0, PREVIEW.characters)))
  return grid
}

/** Series, and the curve that they make if they are rates by tenor. */
function readHistory(found: Grid, context: ReadContext): Contents {
  const grid = showHead(reshaped(found, context), context)
  let trial = tryReading((own) => readSeries(grid, own), context)
  const { headers = [], firstDataRow } = trial.context.layout
  const asksMark = trial.outcome instanceof AmbiguousInput && trial.outcome.question.option === 'decimal'
  if (asksMark && headers.filter(tenorIn).length >= Math.max(2, headers.length - 1)) {
    // Under tenors, 5.250 is a rate and not five thousand.
    const decimal = grid.head.slice(firstDataRow).flat().map(markIn).find(Boolean)
    trial = tryReading((own) => readSeries(grid, own), {
      ...context,
      options: { ...context.options, decimal },
    })
  }
  const contents = adopt(trial, context)
  if (context.options.kind === 'history') return contents
  const asCurve = tryReading(
    (own) => ({ ...contents, curve: curveOfSeries(contents.series, grid, own) }),
    context,
  )
  if (!(asCurve.outcome instanceof InputError) || context.options.kind === 'curve')
    return adopt(asCurve, context)
  context.warnings.push(`${NOT_A_CURVE} ${asCurve.outcome.message}`)
  return contents
}

function findTable(grid: Grid, { defaultName, options }: ReadContext): TableReader | undefined {
  const { kind, column, symbolColumn } = options
  const tries = (own: FileKind): boolean =>
    kind ? kind === own : column === undefined && symbolColumn === undefined
  return (
    (tries('correlation') ? findCorrelation(grid) : undefined) ??
    (tries('surface') ? findSurface(grid, defaultName, kind === 'surface') : undefined) ??
    (tries('dividends') ? findDividends(grid, defaultName, kind === 'dividends') : undefined)
  )
}

/** A table of another kind keeps any series that it also reads as, so that one can still be taken alone. */
function withSeries(table: Trial, history: Trial, context: ReadContext): Contents {
  if (history.outcome instanceof InputError) return adopt(table, context)
  if (!(table.outcome instanceof InputError))
    return { ...adopt(table, context), series: history.outcome.series }
  if (table.outcome instanceof AmbiguousInput || context.options.kind) return adopt(table, context)
  const outcome = new InputError(
    `${table.outcome.message} To read the file as histories, set its kind (--kind history).`,
  )
  return adopt({ ...table, outcome }, context)
}

export function readTable(grid: Grid, context: ReadContext): Contents {
  const width = widthOf(grid.head)
  if (width > LIMITS.marketFileColumns) {
    throw new InputError(
      `It has ${counted(width, 'column')}; the limit is ${formatCount(LIMITS.marketFileColumns)}.`,
    )
  }
  showHead(grid, context)
  const { kind, column } = context.options
  if (kind === 'history') return readHistory(grid, context)

  const turning = createContext(context.defaultName, context.options)
  const turned = reshaped(grid, turning)
  const chain = (kind ? kind === 'chain' : column === undefined)
    ? attempt(() => findChainColumns(turned.head))
    : undefined
  if (chain && !(chain instanceof InputError)) {
    context.notes.push(...turning.notes)
    return readChain(showHead(turned, context), chain, context)
  }
  const table = findTable(grid, context)
  // A header with strikes and no quotes is refused as a chain, unless it turns out to head a volatility grid.
  if (chain && !table) throw chain
  const history = tryReading((own) => readHistory(grid, own), context)
  if (table) return withSeries(tryReading(table, context), history, context)

  if (!kind || kind === 'curve') {
    if (!(history.outcome instanceof InputError) && history.outcome.curve) return adopt(history, context)
    const curve = findCurveRows(grid, kind === 'curve') ?? findCurveAcross(grid)
    if (curve) return withSeries(tryReading(curve, context), history, context)
  }
  if (kind) throw new InputError(`It does not have the layout of ${KIND_NAMES[kind]}.`)
  return adopt(history, context)
}
