import { LIMITS } from '../../../src-engine/base/limits'
import type { Analysis } from '../../../src-engine/schema/analysis'
import { isPointSet } from '../../../src-engine/schema/methods'
import type { RunResult } from '../../../src-engine/schema/results/run-result'
import { studySchema, type Study, type StudyType } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { unusedName } from '../../stores/names'
import { useNoticesStore } from '../../stores/notices'
import { useRunStore } from '../../stores/run'
import { isRisk, STUDY_KINDS } from './study-kinds'
import { suggestedGrid, suggestedSweep } from './suggestions'

/** What a new study is about, so that it can run at once. A new risk view follows the last one's book and model. */
function subjectOf(type: StudyType, analysis: Analysis, last: RunResult | undefined): object {
  const [trade] = analysis.trades
  const subject = { trade: trade.name, model: analysis.models[0].name }
  switch (type) {
    case 'convergence':
    case 'efficiency':
    case 'path-fan':
    case 'payoff-distribution':
      return subject
    case 'rmse':
      return { trades: [subject.trade], model: subject.model }
    case 'sweep':
      return { ...subject, ...suggestedSweep(analysis, last, subject) }
    case 'grid': {
      const models = analysis.models.slice(0, 2).map(({ name }) => name)
      return { trade: trade.name, models, ...suggestedGrid(trade, analysis.market.date) }
    }
    case 'sampler-points': {
      const { methods } = analysis
      const sampling = methods.filter(({ estimator }) => estimator !== 'closed-form')
      return {
        method: (
          sampling.find(({ sampler }) => sampler && isPointSet(sampler)) ??
          sampling.at(0) ??
          methods[0]
        ).name,
      }
    }
    default: {
      const { model = subject.model, method, trades } = analysis.studies.findLast(isRisk) ?? {}
      return { model, method, trades }
    }
  }
}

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
    const wanted = fields?.name ?? STUDY_KINDS[type].title
    const name = unusedName(wanted.slice(0, LIMITS.nameLength - 4), analysis.studies)
    const wantedStudy = { ...subjectOf(type, analysis, run.result), ...fields, name, type }
    // Parsing fills in the defaults. What it refuses, the edit refuses too, and says why.
    const study = studySchema.safeParse(wantedStudy).data ?? (wantedStudy as Study)
    const [refusal] = store.edit('Add study', (draft) => draft.studies.push(study))
    if (refusal) return notices.show('error', refusal.message)
    void run.runStudies([name])
  }

  return { add }
}
