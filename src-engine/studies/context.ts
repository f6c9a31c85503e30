import { Cancelled, InputError } from '../base/errors'
import type { PricingContext } from '../monte-carlo/context'
import { valueBook, type ValuedBook } from '../risk/value-book'
import type { Analysis } from '../schema/analysis'
import type { Method } from '../schema/methods'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { Progress, Row } from '../schema/results/row'
import type { Section } from '../schema/results/section'

/** An analysis with its market and models resolved. */
export interface StudyInputs {
  analysis: Analysis
  market: ResolvedMarket
  models: ResolvedModel[]
}

/** A study in hand, or a part of one. `report` takes the progress of this part alone. */
export interface Job extends StudyInputs {
  context: PricingContext
  report(progress: Pick<Progress, 'label' | 'fraction'>): void
}

/** What a study finds. Its name is the title. */
export type Findings = Omit<Section, 'title'>

export const AUTO: Method = { name: 'auto', estimator: 'auto' }

export function named<T extends { name: string }>(items: T[], name: string): T {
  const item = items.find((candidate) => candidate.name === name)
  if (!item) throw new InputError(`Nothing in the analysis is named "${name}".`)
  return item
}

/** The named items, or all of them when none is named. */
export function chosen<T extends { name: string }>(items: T[], names: string[] | undefined): T[] {
  return names?.map((name) => named(items, name)) ?? items
}

export function methodOrAuto(job: Job, name: string | undefined): Method {
  return name === undefined ? AUTO : named(job.analysis.methods, name)
}

/** The part of a job that fills its progress bar between two fractions. */
export function part(job: Job, from: number, to: number): Job {
  return {
    ...job,
    report: ({ label, fraction }) => job.report({ label, fraction: from + fraction * (to - from) }),
  }
}

/** Lets a request to cancel through, and honours it. */
export async function breathe({ context }: Job): Promise<void> {
  await context.pause()
  if (context.signal?.aborted) throw new Cancelled()
}

/** Works through items in turn, sharing the progress bar among them by weight, and stopping on Cancel. */
export async function inTurn<T, R>(
  job: Job,
  items: T[],
  describe: (item: T) => { label: string; weight?: number },
  work: (item: T, job: Job) => Promise<R> | R,
): Promise<R[]> {
  const steps = items.map((item) => ({ item, weight: 1, ...describe(item) }))
  const total = steps.reduce((sum, { weight }) => sum + weight, 0)
  const results: R[] = []
  let done = 0
  for (const { item, label, weight } of steps) {
    const { report } = part(job, done / total, (done + weight) / total)
    report({ label, fraction: 0 })
    await breathe(job)
    results.push(await work(item, { ...job, report: ({ fraction }) => report({ label, fraction }) }))
    done += weight
  }
  return results
}

/** A method to run. With `autoPaths`, `auto` runs on about so many paths and ignores the tolerance. */
export interface Run {
  method: Method
  autoPaths?: number
}

/** One row for each trade, without Greeks unless `settings` asks for them. Trades share paths where they can. */
export function priceTrades(
  job: Job,
  { model, trades, method, autoPaths }: Run & { model: ResolvedModel; trades: Trade[] },
  settings: Partial<ValuedBook['settings']> = {},
): Promise<Row[]> {
  const request = {
    market: job.market,
    models: [model],
    trades,
    methods: [method],
    settings: { ...job.analysis.settings, greeks: false, autoPaths, ...settings },
  }
  // A study's rows are not the analysis's own, so only its label and fraction are passed on.
  return valueBook(request, job.context, ({ label, fraction }) => job.report({ label, fraction }))
}
