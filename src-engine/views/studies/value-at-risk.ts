import { formatCell, formatCount, formatNumber, moneyFormat, type NumberFormat } from '../../base/format'
import { counted, listed } from '../../base/wording'
import type { Table } from '../../schema/results/section'
import type { ValueAtRiskResult, ValueAtRiskStudy } from '../../schema/studies/value-at-risk'
import type { SectionContent } from '../section'
import { tableOf } from '../tables'
import { partialTitle } from '../totals'
import { leftOutTables } from './left-out'
import { candidateTables, contributionTables } from './value-at-risk/contributions'
import { pnlHistogram, worstScenariosTables } from './value-at-risk/scenarios'

/** With more scenarios than this, `figures` leaves out `pnl`, which would swamp a saved file. */
export const MAX_LISTED_SCENARIOS = 20_000

const level = (confidence: number): string => `${formatNumber(100 * confidence)}%`

function scenarioWords({ pnl, history }: ValueAtRiskResult, study: ValueAtRiskStudy): string {
  const dates = `${history.from} to ${history.to}`
  const returns = counted(history.returns, 'return')
  if (study.scenarios === 'historical') return `${returns}, ${dates}`
  if (study.scenarios === 'filtered') return `${returns} scaled to today’s volatility, ${dates}`
  const law = study.scenarios === 'normal' ? 'normal' : `Student t (${formatNumber(study.degrees)} degrees)`
  return `${formatCount(pnl.length)} ${law} draws on ${returns}, ${dates}`
}

/** The sampling error of the quantile, which is usually far larger than that of the prices. */
function quantileWords({ quantileRange }: ValueAtRiskResult, money: NumberFormat): string | undefined {
  if (!quantileRange) return undefined
  const { low, high } = quantileRange
  return high === null
    ? `${formatCell(low, money)} or more: too few days to bound it`
    : `${formatCell(low, money)} to ${formatCell(high, money)}`
}

function answerTable(result: ValueAtRiskResult, study: ValueAtRiskStudy, money: NumberFormat): Table {
  const horizon = counted(study.horizon, 'day')
  const range = quantileWords(result, money)
  const lines = [
    {
      figure: `VaR, ${level(study.confidence)}, ${horizon}`,
      amount: result.var,
      remark: range ? `The true quantile, with 95% confidence: ${range}` : undefined,
    },
    {
      figure: `Expected shortfall, ${level(study.shortfallConfidence)}, ${horizon}`,
      amount: result.es,
      remark: scenarioWords(result, study),
    },
    { figure: 'Value today', amount: result.value, remark: counted(result.trades.length, 'trade') },
  ]
  const missing = result.missing.map(({ trade }) => trade).filter((name) => !study.candidates?.includes(name))
  const title = 'VaR and expected shortfall'
  const table = tableOf(missing.length > 0 ? partialTitle(title, missing) : title, lines, [
    ['Figure', 'text', ({ figure }) => figure],
    [result.currency ?? 'Amount', money, ({ amount }) => amount],
    ['Basis', 'text', ({ remark }) => remark],
  ])
  return { ...table, leads: true }
}

function revaluationNote(result: ValueAtRiskResult, model: string, money: NumberFormat): string {
  const { byFormula, simulated, interpolated, largestError } = result.revaluation
  const ways: [count: number, how: string][] = [
    [byFormula, 'by formula in every scenario'],
    [simulated, 'by simulation in every scenario'],
    [interpolated, 'by interpolation, with simulation in the tail and in a spread of other scenarios'],
  ]
  const used = ways.filter(([count]) => count > 0).map(([count, how]) => `${counted(count, 'trade')} ${how}`)
  const check =
    interpolated > 0
      ? ` Against full prices, the book’s interpolated profit and loss was out by at most ${formatCell(largestError, money)}.`
      : ''
  return `Revalued under ${model} by ${result.method}: ${listed(used) || 'no trade'}.${check}`
}

function figuresOf(result: ValueAtRiskResult): SectionContent['figures'] {
  const { value, es, trades, candidates, pnl, missing, quantileRange, history, revaluation } = result
  return {
    value,
    var: result.var,
    es,
    contributions: Object.fromEntries(trades.map(({ trade, contribution }) => [trade, contribution])),
    without: Object.fromEntries(trades.map(({ trade, without }) => [trade, without])),
    candidates: Object.fromEntries(candidates.map(({ trade, ...risk }) => [trade, risk])),
    scenarios: pnl.length,
    ...(pnl.length <= MAX_LISTED_SCENARIOS && { pnl }),
    ...(quantileRange && { quantileRange }),
    missing,
    history,
    revaluation,
  }
}

export function valueAtRiskView(result: ValueAtRiskResult, study: ValueAtRiskStudy): SectionContent {
  const money = moneyFormat(Math.max(Math.abs(result.var.value), Math.abs(result.es.value)))
  const histogram = pnlHistogram(result)
  return {
    tables: [
      answerTable(result, study, money),
      ...leftOutTables(result.history, result.missing),
      ...contributionTables(result, money),
      ...candidateTables(result, money),
      ...worstScenariosTables(result, money),
    ],
    charts: histogram.charts,
    notes: [
      'VaR, shortfall and contributions are positive for a loss. A trade’s contribution is its mean loss in the scenarios of the shortfall, so a hedge’s is negative.',
      ...(result.quantileRange
        ? [
            `The range of the true quantile comes from order statistics, as if the returns were independent${study.horizon > 1 ? '; these overlap, so it is too narrow' : ''}. A ± is the 95% interval of the revaluation alone.`,
          ]
        : []),
      ...result.notes,
      ...histogram.notes,
      ...(result.pnl.length > MAX_LISTED_SCENARIOS
        ? [
            `The profit and loss of each scenario is not kept, as there are more than ${formatCount(MAX_LISTED_SCENARIOS)}.`,
          ]
        : []),
      revaluationNote(result, study.model, money),
    ],
    figures: figuresOf(result),
  }
}
