// Trades, as the desk writes them, become contracts, which is all that the models and estimators see.
import { sum } from '../base/collections'
import { yearsTo } from '../dates/day-count'
import { equallySpaced } from '../dates/schedule'
import type { Right } from '../schema/fields'
import type { Trade, TradeOf } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved'
import type { Contract, Payoff, Side, TwoLegPayoff } from './payoff'

type Terms = Pick<Contract, 'underlyings' | 'payoff'> & { times?: number[] }

const sideOf = (right: Right): Side => (right === 'call' ? 1 : -1)

function twoLegs(
  right: Right,
  longScale: number,
  long: number[],
  shortScale: number,
  short?: number[],
): TwoLegPayoff {
  return {
    kind: 'two-leg',
    side: sideOf(right),
    long: { scale: longScale, powers: long },
    short: { scale: shortScale, powers: short ?? long.map(() => 0) },
  }
}

function quantoTerms(trade: TradeOf<'quanto'>, market: ResolvedMarket, maturity: number): Terms {
  const { asset, right, strike, style, barrier } = trade
  const currencyName = market.factors.find((factor) => factor.name === asset)?.currency
  const currency = market.factors.find((factor) => factor.name === currencyName)
  if (!currency) throw new Error(`The quanto "${trade.name}" is on an asset with no foreign currency.`)
  const rate = trade.fixedRate ?? currency.spot
  const inner = {
    'fixed-rate': twoLegs(right, rate, [1], rate * strike),
    'floating-rate': twoLegs(right, 1, [1, 1], strike, [0, 1]),
    'domestic-strike': twoLegs(right, 1, [1, 1], strike),
    'equity-linked-fx': twoLegs(right, 1, [1, 1], strike, [1, 0]),
  }[style]
  const underlyings = style === 'fixed-rate' ? [asset] : [asset, currency.name]
  if (!barrier) return { underlyings, payoff: inner }
  const { observations, ...levels } = barrier
  return {
    underlyings,
    payoff: { kind: 'barrier', inner, ...levels },
    times: equallySpaced(observations, maturity),
  }
}

function basketTerms({ weights: byName, right, strike, average }: TradeOf<'basket'>): Terms {
  const underlyings = Object.keys(byName).filter((asset) => byName[asset] !== 0)
  const weights = underlyings.map((asset) => byName[asset])
  if (average === 'geometric') return { underlyings, payoff: twoLegs(right, 1, weights, strike) }
  return { underlyings, payoff: { kind: 'sum', side: sideOf(right), weights, strike } }
}

/** Past fixings shift the strike of an arithmetic average, and scale a geometric one. */
function asianTerms(trade: TradeOf<'asian'>, market: ResolvedMarket, maturity: number): Terms {
  const { fixings, pastFixings, right, strike } = trade
  const times =
    typeof fixings === 'number'
      ? equallySpaced(fixings, maturity)
      : fixings.map((time) => yearsTo(time, market.date))
  const share = 1 / (times.length + pastFixings.length)
  const weights = times.map(() => share)
  const payoff: Payoff =
    trade.average === 'geometric'
      ? twoLegs(right, Math.exp(share * sum(pastFixings.map(Math.log))), weights, strike)
      : { kind: 'sum', side: sideOf(right), weights, strike: strike - share * sum(pastFixings) }
  return { underlyings: [trade.asset], payoff, times }
}

/** Table 13 of Teng and Zhao. The analysis's checks have seen to it that each payoff has the strikes that it needs. */
function rainbowPayoff({ payoff, assets, right, strike = 0, strikes }: TradeOf<'rainbow'>): Payoff {
  const side = sideOf(right)
  const levels = strikes ?? assets.map(() => 0)
  switch (payoff) {
    case 'exchange':
      return twoLegs('call', 1, [0, 1], 1, [1, 0])
    case 'spread':
      return { kind: 'sum', side, weights: [-1, 1], strike }
    case 'best-of':
    case 'max':
    case 'multi-strike':
      return { kind: 'extreme', side, pick: 'max', offsets: levels, strike }
    case 'worst-of':
    case 'min':
      return { kind: 'extreme', side, pick: 'min', offsets: levels, strike }
    case 'madonna':
      return { kind: 'distance', side, norm: 'euclidean', centre: levels, strike }
    case 'pyramid':
      return { kind: 'distance', side, norm: 'absolute', centre: levels, strike }
  }
}

function termsOf(trade: Trade, market: ResolvedMarket, maturity: number): Terms {
  switch (trade.type) {
    case 'vanilla':
      return { underlyings: [trade.asset], payoff: twoLegs(trade.right, 1, [1], trade.strike) }
    case 'quanto':
      return quantoTerms(trade, market, maturity)
    case 'basket':
      return basketTerms(trade)
    case 'asian':
      return asianTerms(trade, market, maturity)
    case 'rainbow':
      return { underlyings: trade.assets, payoff: rainbowPayoff(trade) }
  }
}

export function contractOf(trade: Trade, market: ResolvedMarket): Contract {
  const payment = yearsTo(trade.maturity, market.date)
  const { underlyings, payoff, times = [payment] } = termsOf(trade, market, payment)
  return { underlyings, times, payment, payoff }
}
