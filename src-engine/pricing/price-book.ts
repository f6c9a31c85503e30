import { decidedPrice } from '../analytic/known-prices'
import { exact } from '../base/estimate'
import { estimatorFor } from '../estimators/registry'
import { PricingFailure } from '../models/paths'
import { isOverdue, type PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { resolveTrade } from '../products/registry'
import type { Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { Progress, Row } from '../schema/results/row'
import { AS_DECIDED, BY_FORMULA } from './describe-method'
import { exactPriceBy } from './differences'
import { methodRefusal, prepareTrade, withLifeCycle } from './entries'
import { choosePlan, resized, tooManySteps } from './plan'
import {
  completeRow,
  failedRow,
  priceGroup,
  type Entry,
  type GreeksEngine,
  type PlannedEntry,
  type RowSettings,
  type RunSettings,
} from './price-group'
import { hasTypedSteps } from './step-bias'

export interface Book {
  market: ResolvedMarket
  models: ResolvedModel[]
  trades: Trade[]
  methods: Method[]
  settings: RunSettings
  /** Given when the rows are to have Greeks. */
  greeks?: GreeksEngine
}

/** Each payoff in a group holds memory of its own. */
const LARGEST_GROUP = 64
const NO_FORMULA = 'This trade has no closed form in this market under this model. Use auto or direct.'
const NO_FORMULA_ON_STEPS =
  'This trade has no closed form on this model’s typed time steps. Clear them, or use auto or direct.'
const PROGRESS_SECONDS = 0.05

/** A row to be: what prices it or why nothing can, and what its trade adds to it. */
type BookEntry = (Entry | (Pick<Entry, 'key'> & { refusal: string })) & { complete(row: Row): Row }

function entriesOf({ market, models, trades, methods }: Book): BookEntry[] {
  return trades.flatMap((trade) => {
    const resolved = resolveTrade(trade, market)
    const complete = (row: Row): Row => withLifeCycle(row, trade, resolved, market)
    return models.flatMap((model) => {
      const prepared = prepareTrade(market, model, trade, resolved)
      return methods.map((method): BookEntry => {
        const key = { trade: trade.name, model: model.name, method: method.name }
        const refusal =
          'refusal' in prepared
            ? prepared.refusal
            : (methodRefusal(method, { market, model, trade }, prepared.payoff) ??
              tooManySteps(prepared.inputs))
        return { key, method, complete, ...(refusal === undefined ? prepared : { refusal }) }
      })
    })
  })
}

/** The row, where it needs no paths, and otherwise its plan. */
async function settleOrPlan(
  entry: Entry,
  settings: RowSettings,
  context: PricingContext,
): Promise<Row | PlannedEntry> {
  const { inputs, payoff, method } = entry
  const started = context.now()
  const decided = decidedPrice(inputs, payoff)
  const value = decided ?? exactPriceBy(method, inputs, payoff)
  if (value !== undefined) {
    const used = decided === undefined ? BY_FORMULA : AS_DECIDED
    const priceSeconds = context.now() - started
    return completeRow(
      entry,
      { price: exact(value), used, paths: 0, stopped: 'exact', priceSeconds, warnings: [] },
      settings,
      context,
    )
  }
  if (method.estimator === 'closed-form')
    return failedRow(entry, hasTypedSteps(inputs) ? NO_FORMULA_ON_STEPS : NO_FORMULA)
  try {
    const { autoPaths } = settings
    const whole = choosePlan(method, inputs, payoff, settings.seed, () =>
      isOverdue(context, started + settings.maxSeconds),
    )
    const plan = autoPaths && method.estimator === 'auto' ? resized(whole, autoPaths) : whole
    return { ...entry, plan, planSeconds: context.now() - started }
  } catch (error) {
    if (error instanceof PricingFailure) return failedRow(entry, error.message)
    throw error
  }
}

/** Rows share paths when they would draw the same normals and make the same observations anyway. */
function inGroups(entries: PlannedEntry[]): PlannedEntry[][] {
  const groups: PlannedEntry[][] = []
  const open = new Map<string, PlannedEntry[]>()
  for (const entry of entries) {
    const { key, inputs, payoff, plan } = entry
    const shares =
      entries.length > 1 && !plan.mixture && estimatorFor(plan.estimator, inputs, payoff).sharesPaths
    const id = shares ? JSON.stringify([key.model, key.method, plan, inputs.contract]) : ''
    const group = open.get(id)
    if (shares && group && group.length < LARGEST_GROUP) group.push(entry)
    else open.set(id, groups[groups.push([entry]) - 1])
  }
  return groups
}

/**
 * One row for each trade, model and method, in that order. Throws an `InputError`, before any work, if a model lacks
 * something that a trade needs. A row's digits do not depend on the other rows.
 */
export async function priceBook(
  book: Book,
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<Row[]> {
  const entries = entriesOf(book)
  const settings = { ...book.settings, computeGreeks: book.greeks }
  const rows = new Map<Entry['key'], Row>()
  let unreported: Row[] = []
  let reportedAt = -Infinity
  const report = ({ key }: Pick<Entry, 'key'>, underWay: number, running?: Progress['running']): void => {
    if (!onProgress || (context.now() - reportedAt < PROGRESS_SECONDS && rows.size < entries.length)) return
    const label = `${key.trade}, ${key.model}, ${key.method}`
    onProgress({ label, fraction: (rows.size + underWay) / entries.length, running, rows: unreported })
    unreported = []
    reportedAt = context.now()
  }
  const byKey = new Map(entries.map((entry) => [entry.key, entry]))
  const finish = (entry: Pick<Entry, 'key'>, priced: Row): void => {
    const row = (byKey.get(entry.key) as BookEntry).complete(priced)
    rows.set(entry.key, row)
    unreported.push(row)
    report(entry, 0)
  }

  const planned: PlannedEntry[] = []
  for (const entry of entries) {
    await yieldAndCheckCancel(context)
    const settled =
      'refusal' in entry ? failedRow(entry, entry.refusal) : await settleOrPlan(entry, settings, context)
    if ('plan' in settled) planned.push(settled)
    else finish(entry, settled)
  }
  for (const group of inGroups(planned)) {
    const priced = await priceGroup(group, settings, context, (entry, { estimate, paths }, fraction) =>
      report(entry, Math.min(1, fraction) * group.length, { ...entry.key, price: estimate, paths }),
    )
    priced.forEach((row, index) => finish(group[index], row))
  }
  return entries.map(({ key }) => rows.get(key) as Row)
}
