// One position's change in value, step by step.
import { attempt, InputError } from '../../base/errors'
import { dependentSum, exact, scaled, type Estimate } from '../../base/estimate'
import { warning } from '../../base/warnings'
import { dynamicsOf } from '../../models/registry'
import { symmetricEigen } from '../../numerics/matrix'
import type { Trade } from '../../schema/products/registry'
import { isPriced, type PricedRow } from '../../schema/results/row'
import {
  EXPLAIN_STEPS,
  MARKET_STEPS,
  PREDICTING_GREEKS,
  type Explanation,
  type TradeExplanation,
} from '../../schema/studies/explain'
import type { Valuation } from '../ageing'
import {
  isSameData,
  pairedChange,
  pairedPrices,
  stateOf,
  type PairedRun,
  type TradeState,
} from '../paired-prices'
import { paidIn, type Period } from '../payments'
import { valueBook } from '../value-book'
import { predictions } from './predict'
import type { Valuations } from './valuations'

/** A trade as it was held at the start, and as it is today. */
export interface Position {
  name: string
  before?: Trade
  after?: Trade
}

export interface ExplainRun extends PairedRun {
  valuations: Valuations
  period: Period
}

const ZERO = exact(0)
const less = (a: Estimate, b: Estimate): Estimate => dependentSum([a, scaled(b, -1)])
const plus = (a: Estimate, amount: number): Estimate => ({ ...a, value: a.value + amount })

const recordOf = <K extends string>(
  keys: readonly K[],
  entry: (key: K, i: number) => Estimate,
): Record<K, Estimate> =>
  Object.fromEntries(keys.map((key, i) => [key, entry(key, i)])) as Record<K, Estimate>

/** Each figure as a weighted sum of several explanations'. */
export function sumExplanations(parts: Explanation[], weight = 1): Explanation {
  const total = (figure: (part: Explanation) => Estimate): Estimate =>
    dependentSum(parts.map((part) => scaled(figure(part), weight)))
  return {
    ...recordOf(['start', 'end', 'paid', 'total', 'predicted', 'unexplained'], (key) =>
      total((part) => part[key]),
    ),
    steps: recordOf(EXPLAIN_STEPS, (step) => total((part) => part.steps[step])),
    greeks: recordOf(PREDICTING_GREEKS, (greek) => total((part) => part.greeks[greek])),
  }
}

function stateOn(trade: Trade, valuation: Valuation, { method }: ExplainRun): TradeState {
  const state = attempt(() => stateOf(trade, valuation, method))
  if (state instanceof InputError)
    throw new InputError(`It has no price on ${valuation.market.date}. ${state.message}`)
  return state
}

/** The price as a run of that date gives it. */
async function rowOn(
  trade: Trade,
  valuation: Valuation,
  run: ExplainRun,
  greeks = false,
): Promise<PricedRow> {
  stateOn(trade, valuation, run)
  const { market, model } = valuation
  const book = {
    market,
    models: [model],
    trades: [trade],
    methods: [run.method],
    settings: { ...run.settings, greeks },
  }
  const [row] = await valueBook(book, run.context)
  if (!isPriced(row)) throw new InputError(`It has no price on ${market.date}. ${row.error}`)
  row.warnings.forEach((message, i) => {
    const code = row.warningCodes?.[i] ?? 'uncoded'
    // Of the start, only what bears on the prediction is said: the rest is said again of today.
    if (greeks ? code === 'greeks-omitted' || code === 'time-limit' : code !== 'paid-unknown')
      run.warn(warning(code, message))
  })
  return row
}

const holdsTogether = ({ inputs }: TradeState): boolean =>
  inputs.market.factors.length < 2 ||
  Math.min(...symmetricEigen(dynamicsOf(inputs).shockCovariance()).values) >= -1e-12

/** One unit that is held throughout. */
async function explainHeld(trade: Trade, run: ExplainRun): Promise<Explanation> {
  const { valuations, period } = run
  const [first, last] = [valuations.start, valuations.rates].map((valuation) =>
    stateOn(trade, valuation, run),
  )
  const between = MARKET_STEPS.slice(0, -1).map((step) => stateOn(trade, valuations[step], run))
  const states = [first, ...between, last]
  const volatility = 1 + MARKET_STEPS.indexOf('volatility')
  if (!holdsTogether(states[volatility])) {
    states[volatility] = states[volatility + 1]
    const message =
      'Today’s volatility parameters cannot hold with the old correlations, so the volatility step takes both.'
    run.warn(warning('approximation', message))
  }
  const paid = [
    0,
    ...MARKET_STEPS.map((step, i) => paidIn(period, trade, [first, states[i + 1]], valuations[step].market)),
  ]

  const startRow = await rowOn(trade, valuations.start, run, true)
  const endRow = await rowOn(trade, valuations.rates, run)
  const prices = await pairedPrices(states, { ...run, paths: Math.max(startRow.paths, endRow.paths) })
  const change = (from: number, to: number): Estimate =>
    plus(pairedChange(prices[from], prices[to]), paid[to] - paid[from])
  const end = MARKET_STEPS.length
  const total = change(0, end)
  const greeks = predictions(startRow.greeks!, first.inputs, valuations)
  const predicted = dependentSum(Object.values(greeks))
  return {
    // The end is the run's own price, and the change is known better than either price.
    start:
      endRow.price.halfWidth === 0 && prices[end].estimate.halfWidth === 0
        ? prices[0].estimate
        : plus(less(endRow.price, total), paid[end]),
    end: endRow.price,
    paid: exact(paid[end]),
    total,
    steps: { ...recordOf(MARKET_STEPS, (_, i) => change(i, i + 1)), trades: ZERO },
    greeks,
    predicted,
    unexplained: less(total, predicted),
  }
}

/** The terms that decide one unit's price. */
const termsOf = ({ quantity: _quantity, book: _book, labels: _labels, ...terms }: Trade): object => terms

/** Throws an `InputError` that says why, if the position cannot be explained. */
export async function explainPosition(
  { name, before, after }: Position,
  run: ExplainRun,
): Promise<TradeExplanation> {
  const unit = before && (await explainHeld(before, run))
  const held = sumExplanations(unit ? [unit] : [], before?.quantity)
  const hasSameTerms = unit && after && isSameData(termsOf(before), termsOf(after))
  if (hasSameTerms && before.quantity === after.quantity) return { trade: name, ...held }

  const price = hasSameTerms ? unit.end : after && (await rowOn(after, run.valuations.rates, run)).price
  const end = after && price ? scaled(price, after.quantity) : ZERO
  const trades = hasSameTerms ? scaled(unit.end, after.quantity - before.quantity) : less(end, held.end)
  return {
    trade: name,
    change: before ? (after ? 'changed' : 'removed') : 'added',
    ...held,
    end,
    total: dependentSum([held.total, trades]),
    steps: { ...held.steps, trades },
  }
}
