import type { Time } from '../../src-engine/analysis/fields'
import { TRADING_DAYS } from '../../src-engine/analysis/time'
import { parseTyped, typedText } from '../shared/number-text'
import type { Notation } from '../shared/use-typed-field'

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

/** Years, trading days such as `20d`, or dates. */
export const TIME_ENTRIES: EntryNotation<Time> = {
  write(time) {
    if (typeof time === 'string') return time
    const days = Math.round(time * TRADING_DAYS)
    const isRoundInYears = Number(time.toFixed(4)) === time
    return !isRoundInYears && Math.abs(time * TRADING_DAYS - days) < 1e-9 ? `${days}d` : typedText(time)
  },
  read(text) {
    if (/^\d{4}-\d\d-\d\d$/.test(text)) return text
    return /^\d+d$/i.test(text) ? parseInt(text) / TRADING_DAYS : parseTyped(text)
  },
  example: '20d, 0.5, 2030-06-21',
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
