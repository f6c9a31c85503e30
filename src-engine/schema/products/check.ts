import type { ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { checkedYears } from '../fields'
import type { Market } from '../market'
import { productOf, type Trade } from './registry'

/** The problems of a trade whose shape is right. `factors` has the names in the market. */
export function checkTrade(
  trade: Trade,
  market: Market,
  factors: Set<string>,
  reportIssue: ReportIssue,
): void {
  const product = productOf(trade)
  const unknown = product.underlyings(trade).filter((asset) => !factors.has(asset))
  for (const asset of unknown)
    reportIssue([product.underlyingsField], `names "${asset}", which is not in the market`)

  const maturity = checkedYears(trade.maturity, market.date, ['maturity'], reportIssue)
  if (maturity === undefined) return
  if (maturity < 0) {
    const today = market.date ? ` ${market.date}` : ''
    return reportIssue(
      ['maturity'],
      `is ${trade.maturity}, before the valuation date${today}: the trade has expired`,
    )
  }
  if (maturity > LIMITS.years)
    reportIssue(['maturity'], `is ${trade.maturity}, past the limit of ${LIMITS.years} years`)
  const payment = checkedYears(trade.payment ?? maturity, market.date, ['payment'], reportIssue) ?? maturity
  if (payment < maturity - 1e-12)
    reportIssue(['payment'], `is ${trade.payment}, before the maturity ${trade.maturity}`)
  else if (trade.payment !== undefined && payment > LIMITS.years)
    reportIssue(['payment'], `is ${trade.payment}, past the limit of ${LIMITS.years} years`)
  product.check?.(trade, { market, maturity, known: unknown.length === 0 }, reportIssue)
}
