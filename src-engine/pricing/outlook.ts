// How a note may end: the chance of a call on each date, the chance of a loss, and the expected life.
import { listOf } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { warning, warningFields, warningsOf } from '../base/warnings'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { prepareInputs } from '../models/prepare'
import type { PricingContext } from '../monte-carlo/context'
import { runJob } from '../monte-carlo/run-job'
import type { NotePayoff } from '../products/payoff'
import { productContractOf, resolveTrade } from '../products/registry'
import type { Settings } from '../schema/methods'
import { isPriced, type Outlook, type Row } from '../schema/results/row'
import { planWith } from './plan'
import type { Book } from './price-book'

/** It gives each chance to about half a point, which is as finely as one is read. */
const METHOD = { name: 'outlook', estimator: 'direct', sampler: 'sobol', samples: 32, points: 512 } as const

async function simulateOutlook(
  inputs: PricingInputs,
  payoff: NotePayoff,
  { seed, maxSeconds }: Pick<Settings, 'seed' | 'maxSeconds'>,
  context: PricingContext,
): Promise<Outlook> {
  const { times, dates } = inputs.contract
  const callable = payoff.periods.filter(({ autocall }) => autocall !== null)
  const { estimator, construction, layout } = planWith('direct', METHOD, inputs, payoff, seed)
  const quantities = listOf(callable.length + 3, (output) => ({
    payoff: 0,
    output,
    terms: [{ scenario: 0, weight: 1 }],
  }))
  const problem = { base: inputs, payoffs: [payoff], construction, statistics: true }
  const outcomes = await runJob({ estimator, layout, problem, scenarios: [inputs], quantities }, context, {
    deadline: context.now() + maxSeconds / 4,
  })
  const estimates = outcomes.map((outcome, i): Estimate => {
    if (outcome instanceof PricingFailure) throw outcome
    // By the rule of three, what no path did may still have a chance of 3 / paths.
    const spans = [
      callable.length > 0 ? 1 : 0,
      1,
      inputs.contract.maturity - (times[callable[0]?.date] ?? inputs.contract.maturity),
    ]
    const unseen = (3 / outcome.paths) * (spans[i - callable.length] ?? 1)
    const { value, stdError, halfWidth } = outcome.estimate
    // Extrapolating over time steps can take a figure just outside its range.
    const highest = i === outcomes.length - 1 ? inputs.contract.maturity : 1
    return { value: Math.min(Math.max(value, 0), highest), stdError, halfWidth: Math.max(halfWidth, unseen) }
  })
  const [called, loss, life] = estimates.slice(callable.length)
  return {
    calls: callable.map(({ date }, i) => ({ time: dates?.[date] ?? times[date], chance: estimates[i] })),
    called,
    loss,
    life,
  }
}

/** The rows, with an outlook on those of each note that still lives. It is the model's, so all methods share one. */
export async function withOutlooks(
  { market, models, trades, settings }: Book,
  rows: Row[],
  context: PricingContext,
): Promise<Row[]> {
  const found = new Map<string, Outlook | PricingFailure>()
  const keyOf = (trade: string, model: string): string => JSON.stringify([trade, model])
  const priced = new Set(rows.filter(isPriced).map(({ trade, model }) => keyOf(trade, model)))
  for (const trade of trades.filter((own) => productContractOf(own).hasOutlook)) {
    const { contract } = resolveTrade(trade, market)
    if (contract?.payoff.kind !== 'note' || contract.maturity === 0) continue
    for (const model of models.filter(({ name }) => priced.has(keyOf(trade.name, name)))) {
      const inputs = prepareInputs(market, model, contract, trade.name)
      const outlook = await simulateOutlook(inputs, contract.payoff, settings, context).catch(
        (error: unknown) => {
          if (error instanceof PricingFailure) return error
          throw error
        },
      )
      found.set(keyOf(trade.name, model.name), outlook)
    }
  }
  return rows.map((row) => {
    const outlook = found.get(keyOf(row.trade, row.model))
    if (!outlook || !isPriced(row)) return row
    if (!(outlook instanceof PricingFailure)) return { ...row, outlook }
    const lacking = warning(
      'no-price',
      `The chances of a call and of a loss are left out. ${outlook.message}`,
    )
    return { ...row, ...warningFields([...warningsOf(row), lacking]) }
  })
}
