import { yearsTo } from '../dates/day-count'
import type { ProductType, Trade, TradeOf } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import { asianContract } from './asian'
import { basketContract } from './basket'
import type { ProductContract, ResolvedContract } from './contract'
import { quantoContract } from './quanto'
import { rainbowContract } from './rainbow'
import { vanillaContract } from './vanilla'

const CONTRACTS: { [T in ProductType]: ProductContract<TradeOf<T>> } = {
  vanilla: vanillaContract,
  quanto: quantoContract,
  basket: basketContract,
  asian: asianContract,
  rainbow: rainbowContract,
}

export function productContractOf(trade: Trade): ProductContract<Trade> {
  return CONTRACTS[trade.type]
}

export function resolveContract(trade: Trade, market: ResolvedMarket): ResolvedContract {
  const payment = yearsTo(trade.maturity, market.date)
  const { underlyings, payoff, times = [payment] } = productContractOf(trade).resolve(trade, market, payment)
  return { underlyings, times, payment, payoff }
}
