// What the ladders and the heat map share: scenarios that shift several factors by the same amount.
import { unique } from '../base/collections'
import { InputError } from '../base/errors'
import { revalueBook } from '../risk/scenarios'
import type { Shock } from '../risk/shock'
import { underlyingsOf } from '../schema/products/registry'
import type { ScenarioStudyResult } from '../schema/studies/book'
import type { BookSelection } from '../schema/studies/definition'
import type { ShiftKind } from '../schema/studies/ladder'
import { findByName, methodOrAuto, selectByName, type StudyContext } from './context'

export type ParallelShift = Partial<Record<ShiftKind, number>>

export const distinctAscending = (shifts: number[]): number[] => unique(shifts).sort((a, b) => a - b)

function toShock({ spot = 0, vol = 0, correlation }: ParallelShift, factors: string[]): Shock {
  const forEachFactor = (shift: number): Record<string, number> =>
    Object.fromEntries(factors.map((name) => [name, shift]))
  return { spot: forEachFactor(spot), vol: forEachFactor(vol), correlation }
}

/** Revalues the study's trades under each shift of its factors, or of all their underlyings if it names none. */
export async function revalueUnderShifts(
  study: BookSelection & { name: string; factors?: string[] },
  shifts: ParallelShift[],
  context: StudyContext,
): Promise<ScenarioStudyResult> {
  const { analysis, market } = context
  const trades = selectByName(analysis.trades, study.trades)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to revalue.`)
  const model = findByName(context.models, study.model)
  const method = methodOrAuto(context, study.method)
  const shiftedFactors = study.factors ?? unique(trades.flatMap(underlyingsOf))
  const { pnl, warnings } = await revalueBook(
    { market, model, method, settings: analysis.settings, trades },
    shifts.map((shift) => toShock(shift, shiftedFactors)),
    context.pricing,
    context.report,
  )
  return {
    currency: market.currency,
    modelType: model.type,
    method: method.name,
    shiftedFactors,
    pnl,
    warnings,
  }
}
