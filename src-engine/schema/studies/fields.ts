// Fields that several studies share.
import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { name } from '../fields'
import type { BookSelection, NewStudyContext, StudyScope } from './definition'

export const valueList = <T extends z.ZodType>(value: T): z.ZodArray<T> =>
  z.array(value).min(1).max(LIMITS.studyValues)
export const studyPathCount = z.int().min(16).max(LIMITS.studyPaths)
export const tradeNameList = z.array(name).min(1).max(LIMITS.trades)
export const factorNameList = z.array(name).min(1).max(LIMITS.factors).optional()

/** Absent: every method of the analysis. Plain Monte Carlo joins them as the baseline. */
export const methodNameList = z.array(name).min(1).max(LIMITS.methods).optional()

export const oneTradeFields = { name, trade: name, model: name }

export function firstTradeAndModel({ trades, models }: StudyScope): { trade: string; model: string } {
  return { trade: trades[0].name, model: models[0].name }
}

/** Absent `trades`: the whole book. Absent `method`: auto. */
export const bookFields = { name, model: name, method: name.optional(), trades: tradeNameList.optional() }

/** A new risk study takes the trades, model and method of the last one. */
export function initialBookFields({ models, lastRiskStudy }: NewStudyContext): BookSelection {
  const { model = models[0].name, method, trades } = lastRiskStudy ?? {}
  return { model, method, trades }
}

export const bookSize = (study: BookSelection, scope: StudyScope): number =>
  (study.trades ?? scope.trades).length

/** Relative changes in a spot: -0.1 is a fall of 10%. */
export const spotShiftList = valueList(z.number().gt(-1).max(10)).default([
  -0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2,
])
/** Amounts added to an annual volatility or to a correlation. */
export const additiveShiftList = valueList(z.number().min(-2).max(2))
