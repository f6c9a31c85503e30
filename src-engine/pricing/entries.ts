// From trades to what the pricer takes, and from its rows back to trades with a status and a past.
import { exact, type Estimate } from '../base/estimate'
import { warningFields, warningsOf } from '../base/warnings'
import type { PricingInputs } from '../models/inputs'
import { prepareInputs } from '../models/prepare'
import { identity } from '../numerics/matrix'
import type { ResolvedContract, ResolvedTrade } from '../products/contract'
import { isModelFree, type Payoff } from '../products/payoff'
import { unsupportedReason } from '../schema/applicability'
import type { Method } from '../schema/methods'
import { CONSTANT_VOLATILITY } from '../schema/models/registry'
import { factorsOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { TradeLife } from '../schema/results/life-cycle'
import { isPriced, type Greeks, type Row } from '../schema/results/row'

/** What one model prices a trade from, or why it cannot. */
export type PreparedTrade = { inputs: PricingInputs; payoff: Payoff } | { refusal: string }

const needsNoModel = ({ payoff, times }: ResolvedContract): boolean =>
  isModelFree(payoff) && times.every((time) => time === 0)

/** Stands in where no price depends on the model. Its volatility leaves room for any scenario's fall. */
function anyModel(market: ResolvedMarket, trade: Trade): ResolvedModel {
  const names = factorsOf(trade, market).map(({ name }) => name)
  return {
    name: '',
    type: CONSTANT_VOLATILITY,
    factors: Object.fromEntries(names.map((name) => [name, { vol: 5 }])),
    correlation: { names, matrix: identity(names.length) },
  }
}

/** Throws an `InputError` if the model lacks something that the trade needs. A holding or a finished trade needs nothing of it. */
export function prepareTrade(
  market: ResolvedMarket,
  model: ResolvedModel,
  trade: Trade,
  { contract, life }: ResolvedTrade,
): PreparedTrade {
  if (!contract) return { refusal: life.problem?.message ?? '' }
  const used = needsNoModel(contract) ? anyModel(market, trade) : model
  return { inputs: prepareInputs(market, used, contract, trade.name), payoff: contract.payoff }
}

/** Any method prices a trade whose payments are all known. */
export function methodRefusal(
  { estimator }: Method,
  { market, model, trade }: { market: ResolvedMarket; model: ResolvedModel; trade: Trade },
  payoff: Payoff,
): string | undefined {
  return isModelFree(payoff) ? undefined : unsupportedReason(estimator, trade, model.type, market.date)
}

/** The Greeks to the factors that a trade names and no longer observes are zero, and must not blank a total. */
function withSettledFactors(greeks: Greeks, trade: Trade, market: ResolvedMarket): Greeks {
  const factors = factorsOf(trade, market)
  const zeros = (list: { name: string }[]): Record<string, Estimate> =>
    Object.fromEntries(list.map(({ name }) => [name, exact(0)]))
  return {
    ...greeks,
    delta: zeros(factors),
    gamma: zeros(factors),
    vega: zeros(factors),
    foreignRho: zeros(factors.filter(({ kind }) => kind === 'currency')),
    correlation: Object.fromEntries(
      factors.slice(0, -1).map(({ name }, i) => [name, zeros(factors.slice(i + 1))]),
    ),
    ...(factors.length > 1 && { allCorrelations: exact(0) }),
  }
}

const lifeCycleFields = ({ status, paid }: TradeLife): Pick<Row, 'status' | 'paid'> => ({
  ...(status && { status }),
  ...(paid && { paid }),
})

/** The row with its trade's status, its past payments and the warnings about them. */
export function withLifeCycle(
  row: Row,
  trade: Trade,
  { contract, life }: ResolvedTrade,
  market: ResolvedMarket,
): Row {
  const isSettled = contract?.underlyings.length === 0
  return {
    ...row,
    ...(isSettled &&
      isPriced(row) &&
      row.greeks && { greeks: withSettledFactors(row.greeks, trade, market) }),
    ...lifeCycleFields(life),
    ...warningFields([...life.warnings, ...warningsOf(row)]),
  }
}
