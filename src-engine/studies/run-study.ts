import { InputError } from '../base/errors'
import type { PricingContext } from '../monte-carlo/context'
import type { Progress } from '../schema/results/row'
import type { Section } from '../schema/results/section'
import { checkStudy } from '../schema/studies/check'
import type { Study, StudyOf, StudyResult, StudyType } from '../schema/studies/registry'
import { studySection } from '../views/studies/registry'
import type { StudyContext, StudyInputs } from './context'
import { STUDY_RUNNERS, type StudyRunner } from './registry'

/** One study's typed result. Throws `InputError` if the study fails its checks, and `Cancelled` on Cancel. */
export async function computeStudy<T extends StudyType>(
  study: StudyOf<T> & { type: T },
  inputs: StudyInputs,
  pricing: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<StudyResult<T>> {
  const problems = checkStudy(study, inputs.analysis)
  if (problems.length > 0) throw new InputError(problems)
  // A run that is repeated for timing reports from zero again, and the progress bar should not go back.
  let furthest = 0
  const report: StudyContext['report'] = ({ label, fraction }) => {
    furthest = Math.max(furthest, fraction)
    onProgress?.({ label: `${study.name}: ${label}`, fraction: furthest })
  }
  const run: StudyRunner<T> = STUDY_RUNNERS[study.type as T]
  return run(study, { ...inputs, pricing, report })
}

/** As `computeStudy`, with the result drawn as a section. */
export async function runStudy(
  study: Study,
  inputs: StudyInputs,
  pricing: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<Section> {
  return studySection(study, await computeStudy(study, inputs, pricing, onProgress))
}
