import { attempt, InputError } from '../../base/errors'
import { fromEpochDay } from '../../dates/date'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import { indices, textOf, type Grid } from '../table/grid'
import type { Label } from './labels'
import { parseRows, type ParsedRows, type ParsePlan } from './parse-rows'
import { sortRows, type SortedRows } from './resample'
import type { TableStructure } from './structure'

export interface SeparatedRows extends ParsedRows {
  bySymbol: SortedRows[]
  rowCount: number
  repeats: number
}

/** Each try reads the whole file again. */
const MAX_TRIES = 6
/** Up to this share of rows, or this many, repeated dates are data errors and not a second instrument. */
const TOLERATED_DUPLICATES = { share: 0.25, count: 2 }

function readRows(grid: Grid, plan: ParsePlan): SeparatedRows {
  const collected = parseRows(grid, plan)
  const bySymbol = collected.bySymbol.map(sortRows)
  const sum = (part: (symbolRows: SortedRows) => number): number =>
    bySymbol.reduce((total, symbolRows) => total + part(symbolRows), 0)
  return {
    ...collected,
    bySymbol,
    rowCount: sum(({ rows }) => rows.length),
    repeats: sum(({ repeats }) => repeats),
  }
}

/** Candidate symbol columns: those with no blanks that hold text, other dates, or repeating integers. */
function possibleKeys(
  { kinds, sample }: TableStructure,
  labels: Label[],
  [group]: ParsePlan['groups'],
): number[] {
  const texts = (column: number): string[] => sample.map((cells) => textOf(cells[column]))
  const isCode = (column: number): boolean =>
    !labels[column].role &&
    texts(column).every((text) => /^\d+$/.test(text)) &&
    2 * new Set(texts(column)).size <= sample.length &&
    group.instruments.some((instrument) => instrument.column !== column)
  const free = indices(kinds.length).filter(
    (column) => column !== group.date && !group.keys.includes(column) && !texts(column).includes(''),
  )
  const ofKind = (kind: string): number[] => free.filter((column) => kinds[column] === kind)
  return [...ofKind('text'), ...ofKind('date'), ...ofKind('number').filter(isCode)]
}

function withKey(plan: ParsePlan, key: number): ParsePlan {
  const [group] = plan.groups
  const instruments = group.instruments.filter(({ column }) => column !== key)
  return { ...plan, groups: [{ ...group, keys: [...group.keys, key], instruments }] }
}

function isIntraday({ order, days, seconds }: SortedRows): boolean {
  return order.some(
    (at, i) => i > 0 && days[at] === days[order[i - 1]] && seconds[at] !== seconds[order[i - 1]],
  )
}

/** The days on which two rows have the same date and time but different values. */
function conflictsIn(bySymbol: SortedRows[]): number[] {
  const found: number[] = []
  for (const { order, days, seconds, values } of bySymbol.filter(({ repeats }) => repeats > 0)) {
    for (let i = 1; i < order.length; i++) {
      const [at, before] = [order[i], order[i - 1]]
      if (days[at] !== days[before] || seconds[at] !== seconds[before]) continue
      if (values.some((list) => !Object.is(list[at], list[before]))) found.push(days[at])
    }
  }
  return found
}

/** Ticks often share timestamps, so for intraday data a key is accepted only if it removes every duplicate. */
function isBetter(next: SeparatedRows, best: SeparatedRows): boolean {
  if (2 * next.bySymbol.length > next.rowCount) return false
  return best.bySymbol.some(isIntraday) ? next.repeats === 0 : next.repeats < 0.9 * best.repeats
}

function refuseConflicts({ bySymbol, rowCount }: SeparatedRows, offered: string[]): void {
  const conflicts = conflictsIn(
    bySymbol.filter((symbolRows) => symbolRows.repeats > 0 && !isIntraday(symbolRows)),
  )
  if (conflicts.length <= Math.max(TOLERATED_DUPLICATES.count, TOLERATED_DUPLICATES.share * rowCount)) return
  const text = `Many dates have several different values, such as ${fromEpochDay(conflicts[0])}, and no time or symbol tells the rows apart.`
  if (offered.length === 0)
    throw new InputError(`${text} Keep one instrument in a file, or add a column of symbols.`)
  throw new AmbiguousInput({ option: 'symbolColumn', text, choices: plainChoices(offered) })
}

/**
 * Parses the rows. Duplicate dates suggest a long-format table whose symbol column has an unknown header, so a column
 * that removes the duplicates is taken as the symbol.
 */
export function separateInstruments(
  grid: Grid,
  first: ParsePlan,
  structure: TableStructure,
  labels: Label[],
  context: ReadContext,
): SeparatedRows {
  let [plan, best] = [first, readRows(grid, first)]
  const keys = plan.groups.length === 1 ? possibleKeys(structure, labels, plan.groups) : []
  for (const key of keys.slice(0, MAX_TRIES)) {
    if (conflictsIn(best.bySymbol).length === 0) break
    const keyed = withKey(plan, key)
    // A column that is unique per row exceeds the limit on series, and is not a key.
    const next = attempt(() => readRows(grid, keyed))
    if (!(next instanceof InputError) && isBetter(next, best)) [plan, best] = [keyed, next]
  }
  const used = plan.groups[0].keys
  if (used.length > 0) context.layout.symbolColumn = labels[used[0]].header
  const untried = context.options.symbolColumn === undefined ? keys.filter((key) => !used.includes(key)) : []
  refuseConflicts(
    best,
    untried.map((key) => labels[key].header),
  )
  return best
}
