import type { Forward } from '../schema/products/forward'
import { requireFactor } from '../schema/resolved-market'
import type { ResolvedContract } from './contract'
import type { Ledger } from './ledger'
import type { ProductContract } from './product'
import { withoutDust } from './settled-amount'

/** A real position, so a foreign one pays (S - K) E at maturity's exchange rate E. */
export function resolvePosition(asset: string, strike: number, ledger: Ledger): ResolvedContract {
  const { currency } = requireFactor(ledger.market, asset)
  const { maturity } = ledger
  const payment = ledger.payment()
  const underlyings = currency ? [asset, currency] : [asset]
  if (maturity.years >= 0) {
    const payoff = { kind: 'linear' as const, strike, converted: !!currency }
    return { underlyings, times: [maturity.years], maturity: maturity.years, payment: payment.years, payoff }
  }
  const closes = Object.fromEntries(
    underlyings.map((factor) => [factor, ledger.observation(factor, maturity)]),
  )
  const [level, rate] = [closes[asset], currency ? closes[currency] : 1]
  const amount = withoutDust((level - strike) * rate, level * rate)
  ledger.record({
    kind: 'maturity',
    ...maturity,
    closes,
    level,
    outcome: 'matured',
    ...ledger.pay(amount, payment),
  })
  return ledger.settled()
}

export const forwardContract: ProductContract<Forward> = {
  resolve({ asset, strike }, ledger) {
    ledger.compareWithCloses('strike', strike, asset)
    if (ledger.maturity.years >= 0) ledger.record({ kind: 'maturity', ...ledger.maturity })
    return resolvePosition(asset, strike, ledger)
  },
}
