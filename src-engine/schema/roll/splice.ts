// One series from a held one and a newer one, in the held one's columns, with no return that neither of them has.
import { median } from '../../base/statistics'
import type { IsoDate } from '../../dates/date'
import type { Series } from '../market-data'
import { comparablePrices, indexOfDate, isAdjustedColumn } from './overlap'
import { divided } from './splits'

/** Whether a series has only prices that its vendor rescales after each dividend. */
export const isAdjustedOnly = ({ closes, column }: Series): boolean => !closes && isAdjustedColumn(column)

export function mapPrices(series: Series, change: (price: number, date: IsoDate) => number): Series {
  const { dates, values, closes } = series
  return {
    ...series,
    values: values.map((value, i) => change(value, dates[i])),
    ...(closes && { closes: closes.map((close, i) => (close === null ? null : change(close, dates[i]))) }),
  }
}

function rowsAt(series: Series, places: number[]): Series {
  const { name, column, dates, values, closes } = series
  const picked = <T>(list: T[]): T[] => places.map((i) => list[i])
  return {
    name,
    column,
    dates: picked(dates),
    values: picked(values),
    ...(closes && { closes: picked(closes) }),
  }
}

const placesWhere = <T>(list: T[], test: (entry: T) => boolean): number[] =>
  list.flatMap((entry, i) => (test(entry) ? [i] : []))

/** An adjusted close over its close, where both are prices. */
function adjustmentAt({ values, closes }: Series, i: number): number | undefined {
  const close = closes?.[i] ?? 0
  return close > 0 && values[i] > 0 ? values[i] / close : undefined
}

const adjustmentsOf = (series: Series): number[] =>
  series.dates.flatMap((_, i) => adjustmentAt(series, i) ?? [])

/** The newer rows in the held series' columns. Closes without adjusted ones take the held adjustment of their day. */
function inColumnsOf(held: Series, newer: Series): Series {
  if (held.closes && newer.closes) return newer
  const prices = comparablePrices(held, newer)
  const places = placesWhere(prices, (price) => price !== null)
  const plain = rowsAt({ ...newer, values: prices as number[], closes: undefined }, places)
  if (!held.closes) return plain
  let adjustment = adjustmentsOf(held)[0] ?? 1
  let next = 0
  const values = plain.dates.map((date, j) => {
    for (; held.dates[next] <= date; next++) adjustment = adjustmentAt(held, next) ?? adjustment
    return plain.values[j] * adjustment
  })
  return { ...plain, values, closes: plain.values }
}

/**
 * For each held row, what brings its adjusted close to the newer file's scale, where the two share that date. Closes
 * that are not adjusted have no such scale.
 */
function scalesOf(held: Series, newer: Series): (number | undefined)[] {
  return held.dates.map((date, i) => {
    const j = indexOfDate(newer.dates, date)
    if (j < 0) return undefined
    const [old, fresh] = held.closes
      ? [adjustmentAt(held, i), adjustmentAt(newer, j)]
      : [held.values[i], newer.values[j]]
    return old && fresh && old > 0 && fresh > 0 ? fresh / old : undefined
  })
}

/** With no date in common, the return across the join is that of the closes. */
function joinScale(held: Series, newer: Series): number {
  const ends = [adjustmentsOf(held), adjustmentsOf(newer)]
  const [old, fresh] =
    newer.dates[0] > held.dates[0] ? [ends[0].at(-1), ends[1][0]] : [ends[0][0], ends[1].at(-1)]
  return old && fresh ? fresh / old : 1
}

function interleaved(kept: Series, taken: Series): Series {
  const all: Series = {
    ...kept,
    dates: [...kept.dates, ...taken.dates],
    values: [...kept.values, ...taken.values],
    closes: kept.closes && [...kept.closes, ...(taken.closes ?? [])],
  }
  const order = all.dates.map((_, i) => i).sort((a, b) => (all.dates[a] < all.dates[b] ? -1 : 1))
  return rowsAt(all, order)
}

export interface Spliced {
  series: Series
  /** How many of its rows are held ones. */
  kept: number
  /** What the held adjusted closes were multiplied by, where they meet the newer rows. */
  scale: number
}

/**
 * The newer rows, and the held ones on other dates; or with `appends`, the held rows and only those after them. A
 * vendor rescales all its adjusted closes after a dividend, so held ones are brought to the scale of the newer.
 */
export function splice(held: Series, given: Series, appends = false): Spliced {
  const newer = inColumnsOf(held, given)
  const last = held.dates[held.dates.length - 1]
  const taken = rowsAt(
    newer,
    placesWhere(newer.dates, (date) => !appends || date > last),
  )
  const isAdjusted = held.closes !== undefined || isAdjustedOnly(held)
  const scales = isAdjusted ? scalesOf(held, newer) : []
  const known = scales.filter((scale) => scale !== undefined)
  // The first shared row may itself be revised.
  const first = known.length < 3 ? known[0] : median(known.slice(0, 3))
  const scale = (appends ? known.at(-1) : first) ?? joinScale(held, newer)
  let running = scale
  const values = held.values.map(
    (value, i) => value * (running = (appends ? undefined : scales[i]) ?? running),
  )
  const kept = rowsAt(
    { ...held, values },
    placesWhere(held.dates, (date) => indexOfDate(taken.dates, date) < 0),
  )
  return { series: interleaved(kept, taken), kept: kept.dates.length, scale }
}

/** A series whose prices before a split are in the units after it. Adjusted closes may be so already. */
export function withSplitRemoved(series: Series, date: IsoDate, ratio: number): Series {
  const i = indexOfDate(series.dates, date)
  const restated = mapPrices(series, (price, own) => (own < date ? divided(price, ratio) : price))
  const jump = Math.log(series.values[i - 1] / series.values[i])
  return Math.abs(jump) < Math.abs(jump - Math.log(ratio)) ? { ...restated, values: series.values } : restated
}
