import type { ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { Time } from '../../dates/day-count'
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

  const maturity =
    trade.maturity === undefined ? 0 : checkMaturity(trade, trade.maturity, market, reportIssue)
  if (maturity !== undefined)
    product.check?.(trade, { market, maturity, known: unknown.length === 0 }, reportIssue)
}

/** The years to maturity, where they can be known. A date that has passed is no fault: the trade has matured. */
function checkMaturity(
  { payment: paid }: Trade,
  time: Time,
  { date }: Market,
  reportIssue: ReportIssue,
): number | undefined {
  const maturity = checkedYears(time, date, ['maturity'], reportIssue)
  if (maturity === undefined) return undefined
  if (typeof time === 'number' && time < 0) {
    reportIssue(
      ['maturity'],
      `is ${time}, before the valuation date: give the date of a trade that has expired`,
    )
    return undefined
  }
  if (maturity > LIMITS.years)
    reportIssue(['maturity'], `is ${time}, past the limit of ${LIMITS.years} years`)

  const payment = checkedYears(paid ?? maturity, date, ['payment'], reportIssue) ?? maturity
  // Dates and years move against each other with the valuation date, so a clash of the two fails this trade alone.
  if (typeof paid === typeof time && payment < maturity - 1e-12)
    reportIssue(['payment'], `is ${paid}, before the maturity ${time}`)
  else if (paid !== undefined && payment > LIMITS.years)
    reportIssue(['payment'], `is ${paid}, past the limit of ${LIMITS.years} years`)
  return maturity
}
