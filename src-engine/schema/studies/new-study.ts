import type { Analysis } from '../analysis'
import type { BookSelection, ResolvedValues } from './definition'
import { studyDefinition, type Study, type StudyType } from './registry'

const isRiskStudy = (study: Study): study is Study & BookSelection =>
  studyDefinition(study.type).group === 'risk'

/** Suggested fields for a new study of an analysis that has a trade, a model and a method. */
export function initialStudyFields(
  type: StudyType,
  analysis: Analysis,
  lastRun?: ResolvedValues,
): Partial<Study> {
  const lastRiskStudy = analysis.studies.findLast(isRiskStudy)
  return studyDefinition(type).initialFields({ ...analysis, lastRun, lastRiskStudy })
}
