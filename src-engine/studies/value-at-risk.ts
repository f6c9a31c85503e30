import { listOf } from '../base/collections'
import { InputError } from '../base/errors'
import { bookTotal, exact } from '../base/estimate'
import { formatNumber } from '../base/format'
import type { WarningCode } from '../base/warnings'
import { warning, warningsOf, type Warning } from '../base/warnings'
import { counted, percent } from '../base/wording'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { dot } from '../numerics/matrix'
import { drawScenarios } from '../risk/moves/draw'
import { quantileRange, tailSize, worstScenarios } from '../risk/quantiles'
import type { ScenarioSet } from '../risk/shock'
import { refuseTooMany, revalueTail, type TailRevaluation } from '../risk/tail'
import { TailMeasures } from '../risk/tail-measures'
import type { Trade } from '../schema/products/registry'
import { isPriced } from '../schema/results/row'
import { gatherWarnings } from '../schema/results/warnings'
import type {
  ScenarioPnl,
  TailRisk,
  TradeRisk,
  ValueAtRiskResult,
  ValueAtRiskStudy,
} from '../schema/studies/value-at-risk'
import { findByName, methodOrAuto, priceTrades, selectByName, type StudyContext } from './context'

const WORST = { scenarios: 10, moves: 4 }
/** The error of revaluation, as a share of the figure, past which the figure comes with a warning. */
const PROMISED = 0.005
/** Of the progress bar, the share that today's prices take. */
const PRICING_SHARE = 0.2

const MODEL_WARNINGS: WarningCode[] = [
  'extrapolated',
  'heavy-tail',
  'rare-payoff',
  'explosive-variance',
  'low-coverage',
]

/** The moves of each scenario that are largest in their own standard deviations. */
function largestMoves({
  drivers,
  moves,
  count,
}: ScenarioSet): (scenario: number) => ValueAtRiskResult['worst'][number]['moves'] {
  const deviations = moves.map((own) => Math.sqrt(dot(own, own) / count))
  return (scenario) =>
    drivers
      .map((driver, i) => ({
        driver,
        move: moves[i][scenario],
        size: Math.abs(moves[i][scenario]) / deviations[i],
      }))
      .filter(({ size }) => size > 0)
      .sort((a, b) => b.size - a.size)
      // A curve's pillars move together, so its largest stands for it.
      .filter(
        ({ driver }, i, all) =>
          driver.kind !== 'rate' ||
          i ===
            all.findIndex(
              (other) => other.driver.kind === 'rate' && other.driver.currency === driver.currency,
            ),
      )
      .slice(0, WORST.moves)
      .map(({ driver, move }) => ({ driver, move }))
}

function accuracyWarnings(figures: TailRisk, { confidence }: ValueAtRiskStudy, count: number): Warning[] {
  const share = Math.max(
    ...[figures.var, figures.es].map(({ value, halfWidth }) => halfWidth / Math.abs(value) || 0),
  )
  const wide = `The revaluation leaves an error of up to ${percent(Math.min(share, 1))} in VaR or shortfall, more than the ${percent(PROMISED)} that is aimed at. Their intervals include it.`
  const few = `${counted(count, 'scenario')} cannot show a loss as rare as 1 in ${formatNumber(1 / (1 - confidence), 4)}, so VaR is the largest loss among them, and is likely too low.`
  return [
    ...(share > PROMISED ? [warning('approximation', wide)] : []),
    ...(tailSize(count, confidence) < 1 ? [warning('short-window', few)] : []),
  ]
}

export async function runValueAtRisk(
  study: ValueAtRiskStudy,
  context: StudyContext,
): Promise<ValueAtRiskResult> {
  const { analysis, market, pricing } = context
  const { settings } = analysis
  const candidates = selectByName(analysis.trades, study.candidates ?? [])
  const held = selectByName(analysis.trades, study.trades).filter(
    (trade) => trade.quantity !== 0 && !candidates.includes(trade),
  )
  if (held.length === 0) throw new InputError(`The study "${study.name}" has no trades to revalue.`)
  const [model, method] = [findByName(context.models, study.model), methodOrAuto(context, study.method)]

  const source = { typed: analysis.market, market, trades: [...held, ...candidates], seed: settings.seed }
  const { set, dates, replications, history, notes, warnings } = drawScenarios(study, source)
  refuseTooMany(source.trades.length, set.count)
  const within =
    (from: number, to: number): StudyContext['report'] =>
    ({ label, fraction }) =>
      context.report({ label, fraction: from + (to - from) * fraction })
  const rows = await priceTrades(
    { ...context, report: within(0, PRICING_SHARE) },
    { model, method, trades: held },
  )
  const prices = new Map(rows.filter(isPriced).map((row) => [row.trade, row.price]))
  const unpriced = rows.flatMap((row) => (isPriced(row) ? [] : [{ trade: row.trade, reason: row.error }]))

  const tailShare = 1 - Math.min(study.confidence, study.shortfallConfidence)
  const revalue = (trades: Trade[], report?: StudyContext['report']): Promise<TailRevaluation> =>
    revalueTail({ market, model, method, settings, trades }, set, { tailShare }, pricing, report)
  const book = await revalue(
    held.filter(({ name }) => prices.has(name)),
    within(PRICING_SHARE, 1),
  )
  const added = await revalue(candidates)
  const missing = [...unpriced, ...book.missing, ...added.missing]
  if (book.trades.length === 0)
    throw new InputError(
      `The study "${study.name}" can revalue none of its trades. ${missing[0].trade}: ${missing[0].reason}`,
    )

  const measures = new TailMeasures(book.total, study, replications)
  const trades: TradeRisk[] = []
  for (const column of book.trades) {
    await yieldAndCheckCancel(pricing)
    const { name, book: label, labels } = column.position.trade
    trades.push({
      trade: name,
      book: label,
      labels,
      contribution: measures.contribution(column),
      without: measures.changedBy(column, -1),
    })
  }
  const { value, stdError, halfWidth } = book.total
  const pnlAt = (i: number): ScenarioPnl => ({
    ...(dates && { date: dates[i] }),
    value: value[i],
    stdError: stdError[i],
    halfWidth: halfWidth[i],
  })
  const movesAt = largestMoves(set)
  const placed = [
    ...missing.map(({ trade, reason }) => ({
      ...warning('no-price', `Left out of every figure. ${reason}`),
      place: trade,
    })),
    // The revaluation has the warnings about each trade's past and about typed steps.
    ...rows.flatMap((row) =>
      warningsOf(row)
        .filter(({ code }) => MODEL_WARNINGS.includes(code))
        .map((doubt) => ({ ...doubt, place: row.trade })),
    ),
  ]
  return {
    currency: market.currency,
    modelType: model.type,
    method: method.name,
    value:
      bookTotal(
        book.trades.map(({ position: { trade } }) => ({
          quantity: trade.quantity,
          figure: prices.get(trade.name),
        })),
      ) ?? exact(0),
    ...measures.book,
    trades,
    candidates: added.trades.map((column) => ({
      trade: column.position.trade.name,
      ...measures.changedBy(column, 1),
    })),
    missing,
    pnl: listOf(set.count, pnlAt),
    worst: worstScenarios(measures.losses, WORST.scenarios).map((scenario) => ({
      ...pnlAt(scenario),
      moves: movesAt(scenario),
    })),
    quantileRange: dates && quantileRange(measures.losses, study.confidence),
    history,
    revaluation: book.revaluation,
    notes,
    warnings: [
      ...gatherWarnings(placed),
      ...warnings,
      ...accuracyWarnings(new TailMeasures(book.total, study).book, study, set.count),
      ...book.warnings,
      ...added.warnings,
    ],
  }
}
