// The fields that several models share.
import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { isoDate, name } from '../fields'
import { correlationSchema } from './correlation-field'

export const commonModelFields = { name, correlation: correlationSchema.optional() }

export const windowFields = {
  from: isoDate.optional(),
  to: isoDate.optional(),
  /** The last so many returns up to `to`, or else up to the valuation date, and none from before `from`. */
  window: z.int().min(2).max(LIMITS.seriesPoints).optional(),
}

/** The `correlationDays` that is offered where markets close hours apart: a week. */
export const TIME_ZONE_DAYS = 5

export const correlationFitFields = {
  ...windowFields,
  correlation: z.enum(['historical', 'ewma']).default('historical'),
  /** Correlations come from overlapping returns over so many common dates. Absent: 1. */
  correlationDays: z.int().min(1).max(LIMITS.correlationDays).optional(),
  lambda: z.number().gt(0).lt(1).default(0.94),
}

export const stepsPerYearField = z.int().min(1).max(LIMITS.stepsPerYear)
