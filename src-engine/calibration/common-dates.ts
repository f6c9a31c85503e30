// Which of their own dates several factors' prices are taken on.
import { isWeekend, toEpochDay, type IsoDate } from '../dates/date'
import { matchByMonth } from '../dates/months'
import { holdsWeekends, type Spacing } from '../dates/spacing'

/** A factor's prices inside the window, oldest first. */
export interface DatedPrices {
  prices: Map<IsoDate, number>
  spacing: Spacing['name']
}

export interface CommonDates {
  /** One for each observation: the latest of the factors' own. */
  dates: IsoDate[]
  /** Each factor's own date for each observation. They differ only where monthly data is matched by month. */
  own: IsoDate[][]
}

/** `shared` are the dates that every member has. */
function byMonth(members: DatedPrices[], shared: IsoDate[]): CommonDates | undefined {
  const monthly = members.filter(({ spacing }) => spacing === 'monthly').length
  const daily = members.filter(({ spacing }) => spacing === 'daily').length
  if (monthly === 0 || monthly + daily < members.length) return undefined
  const own = matchByMonth(
    members.map(({ prices, spacing }) => ({ dates: [...prices.keys()], isMonthly: spacing === 'monthly' })),
  )
  if (daily === 0 && own[0].length <= shared.length) return undefined
  const dates = own[0].map((_, t) => own.map((list) => list[t]).reduce((a, b) => (a > b ? a : b)))
  return { dates, own }
}

/**
 * The observations that the members have in common, given the dates that they all share. With `weekdaysOnly`,
 * seven-day data loses its weekends, so that Monday's return spans them.
 */
export function commonDates(members: DatedPrices[], shared: IsoDate[], weekdaysOnly = false): CommonDates {
  const dates =
    weekdaysOnly && holdsWeekends(shared) ? shared.filter((date) => !isWeekend(toEpochDay(date))) : shared
  return byMonth(members, shared) ?? { dates, own: members.map(() => dates) }
}
