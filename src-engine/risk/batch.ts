// The batch revaluation: each trade of a book is prepared once, and its scenarios go to a thread. Only the timing
// depends on which thread that is.
import { listOf } from '../base/collections'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { exactPriceBy } from '../pricing/differences'
import { methodRefusal, prepareTrade } from '../pricing/entries'
import { tooManySteps } from '../pricing/plan'
import { resolveTrade } from '../products/registry'
import type { Method, Settings } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { Progress } from '../schema/results/row'
import type { PlacedWarning } from '../schema/results/warnings'
import { revalue, type Changes, type RevaluationTask } from './revalue'

export interface BookToRevalue {
  market: ResolvedMarket
  model: ResolvedModel
  method: Method
  settings: Settings
  trades: Trade[]
}

export interface Position {
  trade: Trade
  task: Omit<RevaluationTask, 'scenarios' | 'paths'>
  hasFormula: boolean
}

export interface PreparedBook {
  positions: Position[]
  /** The trades that the method cannot price at all. */
  refused: { trade: string; reason: string }[]
  /** About the closes that the trades have read. */
  warnings: PlacedWarning[]
}

export async function prepareBook(
  { market, model, method, settings, trades }: BookToRevalue,
  context: PricingContext,
): Promise<PreparedBook> {
  const book: PreparedBook = { positions: [], refused: [], warnings: [] }
  const { seed, tolerance, maxSeconds } = settings
  for (const trade of trades) {
    await yieldAndCheckCancel(context)
    const resolved = resolveTrade(trade, market, { forScenarios: true })
    // What was paid in the past is no part of a change in value.
    const doubts = resolved.life.warnings.filter(({ code }) => code !== 'paid-unknown')
    book.warnings.push(...doubts.map((doubt) => ({ ...doubt, place: trade.name })))
    const prepared = prepareTrade(market, model, trade, resolved)
    if ('refusal' in prepared) {
      book.refused.push({ trade: trade.name, reason: prepared.refusal })
      continue
    }
    const { inputs: base, payoff } = prepared
    const reason = methodRefusal(method, { market, model, trade }, payoff) ?? tooManySteps(base)
    if (reason) book.refused.push({ trade: trade.name, reason })
    else {
      const task = { kind: 'revaluation' as const, base, payoff, method, seed, tolerance, maxSeconds }
      book.positions.push({ trade, task, hasFormula: exactPriceBy(method, base, payoff) !== undefined })
    }
  }
  return book
}

/** One trade's share of a batch. Its scenarios are made only when its turn comes, so that few are in memory at once. */
export interface BatchItem {
  position: Position
  count: number
  terms(): Pick<RevaluationTask, 'scenarios' | 'paths'>
  receive(changes: Changes): void
}

/** In prices by formula: a simulated scenario, the least work that is worth a message, and the least that is worth starting threads. */
const WORK = { simulated: 500, message: 200, threads: 20_000 }

const workOf = ({ position, count }: BatchItem): number => count * (position.hasFormula ? 1 : WORK.simulated)

/** Where there are too few trades to keep the threads busy, each trade's paths are spread over them instead. */
export async function revalueBatch(
  items: BatchItem[],
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const { pool, signal = new AbortController().signal } = context
  const total = items.reduce((work, item) => work + workOf(item), 0)
  const sent = items.filter((item) => workOf(item) >= WORK.message).length
  const byTrade = pool && total >= WORK.threads && sent >= 2 * pool.threads ? pool : undefined
  let [next, done] = [0, 0]
  const work = async (): Promise<void> => {
    while (next < items.length) {
      const item = items[next++]
      onProgress?.({ label: `Revaluing ${item.position.trade.name}`, fraction: done / (total || 1) })
      const task = { ...item.position.task, ...item.terms() }
      const isSent = byTrade && (workOf(item) >= WORK.message || !item.position.hasFormula)
      item.receive(isSent ? ((await byTrade.run(task, signal)) as Changes) : await revalue(task, context))
      done += workOf(item)
    }
  }
  // Each thread has a trade in hand and one waiting.
  try {
    await Promise.all(listOf(byTrade ? 2 * byTrade.threads : 1, work))
  } finally {
    next = items.length
  }
}
