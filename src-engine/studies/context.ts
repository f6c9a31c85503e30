import { InputError } from '../base/errors'
import type { PricingContext } from '../monte-carlo/context'
import { valueBook, type ValuedBook } from '../risk/value-book'
import type { Analysis } from '../schema/analysis'
import type { Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { Progress, Row } from '../schema/results/row'

/** An analysis with its market and models resolved. */
export interface StudyInputs {
  analysis: Analysis
  market: ResolvedMarket
  models: ResolvedModel[]
}

/** What a study, or one step of it, runs with. */
export interface StudyContext extends StudyInputs {
  pricing: PricingContext
  /** Takes the progress of this step alone, from 0 to 1. */
  report(progress: Pick<Progress, 'label' | 'fraction'>): void
}

export const AUTO: Method = { name: 'auto', estimator: 'auto' }

/** For runs that measure sampling error alone, and so skip the estimate of the time step's bias. */
export const WITHOUT_STEP_BIAS = { withoutStepBias: true }

export function findByName<T extends { name: string }>(items: T[], name: string): T {
  const item = items.find((candidate) => candidate.name === name)
  if (!item) throw new InputError(`Nothing in the analysis is named "${name}".`)
  return item
}

/** The named items, or all of them when none is named. */
export function selectByName<T extends { name: string }>(items: T[], names: string[] | undefined): T[] {
  return names?.map((name) => findByName(items, name)) ?? items
}

export function methodOrAuto(context: StudyContext, name: string | undefined): Method {
  return name === undefined ? AUTO : findByName(context.analysis.methods, name)
}

/** A method to run. With `autoPaths`, `auto` runs on about so many paths and ignores the tolerance. */
export interface MethodRun {
  method: Method
  autoPaths?: number
}

/** One row for each trade, without Greeks unless `settings` asks for them. Trades share paths where they can. */
export function priceTrades(
  context: StudyContext,
  { model, trades, method, autoPaths }: MethodRun & { model: ResolvedModel; trades: Trade[] },
  settings: Partial<ValuedBook['settings']> = {},
): Promise<Row[]> {
  const request = {
    market: context.market,
    models: [model],
    trades,
    methods: [method],
    settings: { ...context.analysis.settings, greeks: false, autoPaths, ...settings },
  }
  // A study's rows must not appear among the run's live prices, so only the label and fraction are passed on.
  return valueBook(request, context.pricing, ({ label, fraction }) => context.report({ label, fraction }))
}
