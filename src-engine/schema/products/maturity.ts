// A trade at another maturity: stretched, for a study, or rescheduled, for a ticket.
import { attempt, InputError } from '../../base/errors'
import { SAME_TIME, yearsTo, type Time } from '../../dates/day-count'
import { timeTermsOf } from './dating'
import { productOf, type Trade } from './registry'
import { rescheduledTimes } from './reschedule'
import { withTerm, type TimeTerm } from './time-terms'
import { expandTimes, type DatedMarket } from './times'
import { delayedLike } from './trade-dates'

/** Why a study cannot move this trade's maturity, as the rest of a sentence that begins with its name. */
export function fixedMaturityReason(trade: Trade): string | undefined {
  if (trade.maturity === undefined) return 'does not mature'
  return timeTermsOf(trade).some(({ role }) => role === 'periods')
    ? 'pays and ends date by date, so another maturity would be another term sheet'
    : undefined
}

/** The times of a term that do not follow the maturity by themselves, as a count does. */
function ownTimes(term: TimeTerm, maturity: Time, market: DatedMarket): Time[] {
  if (term.role === 'start') return term.time === undefined ? [] : [term.time]
  return typeof term.times === 'number' ? [] : expandTimes(term.times, maturity, market)
}

/** Times to come keep their share of the time to maturity. What has been observed stays. */
function stretched(trade: Trade, before: Time, maturity: Time, market: DatedMarket): Trade {
  const [was, is] = [before, maturity].map((time) => yearsTo(time, market.date))
  const stretch = (time: Time): Time => {
    const years = yearsTo(time, market.date)
    if (years <= 0) return time
    return Math.abs(years - was) < SAME_TIME ? maturity : (years / was) * is
  }
  let moved = withTerm(trade, ['maturity'], maturity)
  for (const term of timeTermsOf(trade)) {
    const times = ownTimes(term, before, market).map(stretch)
    if (term.role !== 'payments' && times.length > 0)
      moved = withTerm(moved, term.path, term.role === 'start' ? times[0] : times)
  }
  return moved
}

/** The trade at a study's maturity. Throws an `InputError` with the cause where that has no meaning. */
export function withMaturity(trade: Trade, maturity: Time, market: DatedMarket): Trade {
  const before = trade.maturity
  if (before === undefined || before === maturity) return trade
  const years = yearsTo(before, market.date)
  const reason = fixedMaturityReason(trade) ?? (years < 0 ? `matured on ${before}` : undefined)
  if (reason) throw new InputError(`The maturity cannot move: "${trade.name}" ${reason}.`)
  const moved = stretched(trade, before, maturity, market)
  if (trade.payment === undefined) return moved
  const delay = yearsTo(trade.payment, market.date) - years
  return withTerm(moved, ['payment'], yearsTo(maturity, market.date) + delay)
}

/** Says how the trade's other dates follow its maturity in a study, if it has any. */
export function maturityNotes(trade: Trade, market: DatedMarket): string[] {
  const { maturity, payment } = trade
  if (maturity === undefined) return []
  const notes = timeTermsOf(trade)
    .filter((term) => ownTimes(term, maturity, market).some((time) => yearsTo(time, market.date) > 0))
    .map(({ role, noun }) =>
      role === 'start'
        ? `The ${noun} moves in proportion to the maturity.`
        : `The future ${noun}s stretch in proportion to the maturity.`,
    )
  return payment === undefined ? notes : [...notes, 'The payment keeps its delay after maturity.']
}

function withSchedulesInStep(trade: Trade, before: Time, maturity: Time, market: DatedMarket): Trade {
  const { date } = market
  if (typeof before === 'number' || typeof maturity === 'number' || date === undefined)
    return stretched(trade, before, maturity, market)
  let moved = withTerm(trade, ['maturity'], maturity)
  for (const term of timeTermsOf(trade))
    if (term.role !== 'start' && term.role !== 'payments')
      moved = withTerm(moved, term.path, rescheduledTimes(term, before, maturity, { ...market, date }))
  return moved
}

/**
 * The trade with the maturity that was typed. Its schedules keep their frequency and end with it, and payments keep
 * their delay. Where its dates cannot be worked out, only the maturity changes.
 */
export function rescheduled(trade: Trade, maturity: Time, market: DatedMarket): Trade {
  const { maturity: before, payment } = trade
  if (before === undefined || before === maturity) return trade
  const result = attempt(() => {
    const moved = withSchedulesInStep(trade, before, maturity, market)
    if (payment !== undefined)
      return withTerm(moved, ['payment'], delayedLike(maturity, { from: before, to: payment }, market))
    return productOf<Trade>(trade).withTermsByDate?.(trade, moved, market) ?? moved
  })
  return result instanceof InputError ? withTerm(trade, ['maturity'], maturity) : result
}
