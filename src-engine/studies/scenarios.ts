import { unique } from '../base/collections'
import { InputError } from '../base/errors'
import { BOOK_ERROR_NOTE, bookTotal, exact, type Estimate } from '../base/estimate'
import { formatNumber } from '../base/format'
import { revalue, type Shock } from '../risk/revalue'
import { MODELS } from '../schema/models/registry'
import { factorsOf } from '../schema/products/factors'
import { underlyingsOf, type Trade } from '../schema/products/registry'
import type { StudyOf } from '../schema/studies/registry'
import { gatherWarnings, someOf } from '../views/warnings'
import { chosen, inTurn, methodOrAuto, named, type Job } from './context'

export type ScenarioStudy = StudyOf<'spot-ladder' | 'vol-ladder' | 'correlation-ladder' | 'heat-map'>

/** A relative change in spots, and amounts added to annual volatilities and to every correlation. */
export interface Scenario {
  spot?: number
  vol?: number
  correlation?: number
}

/** Profit and loss by scenario. Null where a trade cannot be priced in one, with a warning that says why. */
export interface Outcome {
  /** For one unit of each trade. */
  trades: { trade: Trade; changes: (Estimate | null)[] }[]
  book: (Estimate | null)[]
  notes: string[]
  warnings: string[]
}

const signed = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(value)}`

export const SHIFT_LABELS: Record<keyof Scenario, (shift: number) => string> = {
  spot: (shift) => `${signed(100 * shift)}%`,
  vol: (shift) => `${signed(100 * shift)} pts`,
  correlation: signed,
}

/** A scenario as it touches one trade. Absent when it leaves the trade's price as it is. */
function shockOf(
  { spot, vol, correlation }: Scenario,
  factors: string[],
  moving: string[],
): Shock | undefined {
  const moved = factors.filter((name) => moving.includes(name))
  const each = (shift: number): Record<string, number> =>
    Object.fromEntries(moved.map((name) => [name, shift]))
  const shock: Shock = {}
  if (spot && moved.length > 0) shock.spot = each(spot)
  if (vol && moved.length > 0) shock.vol = each(vol)
  if (correlation && factors.length > 1) shock.correlation = correlation
  return Object.keys(shock).length > 0 ? shock : undefined
}

async function revalueTrade(
  study: ScenarioStudy,
  trade: Trade,
  shocks: (Shock | undefined)[],
  job: Job,
): Promise<(Estimate | { error: string })[]> {
  const felt = shocks.filter((shock) => shock !== undefined)
  const request = {
    market: job.market,
    model: named(job.models, study.model),
    trade,
    method: methodOrAuto(job, study.method),
    settings: job.analysis.settings,
  }
  const changes = felt.length > 0 ? await revalue(request, felt, job.context) : []
  let next = 0
  return shocks.map((shock) => (shock ? changes[next++] : exact(0)))
}

function notesOf(study: ScenarioStudy, trades: Trade[], moving: string[], job: Job): string[] {
  const model = named(job.models, study.model)
  const notes = [
    `The change in value from today's, in ${job.market.currency ?? 'domestic currency'}, under ${model.name} by ${methodOrAuto(job, study.method).name}, with quantities and 95% intervals. Each scenario is priced in full on the same random numbers as today's price.`,
    study.type === 'correlation-ladder'
      ? 'The shift is added to every correlation between two factors.'
      : `What moves, all together: ${someOf(moving)}. An agreed exchange rate stays as it is.`,
  ]
  if (study.type === 'vol-ladder' || study.type === 'heat-map') {
    notes.push(
      `A point is 0.01 of annual volatility, moved as vega moves it. ${MODELS[model.type].vegaMeaning}`,
    )
  }
  return trades.length > 1 ? [...notes, BOOK_ERROR_NOTE] : notes
}

/** Revalues the study's trades in each scenario, and sums them with their quantities. */
export async function runScenarios(study: ScenarioStudy, scenarios: Scenario[], job: Job): Promise<Outcome> {
  const trades = chosen(job.analysis.trades, study.trades)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to revalue.`)
  const moving = ('factors' in study && study.factors) || unique(trades.flatMap(underlyingsOf))
  const failures: { place: string; message: string }[] = []
  const byTrade = await inTurn(
    job,
    trades,
    (trade) => ({ label: `Revaluing ${trade.name}` }),
    async (trade, step) => {
      const factors = factorsOf(trade, job.market).map(({ name }) => name)
      const shocks = scenarios.map((scenario) => shockOf(scenario, factors, moving))
      const changes = await revalueTrade(study, trade, shocks, step)
      for (const change of changes)
        if ('error' in change) failures.push({ place: trade.name, message: change.error })
      return { trade, changes: changes.map((change) => ('error' in change ? null : change)) }
    },
  )
  const warnings = gatherWarnings(failures)
  if (warnings.length > 0)
    warnings.unshift('A scenario in which a trade has no price is left blank, and so is its total.')
  return {
    trades: byTrade,
    book: scenarios.map((_, i) =>
      bookTotal(byTrade.map(({ trade, changes }) => ({ quantity: trade.quantity, figure: changes[i] }))),
    ),
    notes: notesOf(study, trades, moving, job),
    warnings,
  }
}
