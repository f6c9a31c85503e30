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

export const heatMapSchema = z.strictObject({
  ...bookFields,
  type: z.literal('heat-map'),
  factors: factorNameList,
  spotShifts: spotShiftList,
  volShifts: additiveShiftList.default([-0.05, -0.02, 0, 0.02, 0.05]),
})
export type HeatMapStudy = z.infer<typeof heatMapSchema>

export const HEAT_MAP: StudyDefinition<HeatMapStudy> = {
  title: 'Heat map',
  description: 'Profit and loss as spots and volatilities move together.',
  group: 'risk',
  initialFields: initialBookFields,
  priceCount: (study, scope) => bookSize(study, scope) * study.spotShifts.length * study.volShifts.length,
}

/** Both lists ascend. Volatility shift i with spot shift j is scenario i × spotShifts.length + j of `pnl`. */
export interface HeatMapResult extends ScenarioStudyResult {
  spotShifts: number[]
  volShifts: number[]
}
