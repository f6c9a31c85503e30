// The time axis of a curve or a surface: a column of tenors, of dates, or of numbers in some unit.
import { attempt, InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { quoted } from '../../base/wording'
import { fromEpochDay, type IsoDate } from '../../dates/date'
import type { Time } from '../../dates/day-count'
import { detectSpacing } from '../../dates/spacing'
import { TENOR_UNITS, type TenorUnit } from '../../schema/market-data'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import { createContext, type ReadContext } from '../read-context'
import { gridOfRows, textOf, type Cell } from '../table/grid'
import { createDateReader } from './date-reader'
import { looksLikeDate } from './dates'
import { refuseHalfConverted } from './half-converted'
import { looksLikeNumber } from './numbers'
import { parseSmallNumber, readLargeNumber } from './small-numbers'
import { parseTenor, tenorLabel, unitIn, yearsOf } from './tenors'
import { mentions } from './topics'

export interface LabelledTime {
  label: string
  time: Time
}

/** An Excel serial from 1982 to 2118, or yyyymmdd. No tenor is that many days. */
const NUMERIC_DATE = /^(?:[3-7]\d{4}|(?:19|2[01])\d{6})$/
const MAX_SPARSE_DATES = 40
const MAX_YEARS = 2 * LIMITS.years

export const isTenor = (cell: Cell | undefined): boolean => parseTenor(textOf(cell)) !== undefined

export const isDate = (cell: Cell | undefined): boolean =>
  NUMERIC_DATE.test(textOf(cell)) || (!isTenor(cell) && looksLikeDate(cell))

export const isTime = (cell: Cell | undefined): boolean =>
  isTenor(cell) || isDate(cell) || looksLikeNumber(cell)

/** Whether a header names a term or a maturity, or a unit of time. */
export const isTimeHeader = (header: string): boolean =>
  !/\d/.test(header) &&
  (/^t$/i.test(header) || mentions(header, 'term') || unitIn(header) !== undefined) &&
  !mentions(header, 'rate')

/** The dates in a column of cells. One that is not a whole date is refused. */
export function readDates(cells: Cell[], header: string, context: ReadContext): IsoDate[] {
  if (cells.length === 0) return []
  const grid = gridOfRows(cells.map((cell) => [cell]))
  const read = createDateReader(grid, { start: 0, columns: [0], header, kind: 'expiries' }, context)
  const days = cells.map((cell) => ({ text: textOf(cell), ...read(cell) }))
  refuseHalfConverted(days)
  const unread = days.find(({ day }) => Number.isNaN(day))
  if (unread)
    throw new InputError(`${quoted(unread.text)} is not a whole date, with a day, a month and a year.`)
  return days.map(({ day }) => fromEpochDay(day))
}

function chooseUnit(counts: number[], header: string, context: ReadContext): TenorUnit {
  const stated = context.options.tenorUnit ?? unitIn(header)
  if (stated) return stated
  const [low, high] = [Math.min, Math.max].map((extreme) => counts.reduce((a, b) => extreme(a, b)))
  const fractional = counts.some((count) => count > 0 && count < 1)
  const evident = high > 12 * LIMITS.years ? 'days' : fractional && high <= LIMITS.years ? 'years' : undefined
  const range = `${header ? `under ${quoted(header)} ` : ''}run from ${low} to ${high}`
  if (evident) {
    context.notes.push(`The terms ${range} with no unit, and are read as ${evident}.`)
    return evident
  }
  throw new AmbiguousInput({
    option: 'tenorUnit',
    text: `The terms ${range}, and the file does not give their unit.`,
    choices: plainChoices(TENOR_UNITS.filter((unit) => yearsOf(high, unit) <= MAX_YEARS)),
  })
}

/** A count of some unit as a time. Rounded twelfths such as 0.08333333 years are made exact. */
export function timeOfCount(count: number, unit: TenorUnit): { label: string; time: number } {
  const months = 12 * yearsOf(count, unit)
  const whole = Math.round(months)
  if (unit === 'days' || unit === 'weeks' || Math.abs(months - whole) > 1e-4)
    return { label: tenorLabel(count, unit), time: yearsOf(count, unit) }
  return { label: whole % 12 === 0 ? `${whole / 12}Y` : `${whole}M`, time: whole / 12 }
}

/** Reads cells that pass `isTime`. */
export function readTimes(cells: Cell[], header: string, context: ReadContext): LabelledTime[] {
  const written = [...new Set(cells)]
  const dated = written.filter(isDate)
  const bare = written.filter((cell) => !isDate(cell) && !isTenor(cell))
  const times = new Map<Cell, LabelledTime>()
  readDates(dated, header, context).forEach((date, i) => times.set(dated[i], { label: date, time: date }))
  if (bare.length > 0) {
    // Only a count of days can reach a thousand.
    const inDays = (context.options.tenorUnit ?? unitIn(header) ?? 'days') === 'days'
    const counts = bare.map((cell) => (inDays ? readLargeNumber(cell, context) : parseSmallNumber(cell)))
    const unit = (context.layout.tenorUnit = chooseUnit(counts, header, context))
    counts.forEach((count, i) => times.set(bare[i], timeOfCount(count, unit)))
  }
  return cells.map((cell) => {
    const found = times.get(cell) ?? { label: textOf(cell), time: parseTenor(textOf(cell)) ?? NaN }
    if (typeof found.time === 'number' && !(found.time >= 0 && found.time <= MAX_YEARS))
      throw new InputError(`The term ${quoted(found.label)} is not between 0 and ${MAX_YEARS} years.`)
    return found
  })
}

/** Tenors come before dates, since only a valuation date can place one among the others. */
export function compareTimes(a: Time, b: Time): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1
  return a < b ? -1 : a > b ? 1 : 0
}

/** Whether these dates follow each other by the day, as a history's do. Ambiguous ones are taken to, if there are many. */
export function areDaily(cells: Cell[]): boolean {
  const dates = attempt(() => readDates(cells.filter(isDate), '', createContext('', {})))
  if (dates instanceof InputError) return cells.length > MAX_SPARSE_DATES
  return dates.length > 1 && detectSpacing(dates.sort()).name === 'daily'
}
