// The dates of a term sheet: a count, a list or a schedule, and the times that each stands for.
import { z } from 'zod'
import { InputError, type FieldPath } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { CALENDARS, ROLL_CONVENTIONS, type CalendarTerms } from '../../dates/calendar'
import type { IsoDate } from '../../dates/date'
import { SAME_TIME, timeLabel, yearsTo, type Time } from '../../dates/day-count'
import { equallySpaced, SCHEDULE_PERIOD, scheduleDates, type Schedule } from '../../dates/schedule'
import { isoDate, time } from '../fields'
import { observationCount } from './fields'

export const scheduleSchema = z.strictObject({
  from: isoDate,
  to: isoDate,
  every: z
    .string()
    .regex(SCHEDULE_PERIOD, 'must be 1d, or a number of weeks, months or years such as 2w, 3m or 1y'),
  calendar: z.enum(CALENDARS).optional(),
  roll: z.enum(ROLL_CONVENTIONS).optional(),
}) satisfies z.ZodType<Schedule>

export const timeList = z.array(time).max(LIMITS.observations)

/** A count is equally spaced from the valuation date to maturity, and so never ages. */
export const timesSchema = z.union([observationCount, timeList, scheduleSchema])
export type Times = z.infer<typeof timesSchema>

export const isSchedule = (times: Times | string | undefined): times is Schedule =>
  typeof times === 'object' && !Array.isArray(times)

/** What gives a term sheet's dates their meaning. */
export interface DatedMarket extends CalendarTerms {
  date?: IsoDate
}

/** A time as the term sheet has it, with the years to it from the valuation date: negative if it is past. */
export interface TermTime {
  time: Time
  years: number
}

export const termTime = (time: Time, { date }: DatedMarket): TermTime => ({
  time,
  years: yearsTo(time, date),
})

/** One list of a term sheet. `noun` names an entry in a message, such as "fixing". */
export interface TimesField {
  noun: string
  path: FieldPath
  /** Payments may fall after maturity, and several on one day. */
  isPayment?: boolean
}

function listTimes(
  times: Times,
  maturity: TermTime,
  market: DatedMarket,
  { noun, path }: TimesField,
): Time[] {
  if (Array.isArray(times)) return times
  if (typeof times === 'number') {
    if (times === 1 || maturity.years >= 0)
      return [...equallySpaced(times, maturity.years).slice(0, -1), maturity.time]
    throw new InputError(
      `Its ${times} ${noun}s are a count from the valuation date, and the maturity ${maturity.time} has passed. Give their dates.`,
      path,
    )
  }
  const dates = scheduleDates(times, market)
  const subject = `The schedule of ${noun}s from ${times.from} to ${times.to}`
  if (dates.length === 0) throw new InputError(`${subject} has no dates.`, path)
  if (dates.length > LIMITS.observations)
    throw new InputError(`${subject} has more than ${formatCount(LIMITS.observations)} dates.`, path)
  return dates
}

/** The times that a count, a list or a schedule stands for, unchecked. A count needs a valuation date if the maturity is a date. */
export function expandTimes(times: Times, maturity: Time, market: DatedMarket): Time[] {
  if (typeof times !== 'number') return isSchedule(times) ? scheduleDates(times, market) : times
  return [...equallySpaced(times, yearsTo(maturity, market.date)).slice(0, -1), maturity]
}

/** The times of one list, earliest first. Throws an `InputError` that names the date if they cannot stand. */
export function resolveTimes(
  times: Times,
  maturity: TermTime,
  market: DatedMarket,
  field: TimesField,
): TermTime[] {
  const resolved = listTimes(times, maturity, market, field).map((time) => termTime(time, market))
  if (typeof times === 'number') return resolved
  resolved.forEach(({ time, years }, i) => {
    const refuse = (predicate: string): never => {
      const path = Array.isArray(times) ? [...field.path, i] : field.path
      const when = `${typeof time === 'string' ? 'of' : 'at'} ${timeLabel(time)}`
      throw new InputError(`The ${field.noun} ${when} ${predicate}.`, path)
    }
    const gap = years - (resolved[i - 1]?.years ?? -Infinity)
    if (typeof time === 'number' && time < 0) refuse('is in the past, so it needs a date')
    if (years > LIMITS.years) refuse(`is past the limit of ${LIMITS.years} years`)
    if (field.isPayment ? gap < 0 : gap <= 0) refuse('is not after the one before it')
    if (!field.isPayment && years > maturity.years + SAME_TIME)
      refuse(`is after the maturity ${timeLabel(maturity.time)}`)
  })
  return resolved
}
