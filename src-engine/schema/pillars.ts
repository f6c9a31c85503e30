// The points of term structures, as typed. A time is years or a date.
import { z } from 'zod'
import type { FieldPath, ReportIssue } from '../base/errors'
import { LIMITS } from '../base/limits'
import type { IsoDate } from '../dates/date'
import type { Time } from '../dates/day-count'
import { amount, annualRate, checkedYears, positiveAmount, time } from './fields'

const listOfPillars = <T extends z.ZodType>(pillar: T): z.ZodArray<T> =>
  z.array(pillar).min(1).max(LIMITS.pillars)

/** Continuously compounded zero rates. */
export const zeroPillarsSchema = listOfPillars(z.strictObject({ time, rate: annualRate }))
export type ZeroPillar = z.infer<typeof zeroPillarsSchema>[number]

export const forwardPillarsSchema = listOfPillars(z.strictObject({ time, price: positiveAmount }))
export type ForwardPillar = z.infer<typeof forwardPillarsSchema>[number]

/** Each has a cash `amount` in the asset's currency, or a `share` of its price. The time is the ex-dividend date. */
export const dividendsSchema = z
  .array(
    z.strictObject({ time, amount: amount.min(0).optional(), share: z.number().min(0).lt(1).optional() }),
  )
  .max(LIMITS.pillars)
export type Dividend = z.infer<typeof dividendsSchema>[number]

const annualVol = z.number().min(0).max(10)

/** One volatility, or at-the-money implied volatilities by term. */
export const volSchema = z.union([annualVol, listOfPillars(z.strictObject({ time, vol: annualVol }))])
export type Vol = z.infer<typeof volSchema>
export type VolPillar = Exclude<Vol, number>[number]

/** The same pillar with its time in years from the valuation date. */
export type InYears<Pillar extends { time: Time }> = Omit<Pillar, 'time'> & { time: number }

/** Each time must have a valuation date to count from, and come after the one before it. */
export function checkPillarTimes(
  pillars: { time: Time }[],
  { date, path, allowsTies = false }: { date?: IsoDate; path: FieldPath; allowsTies?: boolean },
  reportIssue: ReportIssue,
): void {
  // Pillars in years stay put while dated ones come nearer, so only pillars of one kind have a lasting order.
  const previous: Partial<Record<string, Time>> = {}
  pillars.forEach(({ time }, i) => {
    const place = [...path, i, 'time']
    const years = checkedYears(time, date, place, reportIssue)
    if (years === undefined) return
    const before = previous[typeof time]
    if (typeof time === 'number' && years <= 0 && !allowsTies)
      reportIssue(place, `is ${time}, and must be above 0`)
    else if (years > 2 * LIMITS.years)
      reportIssue(place, `is ${time}, past ${2 * LIMITS.years} years. A number is taken as years, not days`)
    else if (before !== undefined && (allowsTies ? time < before : time <= before))
      reportIssue(place, `is ${time}, which is not after the ${before} before it`)
    previous[typeof time] = time
  })
}
