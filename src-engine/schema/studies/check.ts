import type { Problem, ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { Analysis } from '../analysis'
import { describePath } from '../describe-issue'
import { studyDefinition, type Study } from './registry'

/** The fields in which a study names things, with the list that must hold each name. */
const STUDY_REFERENCES = {
  trade: 'trades',
  trades: 'trades',
  candidates: 'trades',
  model: 'models',
  models: 'models',
  method: 'methods',
  methods: 'methods',
  factors: 'factors',
} as const
type ReferenceField = keyof typeof STUDY_REFERENCES

function checkNames(study: Study, analysis: Analysis, reportIssue: ReportIssue): void {
  const lists = { ...analysis, factors: [...analysis.market.assets, ...analysis.market.currencies] }
  const fields = study as Partial<Record<ReferenceField, string | string[]>>
  for (const field of Object.keys(STUDY_REFERENCES) as ReferenceField[]) {
    const list = STUDY_REFERENCES[field]
    const known = new Set(lists[list].map(({ name }) => name))
    const seen = new Set<string>()
    for (const name of [fields[field] ?? []].flat()) {
      if (!known.has(name)) reportIssue([field], `names "${name}", which is not among the ${list}`)
      else if (seen.has(name)) reportIssue([field], `repeats "${name}"`)
      seen.add(name)
    }
  }
}

/**
 * What keeps one study from running. These problems are apart from the analysis's own, so that a study left
 * behind by a deleted trade does not stop the other trades from pricing.
 */
export function checkStudy(study: Study, analysis: Analysis): Problem[] {
  const problems: Problem[] = []
  const index = analysis.studies.findIndex(({ name }) => name === study.name)
  const reportIssue: ReportIssue = (field, predicate) => {
    const path = ['studies', index, ...field]
    problems.push({ path, message: `${describePath(analysis, path)} ${predicate}.` })
  }
  checkNames(study, analysis, reportIssue)
  const definition = studyDefinition(study.type)
  definition.check?.(study, analysis, reportIssue)
  const prices = definition.priceCount?.(study, analysis) ?? 0
  if (prices > LIMITS.studyPrices)
    reportIssue([], `asks for ${prices} prices; the limit is ${LIMITS.studyPrices}`)
  return problems
}
