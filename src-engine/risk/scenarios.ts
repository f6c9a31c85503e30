import { unique } from '../base/collections'
import { exact } from '../base/estimate'
import { warning, type Warning } from '../base/warnings'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { resolveTrade } from '../products/registry'
import type { Method, Settings } from '../schema/methods'
import { factorsOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { Progress } from '../schema/results/row'
import { scenarioMatrix, type ScenarioMatrix, type TradePnl } from '../schema/results/scenarios'
import { gatherWarnings, type PlacedWarning } from '../schema/results/warnings'
import { revalue, type Revaluation } from './revalue'
import type { Shock } from './shock'

export interface BookToRevalue {
  market: ResolvedMarket
  model: ResolvedModel
  method: Method
  settings: Settings
  trades: Trade[]
}

/** The part of a scenario that moves a trade on these factors. Absent when none does. */
function restrictShock({ spot = {}, vol = {}, correlation }: Shock, factors: string[]): Shock | undefined {
  const restrict = (shifts: Record<string, number>): [string, number][] =>
    Object.entries(shifts).filter(([name, shift]) => shift !== 0 && factors.includes(name))
  const [spots, vols] = [restrict(spot), restrict(vol)]
  const shock: Shock = {}
  if (spots.length > 0) shock.spot = Object.fromEntries(spots)
  if (vols.length > 0) shock.vol = Object.fromEntries(vols)
  if (correlation && factors.length > 1) shock.correlation = correlation
  return Object.keys(shock).length > 0 ? shock : undefined
}

/** A scenario that does not move the trade is not priced: its change is exactly zero. */
async function revalueTrade(
  { market, model, method, settings }: BookToRevalue,
  trade: Trade,
  scenarios: Shock[],
  context: PricingContext,
): Promise<Revaluation[]> {
  const factors = factorsOf(trade, market).map(({ name }) => name)
  const shocks = scenarios.map((scenario) => restrictShock(scenario, factors))
  const effective = shocks.filter((shock) => shock !== undefined)
  const changes =
    effective.length > 0 ? await revalue({ market, model, trade, method, settings }, effective, context) : []
  let next = 0
  return shocks.map((shock) => (shock ? changes[next++] : exact(0)))
}

/** Full revaluation of every trade in every scenario, on common random numbers. Warnings explain each null. */
export async function revalueBook(
  book: BookToRevalue,
  scenarios: Shock[],
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<{ pnl: ScenarioMatrix; warnings: Warning[] }> {
  const trades: TradePnl[] = []
  const [failures, doubts]: PlacedWarning[][] = [[], []]
  for (const [i, trade] of book.trades.entries()) {
    onProgress?.({ label: `Revaluing ${trade.name}`, fraction: i / book.trades.length })
    await yieldAndCheckCancel(context)
    const changes = await revalueTrade(book, trade, scenarios, context)
    for (const change of changes) {
      if ('error' in change) failures.push({ ...warning('no-price', change.error), place: trade.name })
    }
    const own = unique(changes.flatMap((change) => ('error' in change ? [] : (change.warnings ?? []))))
    // What was paid in the past is no part of a change in value.
    const past = resolveTrade(trade, book.market).life.warnings.filter(({ code }) => code !== 'paid-unknown')
    doubts.push(...[...past, ...own].map((doubt) => ({ ...doubt, place: trade.name })))
    const unitPnl = changes.map((change) =>
      'error' in change
        ? null
        : { value: change.value, stdError: change.stdError, halfWidth: change.halfWidth },
    )
    trades.push({ trade: trade.name, quantity: trade.quantity, unitPnl })
  }
  const blanks = warning(
    'no-price',
    'A scenario in which a trade has no price is left blank, and so is its total.',
  )
  return {
    pnl: scenarioMatrix(trades, scenarios.length),
    warnings: [...(failures.length > 0 ? [blanks] : []), ...gatherWarnings([...failures, ...doubts])],
  }
}
