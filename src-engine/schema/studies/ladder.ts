import { z } from 'zod'
import type { ScenarioStudyResult } from './book'
import type { StudyDefinition } from './definition'
import {
  additiveShiftList,
  bookFields,
  bookSize,
  factorNameList,
  initialBookFields,
  spotShiftList,
} from './fields'

export const spotLadderSchema = z.strictObject({
  ...bookFields,
  type: z.literal('spot-ladder'),
  /** Those that move, all together. Absent: every underlying of the trades. */
  factors: factorNameList,
  shifts: spotShiftList,
})

export const volLadderSchema = z.strictObject({
  ...bookFields,
  type: z.literal('vol-ladder'),
  factors: factorNameList,
  shifts: additiveShiftList.default([-0.05, -0.02, -0.01, 0, 0.01, 0.02, 0.05]),
})

export const correlationLadderSchema = z.strictObject({
  ...bookFields,
  type: z.literal('correlation-ladder'),
  shifts: additiveShiftList.default([-0.1, -0.05, 0, 0.05, 0.1]),
})

export type LadderStudy = z.infer<
  typeof spotLadderSchema | typeof volLadderSchema | typeof correlationLadderSchema
>

/** What a ladder shifts: spots relatively, and annual volatilities or correlations by an added amount. */
export type ShiftKind = 'spot' | 'vol' | 'correlation'

export const LADDER_SHIFT: Record<LadderStudy['type'], ShiftKind> = {
  'spot-ladder': 'spot',
  'vol-ladder': 'vol',
  'correlation-ladder': 'correlation',
}

function ladderDefinition(title: string, description: string): StudyDefinition<Omit<LadderStudy, 'type'>> {
  return {
    title,
    description,
    group: 'risk',
    initialFields: initialBookFields,
    priceCount: (study, scope) => bookSize(study, scope) * study.shifts.length,
  }
}

export const SPOT_LADDER = ladderDefinition('Spot ladder', 'Profit and loss as spots rise and fall.')
export const VOL_LADDER = ladderDefinition(
  'Volatility ladder',
  'Profit and loss as volatilities rise and fall.',
)
export const CORRELATION_LADDER = ladderDefinition(
  'Correlation ladder',
  'Profit and loss as correlations rise and fall.',
)

export interface LadderResult extends ScenarioStudyResult {
  /** In ascending order, one for each scenario of `pnl`. */
  shifts: number[]
}
