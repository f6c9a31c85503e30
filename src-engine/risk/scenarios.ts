import { exact, type Estimate } from '../base/estimate'
import { warning, type Warning } from '../base/warnings'
import type { PricingContext } from '../monte-carlo/context'
import type { Progress } from '../schema/results/row'
import { scenarioMatrix, type ScenarioMatrix } from '../schema/results/scenarios'
import { gatherWarnings } from '../schema/results/warnings'
import { prepareBook, revalueBatch, type BookToRevalue } from './batch'
import type { Changes } from './revalue'
import type { Shock } from './shock'

/** Under `auto` every scenario takes this many paths. */
const AUTO_PATHS = { smooth: 2 ** 11, rough: 2 ** 15 }

export const BLANKS = warning(
  'no-price',
  'A scenario in which a trade has no price is left blank, and so is its total.',
)

function estimateAt(changes: Changes | undefined, scenario: number): Estimate | null {
  const value = changes?.values[scenario] ?? NaN
  return Number.isNaN(value) ? null : { ...exact(value), ...changes?.errors.get(scenario) }
}

/** Full revaluation of every trade in each of a few scenarios, on common random numbers. Warnings explain each null. */
export async function revalueBook(
  book: BookToRevalue,
  scenarios: Shock[],
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<{ pnl: ScenarioMatrix; warnings: Warning[] }> {
  const { positions, refused, warnings } = await prepareBook(book, context)
  const found = new Map<string, Changes>()
  const items = positions.map((position) => ({
    position,
    count: scenarios.length,
    terms: () => ({ scenarios, paths: AUTO_PATHS }),
    receive: (changes: Changes) => void found.set(position.trade.name, changes),
  }))
  await revalueBatch(items, context, onProgress)

  const reasons = new Map(refused.map(({ trade, reason }) => [trade, [reason]]))
  const failures = book.trades.flatMap(({ name }) =>
    (reasons.get(name) ?? found.get(name)?.failures ?? []).map((reason) => ({
      ...warning('no-price', reason),
      place: name,
    })),
  )
  const doubts = book.trades.flatMap(({ name }) =>
    (found.get(name)?.warnings ?? []).map((doubt) => ({ ...doubt, place: name })),
  )
  const trades = book.trades.map(({ name, quantity }) => ({
    trade: name,
    quantity,
    unitPnl: scenarios.map((_, scenario) => estimateAt(found.get(name), scenario)),
  }))
  return {
    pnl: scenarioMatrix(trades, scenarios.length),
    warnings: [
      ...(failures.length > 0 ? [BLANKS] : []),
      ...gatherWarnings([...failures, ...warnings, ...doubts]),
    ],
  }
}
