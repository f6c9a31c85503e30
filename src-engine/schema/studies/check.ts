import type { Problem, ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { yearsTo } from '../../dates/day-count'
import type { Analysis } from '../analysis'
import { describePath } from '../describe-issue'
import { sweptParameters } from '../sweep-choices'
import type { Study, StudyOf } from './registry'

/** The fields in which a study names things, with the list that must hold each name. */
const STUDY_REFERENCES = {
  trade: 'trades',
  trades: 'trades',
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

function checkGrid(study: StudyOf<'grid'>, analysis: Analysis, reportIssue: ReportIssue): void {
  const trade = analysis.trades.find(({ name }) => name === study.trade)
  if (study.strikes && trade && trade.strike === undefined) {
    reportIssue(['strikes'], `is given, but "${trade.name}" has no single strike`)
  }
  const { date } = analysis.market
  for (const maturity of study.maturities ?? []) {
    if (typeof maturity === 'string' && date === undefined) {
      reportIssue(['maturities'], `has the date ${maturity}, which needs a valuation date: set market.date`)
    } else if (yearsTo(maturity, date) <= 0) {
      reportIssue(['maturities'], `has ${maturity}, which is not after the valuation date`)
    }
  }
}

function checkSweep(study: StudyOf<'sweep'>, analysis: Analysis, reportIssue: ReportIssue): void {
  const trade = analysis.trades.find(({ name }) => name === study.trade)
  const model = analysis.models.find(({ name }) => name === study.model)
  if (!trade || !model) return
  const choices = sweptParameters(trade, model.type, analysis.market)
  const choice = choices.find(({ parameter }) => parameter === study.parameter)
  if (!choice) {
    const names = choices.map(({ parameter }) => parameter).join(', ')
    return reportIssue(['parameter'], `is ${study.parameter}, and this trade and model have ${names}`)
  }
  if (!study.factors) return
  if (!choice.factors)
    return reportIssue(['factors'], `is given, but ${study.parameter} belongs to no factor`)
  const stranger = study.factors.find((factor) => !choice.factors?.includes(factor))
  if (stranger) {
    reportIssue(
      ['factors'],
      `names "${stranger}", and ${study.parameter} can move for ${choice.factors.join(', ')}`,
    )
  }
  if (study.parameter === 'correlation' && study.factors.length < 2) {
    reportIssue(['factors'], 'names one factor, and a correlation takes two')
  }
}

/** About how many prices a study asks for. Those that stay small whatever their fields count as none. */
function pricesAsked(study: Study, analysis: Analysis): number {
  const trades = (('trades' in study && study.trades) || analysis.trades).length
  if (study.type === 'heat-map') return trades * study.spotShifts.length * study.volShifts.length
  if ('shifts' in study) return trades * study.shifts.length
  if (study.type !== 'rmse') return 0
  const sizes = Math.floor(Math.log2(study.maxPaths / study.minPaths)) + 1
  return trades * sizes * study.repeats * (study.methods ?? analysis.methods).length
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
  if (study.type === 'grid') checkGrid(study, analysis, reportIssue)
  if (study.type === 'sweep') checkSweep(study, analysis, reportIssue)
  if ('minPaths' in study && study.maxPaths < 2 * study.minPaths) {
    reportIssue(['maxPaths'], `is ${study.maxPaths}, and must be at least twice minPaths, ${study.minPaths}`)
  }
  if (study.type === 'sampler-points') {
    const [first, second] = study.coordinates
    if (first === second) reportIssue(['coordinates'], `names coordinate ${first} twice`)
    if (analysis.methods.find(({ name }) => name === study.method)?.estimator === 'closed-form') {
      reportIssue(['method'], `is "${study.method}", a closed form, which samples nothing`)
    }
  }
  const prices = pricesAsked(study, analysis)
  if (prices > LIMITS.studyPrices)
    reportIssue([], `asks for ${prices} prices; the limit is ${LIMITS.studyPrices}`)
  return problems
}
