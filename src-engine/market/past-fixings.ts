import { InputError } from '../base/errors'
import { daysBetween } from '../dates/date'
import type { PastFixing } from '../protocol/requests'
import type { History } from '../schema/market'
import { adjustedSeries } from './history'

/** In calendar days: enough for a weekend with holidays on both sides. An older close is not used as a fixing. */
const MAX_DAYS_BACK = 6

/** The unadjusted close on each of the ascending dates, or the previous close where the market was shut. */
export function pastFixings(history: History, dates: string[]): PastFixing[] {
  const series = adjustedSeries(history)
  const closes = series.closes ?? series.values
  const [first, last] = [series.dates[0], series.dates.at(-1)]
  let index = -1
  return dates.map((date) => {
    if (last === undefined) throw new InputError(`The history of ${series.name} is empty.`)
    if (date < first || date > last) {
      throw new InputError(`The history runs from ${first} to ${last}, so it has no close for ${date}.`)
    }
    while (series.dates[index + 1] <= date) index++
    const [closeDate, value] = [series.dates[index], closes[index]]
    if (daysBetween(closeDate, date) > MAX_DAYS_BACK) {
      throw new InputError(`The history has no close for ${date}: the last before it is on ${closeDate}.`)
    }
    if (value === null || value <= 0) {
      throw new InputError(`The close on ${closeDate} is ${value ?? 'missing'}, so it cannot be a fixing.`)
    }
    return { date, closeDate, value }
  })
}
