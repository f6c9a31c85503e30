import { attempt, InputError } from '../base/errors'
import { yearsTo } from '../dates/day-count'
import type { ProductType, Trade, TradeOf } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import { asianContract } from './asian'
import { autocallableContract } from './autocallable'
import { basketContract } from './basket'
import type { ResolvedContract, ResolvedTrade } from './contract'
import { forwardContract } from './forward'
import { holdingContract } from './holding'
import { Ledger, type Replay } from './ledger'
import type { ProductContract } from './product'
import { quantoContract } from './quanto'
import { rainbowContract } from './rainbow'
import { vanillaContract } from './vanilla'

const CONTRACTS: { [T in ProductType]: ProductContract<TradeOf<T>> } = {
  vanilla: vanillaContract,
  quanto: quantoContract,
  basket: basketContract,
  asian: asianContract,
  rainbow: rainbowContract,
  autocallable: autocallableContract,
  forward: forwardContract,
  holding: holdingContract,
}

export function productContractOf(trade: Trade): ProductContract<Trade> {
  return CONTRACTS[trade.type]
}

/** Whether the last date on which the trade could have paid is past. */
function isPaidUp(trade: Trade, { date }: ResolvedMarket): boolean {
  const last = productContractOf(trade).lastPayment?.(trade) ?? trade.payment
  return [trade.maturity, last ?? trade.maturity].every(
    (time) => typeof time === 'string' && yearsTo(time, date) < 0,
  )
}

/** What cannot be worked out fails a trade, unless it has nothing left to pay: then only the amount paid is unknown. */
function replay(trade: Trade, market: ResolvedMarket, options: Replay): ResolvedTrade & { ledger: Ledger } {
  const ledger = new Ledger(trade, market, options)
  const found = attempt(() => productContractOf(trade).resolve(trade, ledger))
  if (!(found instanceof InputError)) return { ledger, contract: found, life: ledger.close(found) }
  if (!ledger.hasEndedEarly && !isPaidUp(trade, market))
    return { ledger, life: { ...ledger.close(undefined), problem: found.problems[0] } }
  ledger.losePaid(found.message)
  const contract = ledger.settled()
  return { ledger, contract, life: ledger.close(contract) }
}

/**
 * A trade on the market's date. Today's barrier and note observations take the spot. Greeks hold them, since a small
 * bump must not cross one. Scenarios do not, and nor does a note's last day, unless that spot has ended the trade.
 */
export function resolveTrade(
  trade: Trade,
  market: ResolvedMarket,
  { withEvents, forScenarios }: { withEvents?: boolean; forScenarios?: boolean } = {},
): ResolvedTrade {
  const { ledger, life, contract } = replay(trade, market, { withEvents })
  const reopens =
    ledger.hasObservedToday && !ledger.hasEndedEarly && (forScenarios || ledger.maturity.years === 0)
  return {
    life,
    contract: (contract && reopens && replay(trade, market, { isTodayOpen: true }).contract) || contract,
  }
}

/** Throws an `InputError` if the trade has a problem. */
export function resolveContract(trade: Trade, market: ResolvedMarket): ResolvedContract {
  const { life, contract } = resolveTrade(trade, market)
  if (contract) return contract
  throw new InputError(`Trade "${trade.name}": ${life.problem?.message}`, ['trades'])
}
