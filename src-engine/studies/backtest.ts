import { keysOf, listOf, sum, unique } from '../base/collections'
import { InputError } from '../base/errors'
import type { Estimate } from '../base/estimate'
import { formatNumber } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { counted, listed } from '../base/wording'
import type { BookToRevalue } from '../risk/batch'
import { baselZone, baselZoneStarts, christoffersenTest, kupiecTest } from '../risk/coverage-tests'
import { rollingScenarios, type RollingBlock, type RollingScenarios } from '../risk/moves/rolling'
import { tailSize, valueAtRisk } from '../risk/quantiles'
import { refuseTooMany, revalueTail, type PnlEstimates, type TailRevaluation } from '../risk/tail'
import { gatherWarnings } from '../schema/results/warnings'
import type { BacktestDay, BacktestResult, BacktestStudy } from '../schema/studies/backtest'
import { findByName, methodOrAuto, selectByName, type StudyContext } from './context'

/** A calm window's VaR lies below the largest losses of all the days, so a wider tail than its own is priced in full. */
const TAIL = { widening: 2, maxShare: 0.5 }

/** Most days are far from their VaR, so the first pass is rough, and a second decides the close ones. */
const FIRST_PASS_SLACK = 4

/** VaR rises with every loss, so moving them all by their errors at once bounds its own. */
function windowVar(total: PnlEstimates, start: number, window: number, confidence: number): Estimate {
  const quantile = (errors: Float64Array, sign: number): number =>
    valueAtRisk(
      total.value.subarray(start, start + window).map((pnl, i) => sign * errors[start + i] - pnl),
      confidence,
    )
  const value = quantile(total.halfWidth, 0)
  const reach = (errors: Float64Array): number =>
    Math.max(quantile(errors, 1) - value, value - quantile(errors, -1))
  return { value, stdError: reach(total.stdError), halfWidth: reach(total.halfWidth) }
}

function judgeDays(
  { days }: RollingBlock,
  total: PnlEstimates,
  window: number,
  confidence: number,
): BacktestDay[] {
  return days.map(({ date, own, start }) => {
    const pnl = { value: total.value[own], stdError: total.stdError[own], halfWidth: total.halfWidth[own] }
    const limit = windowVar(total, start, window, confidence)
    const excess = -pnl.value - limit.value
    return {
      date,
      pnl,
      var: limit,
      isException: excess > 0,
      isClose: Math.abs(excess) < pnl.halfWidth + limit.halfWidth,
    }
  })
}

/** The scenarios that decide the close calls: each such day's own, and those of its window that could be its VaR. */
function decidingScenarios(
  { days }: RollingBlock,
  judged: BacktestDay[],
  total: PnlEstimates,
  window: number,
): number[] {
  const deciding = days.flatMap(({ own, start }, i) => {
    const { isClose, var: limit } = judged[i]
    const couldBeVar = (scenario: number): boolean =>
      Math.abs(total.value[scenario] + limit.value) <= total.halfWidth[scenario] + limit.halfWidth
    return isClose ? [own, ...listOf(window, (day) => start + day).filter(couldBeVar)] : []
  })
  return unique(deciding)
}

/** One pass over the block, and then one that prices in full where an interpolant's error leaves a day in doubt. */
async function revalueBlock(
  book: BookToRevalue,
  block: RollingBlock,
  { window, confidence }: { window: number; confidence: number },
  { pricing, report }: StudyContext,
): Promise<TailRevaluation & { days: BacktestDay[] }> {
  const set = block.scenarios()
  const tailShare = Math.min(TAIL.maxShare, TAIL.widening * (1 - confidence))
  const found = await revalueTail(book, set, { tailShare, slack: FIRST_PASS_SLACK }, pricing, report)
  const { total } = found
  const days = judgeDays(block, total, window, confidence)
  const deciding = decidingScenarios(block, days, total, window)
  if (deciding.length === 0) return { ...found, days }

  const moves = set.moves.map((own) => Float64Array.from(deciding, (scenario) => own[scenario]))
  const trades = found.trades.map(({ position }) => position.trade)
  const finer = await revalueTail(
    { ...book, trades },
    { ...set, count: deciding.length, moves },
    { tailShare: 1 },
    pricing,
  )
  deciding.forEach((scenario, i) => {
    if (finer.missing.length > 0 || finer.total.halfWidth[i] >= total.halfWidth[scenario]) return
    for (const part of keysOf(total)) total[part][scenario] = finer.total[part][i]
  })
  return {
    ...found,
    days: judgeDays(block, total, window, confidence),
    warnings: [...found.warnings, ...finer.warnings],
  }
}

/** Every day is of the same book: a trade that fails in a later block is taken out, and the work starts again. */
async function revalueDays(
  book: BookToRevalue,
  rolling: RollingScenarios,
  study: BacktestStudy,
  context: StudyContext,
  missing: BacktestResult['missing'] = [],
): Promise<Pick<BacktestResult, 'days' | 'missing' | 'warnings'>> {
  const { blocks, window } = rolling
  const days: BacktestDay[] = []
  const warnings = new Map<string, Warning>()
  for (const [i, block] of blocks.entries()) {
    const trades = book.trades.filter(({ name }) => !missing.some(({ trade }) => trade === name))
    const report: StudyContext['report'] = ({ label, fraction }) =>
      context.report({ label, fraction: (i + fraction) / blocks.length })
    const found = await revalueBlock({ ...book, trades }, block, { ...study, window }, { ...context, report })
    missing = [...missing, ...found.missing]
    if (found.trades.length === 0)
      throw new InputError(
        `The study "${study.name}" can revalue none of its trades. ${missing[0].trade}: ${missing[0].reason}`,
      )
    if (i > 0 && found.missing.length > 0) return revalueDays(book, rolling, study, context, missing)
    days.push(...found.days)
    for (const doubt of found.warnings) warnings.set(doubt.message, doubt)
  }
  return { days: days.sort((a, b) => (a.date < b.date ? -1 : 1)), missing, warnings: [...warnings.values()] }
}

function warnOfCloseCalls(days: BacktestDay[], zoneStarts: BacktestResult['zoneStarts']): Warning[] {
  const close = days.filter(({ isClose }) => isClose).map(({ date }) => date)
  if (close.length === 0) return []
  const fewest = days.filter(({ isException, isClose }) => isException && !isClose).length
  const [best, worst] = [fewest, fewest + close.length].map((count) => baselZone(count, zoneStarts))
  const zones = best === worst ? `the zone is ${best} either way` : `the zone may be from ${best} to ${worst}`
  return [
    warning(
      'approximation',
      `Too close to call within the error of the revaluation: ${listed(close)}. There are from ${fewest} to ${fewest + close.length} exceptions, and ${zones}.`,
    ),
  ]
}

function warnOfFewDays(days: number, window: number, confidence: number): Warning[] {
  const rarity = `1 in ${formatNumber(1 / (1 - confidence), 4)}`
  const doubts: [count: number, message: string][] = [
    [
      window,
      `A window of ${counted(window, 'return')} cannot show a loss as rare as ${rarity}, so each VaR is the largest loss in it, and is likely too low.`,
    ],
    [
      days,
      `${counted(days, 'day')} are too few to test for a loss as rare as ${rarity}, so the zone and the p-values say little.`,
    ],
  ]
  return doubts
    .filter(([count]) => tailSize(count, confidence) < 1)
    .map(([, message]) => warning('short-window', message))
}

export async function runBacktest(study: BacktestStudy, context: StudyContext): Promise<BacktestResult> {
  const { analysis, market } = context
  const { confidence } = study
  const trades = selectByName(analysis.trades, study.trades).filter(({ quantity }) => quantity !== 0)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to revalue.`)
  const [model, method] = [findByName(context.models, study.model), methodOrAuto(context, study.method)]
  const rolling = rollingScenarios(study, { typed: analysis.market, market, trades })
  refuseTooMany(trades.length, sum(rolling.blocks.map(({ count }) => count)))
  const book = { market, model, method, settings: analysis.settings, trades }
  const { days, missing, warnings } = await revalueDays(book, rolling, study, context)

  const exceptions = days.filter(({ isException }) => isException).length
  const zoneStarts = baselZoneStarts(days.length, confidence)
  return {
    currency: market.currency,
    modelType: model.type,
    method: method.name,
    days,
    exceptions,
    kupiec: kupiecTest(exceptions, days.length, confidence),
    christoffersen: christoffersenTest(days.map(({ isException }) => isException)),
    zone: baselZone(exceptions, zoneStarts),
    zoneStarts,
    missing,
    history: rolling.history,
    notes: rolling.notes,
    warnings: [
      ...gatherWarnings(
        missing.map(({ trade, reason }) => ({
          ...warning('no-price', `Left out of every day. ${reason}`),
          place: trade,
        })),
      ),
      ...warnOfCloseCalls(days, zoneStarts),
      ...warnOfFewDays(days.length, rolling.window, confidence),
      ...rolling.warnings,
      ...warnings,
    ],
  }
}
