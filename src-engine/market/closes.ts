// The closes from which trades read their past.
import { formatNumber } from '../base/format'
import type { IsoDate } from '../dates/date'
import { roleOf } from '../import/cells/headers'
import type { Asset, Currency, History } from '../schema/market'
import type { Closes } from '../schema/resolved-market'
import { segmentAt } from './curve'
import { flagSeries } from './flags'
import { adjustedSeries } from './history'

type Points = Pick<Closes, 'dates' | 'values'>

/** A typed spot within this of the close is that close, rounded. */
const SAME_PRICE = 1e-6
/** In log terms, a step between adjusted and unadjusted closes that no ordinary dividend makes. */
const MIN_SPLIT = 0.2

/** The unadjusted closes up to a date, oldest first. Typed ones win over the history's. */
export function closesUpTo(
  { history, closes: typed = [] }: Asset | Currency,
  last: IsoDate | undefined,
): Points {
  const series = history && adjustedSeries(history)
  const quoted = series?.closes ?? series?.values ?? []
  const byDate = new Map<IsoDate, number>()
  series?.dates.forEach((date, i) => quoted[i] !== null && byDate.set(date, quoted[i]))
  for (const { date, value } of typed) byDate.set(date, value)
  const dates = [...byDate.keys()].filter((date) => date <= (last ?? date))
  if (typed.length > 0) dates.sort()
  return { dates, values: dates.map((date) => byDate.get(date) as number) }
}

export function closeOn({ dates, values }: Points, date: IsoDate): number | undefined {
  const index = segmentAt(dates, date)
  return dates[index] === date ? values[index] : undefined
}

/** What casts doubt on a history's closes. */
function doubts(
  history: History,
  typed: Set<IsoDate>,
): Pick<Closes, 'flagged' | 'splits' | 'adjustedColumn'> {
  const series = adjustedSeries(history)
  const { dates, values, closes, column } = series
  const flags = flagSeries(series)
  const adjustment = (i: number): number => Math.log(values[i] / (closes?.[i] ?? NaN))
  return {
    flagged: flags.flatMap(({ suspects }) => suspects).filter((date) => !typed.has(date)),
    splits: [
      ...flags.filter(({ kind }) => kind === 'split').map(({ date }) => date),
      ...(closes ? dates.filter((_, i) => Math.abs(adjustment(i) - adjustment(i - 1)) > MIN_SPLIT) : []),
    ],
    ...(!closes && roleOf(column) === 'adjusted' && { adjustedColumn: column }),
  }
}

export function hiddenClose(
  { name, spot }: Asset | Currency,
  points: Points,
  today: IsoDate | undefined,
): string | undefined {
  const close = today === undefined ? undefined : closeOn(points, today)
  if (spot === undefined || close === undefined || Math.abs(spot - close) <= SAME_PRICE * spot)
    return undefined
  return `The typed spot of ${name}, ${formatNumber(spot, 8)}, hides its close of ${formatNumber(close, 8)} on ${today}. Clear the spot to use the close.`
}

/** Without a valuation date no trade has a past, and `today` is the latest date of any history. */
export function gatherCloses(
  factor: Asset | Currency,
  spot: number | undefined,
  { date, today }: { date?: IsoDate; today?: IsoDate },
): Closes {
  const points = closesUpTo(factor, today)
  const past = date ? points : { dates: [], values: [] }
  const typed = new Set(factor.closes?.map((close) => close.date))
  return {
    ...past,
    ...(date && factor.history && doubts(factor.history, typed)),
    spot,
    hiddenClose: hiddenClose(factor, points, today),
  }
}
