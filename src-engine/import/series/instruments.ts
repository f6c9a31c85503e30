import { InputError } from '../../base/errors'
import { itemised } from '../../base/wording'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import { sameHeader, type Role } from '../cells/headers'
import { isCurrencyCode } from '../cells/numbers'
import type { ReadContext } from '../read-context'
import type { Cell } from '../table/grid'
import { findCloseInBars } from './bars'
import type { ColumnGroup } from './column-groups'
import type { Label } from './labels'
import type { ColumnKind } from './structure'

/** A column to read as a series. */
export interface Instrument {
  /** Empty where the header gives only the field. The symbol or the file then names it. */
  name: string
  column: number
  /** The unadjusted close, where `column` is adjusted. */
  close?: number
}

export interface ColumnEvidence {
  labels: Label[]
  kinds: ColumnKind[]
  /** The first rows, oldest first. */
  rows: Cell[][]
}

/** The columns of one instrument. */
interface InstrumentColumns {
  name: string
  columns: number[]
}

/** The roles that serve as the day's price, in order of preference. */
const CLOSES: Role[] = ['close', 'last', 'settlement']
const RANGE: Role[] = ['open', 'high', 'low']
const FIELDS: (Role | undefined)[] = [
  'adjusted',
  ...CLOSES,
  'price',
  ...RANGE,
  'volume',
  'other',
  'bid',
  'ask',
]
const NEVER_PRICES: (Role | undefined)[] = ['volume', 'other', 'year', 'month', 'day', 'date', 'time']

/** More named columns than this are many instruments, not one instrument's fields. */
const MAX_BAR_COLUMNS = 7

/** Groups columns by the instrument that their headers name. A repeated header starts a new instrument. */
function groupByInstrument(columnGroup: ColumnGroup, labels: Label[]): InstrumentColumns[] {
  const groups: InstrumentColumns[] = []
  const latest = new Map<string, InstrumentColumns>()
  for (const column of columnGroup.numbers) {
    const { role, qualifier, header, instrument } = labels[column]
    const own = FIELDS.includes(role) ? qualifier : header
    const name = [instrument, own].filter(Boolean).join(' ')
    const group = latest.get(name)
    const repeats = (other: number): boolean => labels[other].header === header
    if (group && !group.columns.some(repeats)) group.columns.push(column)
    else latest.set(name, groups[groups.push({ name, columns: [column] }) - 1])
  }
  return groups
}

/** The first column with one of these roles, in their order. One with values comes before one without. */
function withRole(
  { columns }: InstrumentColumns,
  roles: Role[],
  { labels, kinds }: ColumnEvidence,
): number | undefined {
  const found = roles.flatMap((role) => columns.filter((column) => labels[column].role === role))
  return found.find((column) => kinds[column] !== 'empty') ?? found[0]
}

const hasRange = (group: InstrumentColumns, table: ColumnEvidence): boolean =>
  RANGE.filter((role) => withRole(group, [role], table) !== undefined).length > 1

/** A group's series, where its headers say which column is the price. */
function priceOf(group: InstrumentColumns, table: ColumnEvidence): Instrument | undefined {
  const column = withRole(group, ['adjusted', ...CLOSES, 'price'], table)
  if (column === undefined) return undefined
  const { role, header, qualifier, instrument } = table.labels[column]
  // In "Gold Price" or "10 Year Yield" the whole header is the name.
  const whole = role === 'price' && qualifier !== '' && instrument === '' && group.columns.length === 1
  const close = role === 'adjusted' ? withRole(group, [...CLOSES, 'price'], table) : undefined
  return { name: whole ? header : group.name, column, close }
}

function askedColumns(asked: string, groups: InstrumentColumns[], table: ColumnEvidence): Instrument[] {
  return groups.flatMap((group) => {
    const column = group.columns.find((candidate) => {
      const { header, qualifier, role } = table.labels[candidate]
      return (
        sameHeader(asked, header) || (role !== undefined && sameHeader(asked, header.replace(qualifier, '')))
      )
    })
    if (column === undefined) return []
    const usual = priceOf(group, table)
    return [usual?.column === column ? usual : { name: group.name, column }]
  })
}

/**
 * Each column whose header names no field is an instrument, unless the numbers look like one instrument's OHLC bars.
 */
function unlabelled(columns: number[], table: ColumnEvidence, context: ReadContext): Instrument[] {
  const { labels, kinds, rows } = table
  const filled = columns.filter((column) => kinds[column] !== 'empty')
  const headed = filled.some((column) => labels[column].named)
  const close = headed && filled.length > MAX_BAR_COLUMNS ? undefined : findCloseInBars(filled, rows, headed)
  if (close !== undefined) {
    const { header } = labels[close]
    context.warnings.push(
      `No header names the close. The numbers look like open, high, low and close, so "${header}" is read as the close.`,
    )
    return [{ name: '', column: close }]
  }
  return columns.map((column) => {
    const { header, named, instrument } = labels[column]
    const own = named || (columns.length > 1 && !instrument) ? header : ''
    return { name: [instrument, own].filter(Boolean).join(' '), column }
  })
}

function usualColumns(
  columnGroup: ColumnGroup,
  groups: InstrumentColumns[],
  table: ColumnEvidence,
  context: ReadContext,
): Instrument[] {
  const { labels } = table
  const priced = groups.flatMap((group) => {
    const instrument = priceOf(group, table)
    return instrument ? [{ group, instrument }] : []
  })
  const isPlain = ({ group, instrument }: (typeof priced)[number]): boolean =>
    labels[instrument.column].qualifier === '' &&
    (labels[instrument.column].role !== 'price' || hasRange(group, table))
  // Beside a plain "Close", other columns are technical indicators, unless they have OHLC bars of their own.
  if (priced.some(isPlain)) {
    return priced
      .filter((entry) => isPlain(entry) || hasRange(entry.group, table))
      .map(({ instrument }) => instrument)
  }
  const taken = new Set(priced.flatMap(({ group }) => group.columns))
  const ranges = new Set(groups.filter((group) => hasRange(group, table)).flatMap((group) => group.columns))
  const loose = columnGroup.numbers.filter(
    (column) => !taken.has(column) && !NEVER_PRICES.includes(labels[column].role),
  )
  if (priced.length === 0 && ranges.size > 0) return []
  const unread = columnGroup.numbers.filter(
    (column) => !taken.has(column) && !loose.includes(column) && labels[column].role !== 'volume',
  )
  if (unread.length > 0 && priced.length + loose.length > 0) {
    context.notes.push(
      `Not read, since they do not look like prices: ${itemised(unread.map((column) => labels[column].header))}.`,
    )
  }
  const others = unlabelled(
    loose.filter((column) => !ranges.has(column)),
    table,
    context,
  )
  return [...priced.map(({ instrument }) => instrument), ...others].sort((a, b) => a.column - b.column)
}

/** The columns to read in each column group. */
export function chooseInstruments(
  columnGroups: ColumnGroup[],
  table: ColumnEvidence,
  context: ReadContext,
): Instrument[][] {
  const { labels, kinds } = table
  const asked = context.options.column
  const chosen = columnGroups.map((columnGroup) => {
    const groups = groupByInstrument(columnGroup, labels)
    const found =
      asked === undefined
        ? usualColumns(columnGroup, groups, table, context)
        : askedColumns(asked, groups, table)
    const { qualifier, named } = labels[columnGroup.date]
    const fallback = columnGroups.length > 1 && named ? qualifier : ''
    return found.map((instrument) => ({ ...instrument, name: instrument.name || fallback }))
  })
  const all = chosen.flat()
  // In "Close USD" the currency is a unit, not the instrument.
  if (all.length === 1 && labels[all[0].column].role && isCurrencyCode(all[0].name)) all[0].name = ''
  if (all.length > 0) return chosen

  const offered = columnGroups
    .flatMap(({ numbers }) => numbers)
    .filter((column) => kinds[column] === 'number')
  if (offered.length === 0) throw new InputError('It has dates, but no column of numbers beside them.')
  throw new AmbiguousInput({
    option: 'column',
    text:
      asked === undefined
        ? 'No column is a close or a price.'
        : `It has no column of numbers called "${asked}".`,
    choices: plainChoices(offered.map((column) => labels[column].header)),
  })
}
