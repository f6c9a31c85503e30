import { LIMITS } from '../../../src-engine/base/limits'
import { initialStudyFields } from '../../../src-engine/schema/studies/new-study'
import {
  STUDY_DEFINITIONS,
  studySchema,
  type Study,
  type StudyType,
} from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import { useNoticesStore } from '../../stores/notices'
import { useRunStore } from '../../stores/run'

export interface Studies {
  /** Adds a study with suggested fields, overridden by `fields`, and runs it. */
  add(type: StudyType, fields?: Partial<Study>): void
}

export function useStudies(): Studies {
  const store = useAnalysisStore()
  const run = useRunStore()
  const notices = useNoticesStore()

  const add: Studies['add'] = (type, fields) => {
    const { analysis } = store
    const obstacle = STUDY_DEFINITIONS[type].unavailableReason?.(analysis)
    if (obstacle) return notices.show('warning', obstacle)
    const wanted = fields?.name ?? STUDY_DEFINITIONS[type].title
    const name = unusedName(wanted.slice(0, LIMITS.nameLength - 4), analysis.studies)
    const wantedStudy = { ...initialStudyFields(type, analysis, run.result), ...fields, name, type }
    // Parsing fills in the defaults. An invalid study goes on to the edit, which rejects it with a message.
    const study = studySchema.safeParse(wantedStudy).data ?? (wantedStudy as Study)
    const [refusal] = store.edit('Add study', (draft) => draft.studies.push(study))
    if (refusal) return notices.show('error', refusal.message)
    void run.runStudies([name])
  }

  return { add }
}
