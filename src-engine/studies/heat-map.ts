import type { HeatMapResult, HeatMapStudy } from '../schema/studies/heat-map'
import type { StudyContext } from './context'
import { distinctAscending, revalueUnderShifts } from './parallel-shifts'

/** Profit and loss as spots and volatilities move together. */
export async function runHeatMap(study: HeatMapStudy, context: StudyContext): Promise<HeatMapResult> {
  const spotShifts = distinctAscending(study.spotShifts)
  const volShifts = distinctAscending(study.volShifts)
  const scenarios = volShifts.flatMap((vol) => spotShifts.map((spot) => ({ spot, vol })))
  return { ...(await revalueUnderShifts(study, scenarios, context)), spotShifts, volShifts }
}
