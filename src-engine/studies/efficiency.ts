import type { EfficiencyResult, EfficiencyStudy } from '../schema/studies/efficiency'
import type { StudyContext } from './context'
import { priceAtEachSize } from './sample-size'
import { warmTime } from './warm-times'

/** Variance and time against sample size: figures 6 to 8 of Teng and Zhao. */
export function runEfficiency(study: EfficiencyStudy, context: StudyContext): Promise<EfficiencyResult> {
  // With a pool, short runs would use one thread and long ones several, and their times would not compare.
  const pricing = { ...context.pricing, pool: undefined }
  return priceAtEachSize(study, { ...context, pricing }, (row, reprice) => warmTime(row, reprice, pricing))
}
