import { InputError } from '../base/errors'
import { yearsTo } from '../dates/day-count'
import type { ProductType, Trade, TradeOf } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import { asianContract } from './asian'
import { basketContract } from './basket'
import type { ProductContract, ResolvedContract, ResolvedTrade } from './contract'
import { forwardContract } from './forward'
import { quantoContract } from './quanto'
import { rainbowContract } from './rainbow'
import { vanillaContract } from './vanilla'

const CONTRACTS: { [T in ProductType]?: ProductContract<TradeOf<T>> } = {
  vanilla: vanillaContract,
  quanto: quantoContract,
  basket: basketContract,
  asian: asianContract,
  rainbow: rainbowContract,
  forward: forwardContract,
}

export function productContractOf(trade: Trade): ProductContract<Trade> {
  const found = CONTRACTS[trade.type]
  if (!found) throw new InputError('This type of trade has no contract yet.')
  return found
}

export function resolveContract(trade: Trade, market: ResolvedMarket): ResolvedContract {
  const maturity = yearsTo(trade.maturity ?? 0, market.date)
  const {
    underlyings,
    payoff,
    times = [maturity],
  } = productContractOf(trade).resolve(trade, market, maturity)
  return { underlyings, times, maturity, payment: yearsTo(trade.payment ?? maturity, market.date), payoff }
}

export function resolveTrade(
  trade: Trade,
  market: ResolvedMarket,
  _options: { withEvents?: boolean; forScenarios?: boolean } = {},
): ResolvedTrade {
  const life = { trade: trade.name, due: [], events: [], barriers: [], isPerformance: false, warnings: [] }
  return { life, contract: resolveContract(trade, market) }
}
