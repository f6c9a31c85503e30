import { LADDER_SHIFT, type LadderResult, type LadderStudy } from '../schema/studies/ladder'
import type { StudyContext } from './context'
import { distinctAscending, revalueUnderShifts } from './parallel-shifts'

/** Profit and loss as spots, volatilities or correlations move, for the book and for each of its trades. */
export async function runLadder(study: LadderStudy, context: StudyContext): Promise<LadderResult> {
  const shifts = distinctAscending(study.shifts)
  const scenarios = shifts.map((shift) => ({ [LADDER_SHIFT[study.type]]: shift }))
  return { ...(await revalueUnderShifts(study, scenarios, context)), shifts }
}
