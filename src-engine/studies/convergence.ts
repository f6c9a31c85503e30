import type { ConvergenceResult, ConvergenceStudy } from '../schema/studies/convergence'
import type { StudyContext } from './context'
import { priceAtEachSize } from './sample-size'

/** Price and interval against sample size. */
export function runConvergence(study: ConvergenceStudy, context: StudyContext): Promise<ConvergenceResult> {
  return priceAtEachSize(study, context)
}
