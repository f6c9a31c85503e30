import type { FieldPath, Problem, ReportIssue } from '../base/errors'
import { LIMITS } from '../base/limits'
import type { Analysis } from './analysis'
import { checkMarket, checkModel } from './check-market'
import { checkMethod } from './check-method'
import { describePath } from './describe-issue'
import { checkTrade } from './products/check'

/** Enough for one in every trade. A damaged file could otherwise fill memory with them. */
const MAX_PROBLEMS_KEPT = 2 * LIMITS.trades

/** The problems that span fields, in an analysis whose shape is right. */
export function checkAnalysis(analysis: Analysis): Problem[] {
  const problems: Problem[] = []
  const reportIssue: ReportIssue = (path, predicate) => {
    if (problems.length >= MAX_PROBLEMS_KEPT) return
    problems.push({ path, message: `${describePath(analysis, path)} ${predicate}.` })
  }
  const within =
    (...base: FieldPath): ReportIssue =>
    (path, predicate) =>
      reportIssue([...base, ...path], predicate)

  for (const list of ['models', 'trades', 'methods', 'studies'] as const) {
    const seen = new Set<string>()
    analysis[list].forEach(({ name }, i) => {
      if (seen.has(name)) reportIssue([list, i, 'name'], `is used twice among the ${list}`)
      seen.add(name)
    })
  }

  const { market, models, trades, methods, settings } = analysis
  const factors = new Set([...market.assets, ...market.currencies].map((factor) => factor.name))
  checkMarket(market, reportIssue)
  models.forEach((model, i) => checkModel(model, factors, market.date, within('models', i)))
  trades.forEach((trade, i) => checkTrade(trade, market, factors, within('trades', i)))
  methods.forEach((method, i) => checkMethod(method, within('methods', i)))

  if (factors.size > LIMITS.factors)
    reportIssue(['market'], `has ${factors.size} factors; the limit is ${LIMITS.factors}`)
  const rows = trades.length * models.length * methods.length
  if (rows > LIMITS.rows)
    reportIssue([], `has ${rows} rows (trades × models × methods); the limit is ${LIMITS.rows}`)
  if (settings.tolerance === 0 && !settings.absoluteTolerance) {
    reportIssue(['settings', 'tolerance'], 'is 0 and there is no absoluteTolerance, so auto could never stop')
  }
  return problems
}
