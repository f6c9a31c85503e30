import { InputError } from '../base/errors'
import { warning } from '../base/warnings'
import { listed } from '../base/wording'
import type { Valuation } from '../risk/ageing'
import { explainPosition, sumExplanations, type Position } from '../risk/explain/explain-trade'
import { startInputs, type StartInputs } from '../risk/explain/start-inputs'
import { listValuations } from '../risk/explain/valuations'
import { goesExIn, type Period } from '../risk/payments'
import type { Market } from '../schema/market'
import { undatedTerms } from '../schema/products/dating'
import type { Trade } from '../schema/products/registry'
import { gatherWarnings, type PlacedWarning } from '../schema/results/warnings'
import type { ExplainResult, ExplainStudy, TradeExplanation } from '../schema/studies/explain'
import { findByName, methodOrAuto, selectByName, type StudyContext } from './context'
import { mapWithProgress } from './progress'

const UNDATED_HIT = warning(
  'approximation',
  'Its barrier is marked as touched, without a date, so it counts as touched at the start too.',
)

/** Today's trades in their order, and then those that have gone. */
function listPositions(before: Trade[], after: Trade[]): Position[] {
  const positions = new Map<string, Position>(
    after.map((trade) => [trade.name, { name: trade.name, after: trade }]),
  )
  for (const trade of before)
    positions.set(trade.name, { ...positions.get(trade.name), name: trade.name, before: trade })
  return [...positions.values()]
}

/** Today's list of dividends is the better informed, unless those that have passed were taken off it. */
function periodOf(start: StartInputs['market'], present: Market, to: string): Period {
  const dividendsOf: Period['dividendsOf'] = (asset) => {
    const [now, then] = [present, start].map(
      ({ assets }) => assets.find(({ name }) => name === asset)?.dividends ?? [],
    )
    return now.some((dividend) => goesExIn(dividend, start.date, to)) ? now : then
  }
  return { from: start.date, dividendsOf }
}

const isMarkedTouched = (trade: Trade): boolean =>
  Object.values(trade).some((term) => (term as { touched?: unknown } | undefined)?.touched === true)

/** Why the book's value has changed since an earlier date, by full revaluation. */
export async function runExplain(study: ExplainStudy, context: StudyContext): Promise<ExplainResult> {
  const { analysis } = context
  // The study's check has required a valuation date.
  const market = context.market as Valuation['market']
  const model = findByName(context.models, study.model)
  const method = methodOrAuto(context, study.method)
  const present = { analysis, market, model, typedModel: findByName(analysis.models, study.model) }
  const inputs = startInputs(present, study.from, study.trades)
  const positions = listPositions(inputs.trades, selectByName(analysis.trades, study.trades))
  if (positions.length === 0) throw new InputError(`The study "${study.name}" has no trades to explain.`)
  const from = inputs.market.date
  context.report({ label: `Resolving the market of ${from}`, fraction: 0 })
  const { valuations, warnings } = await listValuations(inputs, present)
  const shared = {
    valuations,
    period: periodOf(inputs.market, analysis.market, market.date),
    method,
    settings: analysis.settings,
    context: context.pricing,
  }

  const trades: TradeExplanation[] = []
  const missing: ExplainResult['missing'] = []
  const [failures, doubts]: PlacedWarning[][] = [[], []]
  const describe = ({ name }: Position): { label: string } => ({ label: `Explaining ${name}` })
  await mapWithProgress(context, positions, describe, async (position, step) => {
    const { name, before } = position
    const undated = before ? undatedTerms(before) : []
    try {
      if (undated.length > 0)
        throw new InputError(
          `It has ${listed(undated)}, so it does not age and cannot be explained. Give it dates.`,
        )
      if (study.from && before && isMarkedTouched(before)) doubts.push({ ...UNDATED_HIT, place: name })
      trades.push(
        await explainPosition(position, {
          ...shared,
          warn: (doubt) => doubts.push({ ...doubt, place: name }),
          onPriced: (fraction) => step.report({ label: name, fraction }),
        }),
      )
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      missing.push({ trade: name, reason: error.message })
      const code = undated.length > 0 ? 'undated-trade' : 'no-price'
      failures.push({ ...warning(code, `${error.message} It is in none of these figures.`), place: name })
    }
  })
  return {
    currency: market.currency,
    modelType: model.type,
    method: method.name,
    from,
    to: market.date,
    isSinceRoll: study.from === undefined,
    book: trades.length > 0 ? sumExplanations(trades) : undefined,
    trades,
    missing,
    warnings: [...gatherWarnings(failures), ...inputs.warnings, ...warnings, ...gatherWarnings(doubts)],
  }
}
