import type { ReaderOptions } from '../../schema/market-data'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import { sameHeader } from '../cells/headers'
import { indices, textOf } from '../table/grid'
import type { Label } from './labels'
import type { TableStructure } from './structure'

/** A date column and the columns that it dates. Side-by-side histories have one group each. */
export interface ColumnGroup {
  date: number
  time?: number
  /** The columns that tell the instruments of a long table apart. */
  keys: number[]
  /** The columns that hold numbers, or may further down. */
  numbers: number[]
}

function distinctCount({ sample }: TableStructure, column: number): number {
  return new Set(sample.map((cells) => textOf(cells[column]))).size
}

/** Row numbers, as pandas and R write them. */
function isRowCounter({ sample }: TableStructure, label: Label, column: number): boolean {
  if (label.named && !/^(?:unnamed.*|index|id|no\.?|nr\.?|#|row|s\.? ?no\.?)$/i.test(label.header))
    return false
  const counts = sample.map((cells) => Number(textOf(cells[column])))
  const steps = counts.slice(1).filter((count, i) => Math.abs(count - counts[i]) === 1).length
  const leading = column === 0 && counts.every(Number.isInteger)
  return leading || (label.named && steps > 0 && steps === counts.length - 1)
}

function namedColumn(
  option: 'dateColumn' | 'symbolColumn',
  asked: string,
  among: number[],
  labels: Label[],
): number {
  const found = among.find((column) => sameHeader(asked, labels[column].header))
  if (found !== undefined) return found
  throw new AmbiguousInput({
    option,
    text: `It has no column of ${option === 'dateColumn' ? 'dates' : 'symbols'} called "${asked}".`,
    choices: plainChoices(among.map((column) => labels[column].header)),
  })
}

/** Picks the observation date from several date columns, by header, format and distinct values. */
function mainDate(structure: TableStructure, labels: Label[], dates: number[]): number {
  const merit = (column: number): number => {
    const { role, qualifier } = labels[column]
    const called = role === 'date' && qualifier === '' ? 2 : role === 'expiry' ? -2 : 0
    const spelt = Number.isNaN(Number(textOf(structure.sample[0][column]))) ? 0.25 : 0
    return called + spelt + distinctCount(structure, column) / structure.sample.length
  }
  return dates.reduce((best, column) => (merit(column) > merit(best) ? column : best))
}

/** The date columns of histories side by side: they have like headers, and numbers between each and the next. */
function sideBySide(labels: Label[], dates: number[], numbers: number[]): number[] | undefined {
  const alike = dates.filter((column) => {
    const { role } = labels[column]
    return role === undefined || role === 'date' || labels[column].header === labels[dates[0]].header
  })
  const between = (from: number, to: number): number[] =>
    numbers.filter((column) => column > from && column < to)
  const parted = alike.slice(1).every((date, i) => between(alike[i], date).length > 0)
  const outer = between(-1, alike[0]).length + between(alike[alike.length - 1], Infinity).length
  return alike.length > 1 && parted && outer > 0 ? alike : undefined
}

function symbolColumns(structure: TableStructure, labels: Label[], asked: string | undefined): number[] {
  const columns = indices(labels.length).filter(
    (column) => !['date', 'empty'].includes(structure.kinds[column]),
  )
  if (asked !== undefined) return [namedColumn('symbolColumn', asked, columns, labels)]
  return columns.filter((column) => {
    const { role, qualifier } = labels[column]
    if (role !== 'symbol' || qualifier !== '') return false
    // A column headed "Stock" or "Asset" may hold prices. It is a numeric code only if it holds repeating integers.
    const recurs = distinctCount(structure, column) < structure.sample.length
    return (
      structure.kinds[column] === 'text' ||
      (recurs && structure.sample.every((cells) => /^\d+$/.test(textOf(cells[column]))))
    )
  })
}

export function findColumnGroups(
  structure: TableStructure,
  labels: Label[],
  options: ReaderOptions,
): ColumnGroup[] {
  const columns = indices(labels.length)
  const symbols = symbolColumns(structure, labels, options.symbolColumn)
  const isTime = (column: number): boolean =>
    structure.kinds[column] === 'time' ||
    (structure.kinds[column] === 'number' && labels[column].role === 'time' && !labels[column].qualifier)
  const numbers = columns.filter((column) => {
    const kind = structure.kinds[column]
    if (kind === 'empty') return labels[column].named
    return (
      kind === 'number' &&
      !isTime(column) &&
      !symbols.includes(column) &&
      !isRowCounter(structure, labels[column], column)
    )
  })
  const dates = columns.filter((column) => structure.kinds[column] === 'date')
  const { dateColumn } = options
  const several = dateColumn === undefined ? sideBySide(labels, dates, numbers) : undefined
  if (!several) {
    const date =
      dateColumn === undefined
        ? mainDate(structure, labels, dates)
        : namedColumn('dateColumn', dateColumn, dates, labels)
    return [{ date, time: columns.find(isTime), keys: symbols.slice(0, 1), numbers }]
  }
  const datesLead = numbers.some((column) => column > several[several.length - 1])
  return several.map((date, i) => {
    const [from, to] = datesLead
      ? [i === 0 ? -1 : date, several[i + 1] ?? Infinity]
      : [several[i - 1] ?? -1, date]
    const inside = (column: number): boolean => column > from && column < to
    const keys = symbols.length === several.length ? [symbols[i]] : []
    return { date, time: columns.filter(inside).find(isTime), keys, numbers: numbers.filter(inside) }
  })
}
