import { z } from 'zod'
import type { FieldPath, ReportIssue } from '../base/errors'
import { LIMITS } from '../base/limits'
import { WARNING_CODES } from '../base/warnings'
import type { IsoDate } from '../dates/date'
import { yearsTo, type Time } from '../dates/day-count'

/** Names are keys of JSON objects, so those that every object already has are refused. */
export const name = z
  .string()
  .min(1)
  .max(LIMITS.nameLength)
  .refine((text) => !(text in Object.prototype), 'is a reserved word; choose another name')

export const isoDate = z.iso.date()

/** Years from the valuation date, or a date counted Actual/365 from `market.date`. */
export const time = z.union([z.number(), isoDate])

/** A continuously compounded annual decimal: 0.05 is 5%. */
export const annualRate = z.number().min(-1).max(3)

/** A price, strike or weight, bounded so that sums and squares of them stay finite. */
export const amount = z.number().min(-1e15).max(1e15)
export const positiveAmount = z.number().positive().max(1e15)

export const right = z.enum(['call', 'put'])
export type Right = z.infer<typeof right>

/** The fields in which a result carries its warnings. */
export const warningsShape = {
  warnings: z.array(z.string()),
  warningCodes: z.array(z.enum(WARNING_CODES)).optional(),
}

export const correlationCoefficient = z.number().min(-1).max(1)

/** The years to a time. A date without a valuation date is reported, and gives undefined. */
export function checkedYears(
  time: Time,
  date: IsoDate | undefined,
  path: FieldPath,
  reportIssue: ReportIssue,
): number | undefined {
  if (typeof time === 'number' || date !== undefined) return yearsTo(time, date)
  reportIssue(path, `is the date ${time}, which needs a valuation date: set market.date`)
  return undefined
}
