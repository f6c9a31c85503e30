import type { Time } from '../../src-engine/dates/day-count'
import { tenorOf, tenorYears } from '../../src-engine/dates/tenor'
import { isoDate } from '../../src-engine/schema/fields'
import type { Notation } from '../composables/use-typed-field'
import { boundInPercent, parseTyped, typedText } from './number-text'

/** How one value is written and read, alone or in a list. */
export interface EntryNotation<T> {
  write(value: T): string
  read(text: string): T | undefined
  example: string
  restate?(predicate: string): string
}

export function numberEntries(percent: boolean): EntryNotation<number> {
  return {
    write: (value) => typedText(value, percent),
    read: (text) => parseTyped(text, percent),
    example: '-10, 0, 2.5',
    restate: percent ? boundInPercent : undefined,
  }
}

export const DATE_ENTRIES: EntryNotation<string> = {
  write: (date) => date,
  read: (text) => isoDate.safeParse(text).data,
  example: '2030-06-21, 2030-07-19',
}

/** Years, dates, or tenors, which become years. */
export const TIME_ENTRIES: EntryNotation<Time> = {
  write(time) {
    if (typeof time === 'string') return time
    const isRoundInYears = Number(time.toFixed(4)) === time
    return (isRoundInYears ? undefined : tenorOf(time)) ?? typedText(time)
  },
  read: (text) => tenorYears(text) ?? DATE_ENTRIES.read(text) ?? parseTyped(text),
  example: '0.5, 6m, 20td, 2030-06-21',
}

/** A comma between digits could separate entries, group thousands or mark decimals, so it is rejected. */
export function listNotation<T>(entry: EntryNotation<T>): Notation<T[]> {
  return {
    write: (values) => values.map(entry.write).join(', '),
    restate: entry.restate,
    read(text) {
      if (/\d,\d/.test(text)) return { must: 'have a space after each comma, and no thousands marks' }
      const values = text
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(entry.read)
      const value = values.filter((read) => read !== undefined)
      return value.length === values.length ? { value } : { must: `be a list such as ${entry.example}` }
    },
  }
}

export function single<T>({ write, read, restate }: EntryNotation<T>, must: string): Notation<T> {
  return {
    write,
    restate,
    read(text) {
      const value = read(text.trim())
      return value === undefined ? { must } : { value }
    },
  }
}

export function numberNotation({ percent = false, integer = false }): Notation<number> {
  const entry = numberEntries(percent)
  if (!integer) return single(entry, 'be a number, such as 12.5')
  const read = (text: string): number | undefined => [entry.read(text)].find(Number.isInteger)
  return single({ ...entry, read }, 'be a whole number')
}

export const TEXT: Notation<string> = { write: (text) => text, read: (text) => ({ value: text.trim() }) }
/** Year first, as everywhere else: a native date input would follow the machine's order of day and month. */
export const DATE = single(DATE_ENTRIES, 'be a real date, as YYYY-MM-DD')
export const TIME = single(TIME_ENTRIES, 'be years (0.5), a tenor (6m) or a date (YYYY-MM-DD)')

/** One entry a line, since a text area would break a date at its hyphens. */
export function column<T>(entry: EntryNotation<T>): Notation<T[]> {
  return { ...listNotation(entry), write: (values) => values.map(entry.write).join('\n'), readsEmpty: true }
}

export const TIME_LIST = column(TIME_ENTRIES)
export const DATE_LIST = column(DATE_ENTRIES)
export const PRICE_LIST: Notation<number[]> = {
  ...listNotation({ ...numberEntries(false), example: '99.5, 101.25' }),
  readsEmpty: true,
}
