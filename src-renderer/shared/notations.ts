import { isoDate, type Time } from '../../src-engine/analysis/fields'
import { tenorYears } from '../../src-engine/analysis/tenor'
import { TRADING_DAYS } from '../../src-engine/analysis/time'
import { parseTyped, typedText } from './number-text'
import type { Notation } from './use-typed-field'

/** How one entry of a typed list is written and read. */
export interface EntryNotation<T> {
  write(value: T): string
  read(text: string): T | undefined
  example: string
}

export function numberEntries(percent: boolean): EntryNotation<number> {
  return {
    write: (value) => typedText(value, percent),
    read: (text) => parseTyped(text, percent),
    example: '-10, 0, 2.5',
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
    const days = Math.round(time * TRADING_DAYS)
    const isRoundInYears = Number(time.toFixed(4)) === time
    return !isRoundInYears && Math.abs(time * TRADING_DAYS - days) < 1e-9 ? `${days}td` : typedText(time)
  },
  read: (text) => tenorYears(text) ?? DATE_ENTRIES.read(text) ?? parseTyped(text),
  example: '0.5, 6m, 20td, 2030-06-21',
}

/** A comma between digits could part entries, group thousands or mark decimals, so it is refused. */
export function listNotation<T>(entry: EntryNotation<T>): Notation<T[]> {
  return {
    write: (values) => values.map(entry.write).join(', '),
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

export const TIME: Notation<Time> = {
  write: TIME_ENTRIES.write,
  read(text) {
    const value = TIME_ENTRIES.read(text.trim())
    return value === undefined ? { must: 'be years (0.5), a tenor (6m) or a date (YYYY-MM-DD)' } : { value }
  },
}

export const TIME_LIST: Notation<Time[]> = { ...listNotation(TIME_ENTRIES), readsEmpty: true }
export const DATE_LIST: Notation<string[]> = { ...listNotation(DATE_ENTRIES), readsEmpty: true }
export const PRICE_LIST: Notation<number[]> = {
  ...listNotation({ ...numberEntries(false), example: '99.5, 101.25' }),
  readsEmpty: true,
}
