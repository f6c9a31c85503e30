// A trade whose times are in years, some days on. A term sheet with dates needs no such help.
import { unique } from '../base/collections'
import { addDays } from '../dates/date'
import { SAME_TIME, yearsTo, type Time } from '../dates/day-count'
import { resolveTerm, timeTermsOf, undatedTerms } from '../schema/products/dating'
import { productOf, type Trade } from '../schema/products/registry'
import { withTerm } from '../schema/products/time-terms'
import { isSchedule } from '../schema/products/times'
import type { Valuation } from './ageing'

/**
 * The same contract as it reads so many days after the market's date. Its times in years are shorter, and those that
 * have passed are dates. Throws an `InputError` if its times cannot stand.
 */
export function tradeAfter(trade: Trade, market: Valuation['market'], days: number): Trade {
  const { maturity, payment } = trade
  if (maturity === undefined || undatedTerms(trade).length === 0) return trade
  const years = yearsTo(addDays(market.date, days), market.date)
  const later = (time: Time): Time => {
    if (typeof time === 'string') return time
    if (time - years > SAME_TIME) return time - years
    return addDays(market.date, time === 0 ? 0 : Math.max(1, Math.round(365 * time)))
  }
  let aged = withTerm(
    productOf(trade).withMarketTermsFixed?.(trade, market) ?? trade,
    ['maturity'],
    later(maturity),
  )
  if (payment !== undefined) aged = withTerm(aged, ['payment'], later(payment))
  for (const term of timeTermsOf(trade)) {
    if (term.role === 'start') aged = withTerm(aged, term.path, later(term.time ?? 0))
    else if (!isSchedule(term.times)) {
      const times = resolveTerm(term, maturity, market).map(({ time }) => later(time))
      // A barrier that is watched twice in a day sees one held spot.
      aged = withTerm(aged, term.path, term.role === 'watch' ? unique(times) : times)
    }
  }
  return aged
}
