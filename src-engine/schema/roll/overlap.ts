// How a newer series stands to a held one, on the dates that they share.
import { median } from '../../base/statistics'
import type { IsoDate } from '../../dates/date'
import type { Series } from '../market-data'

/** A rate may be zero or negative, so it is never rescaled or inverted. Only an asset splits. */
export type SeriesKind = 'asset' | 'currency' | 'rate' | 'volatility'

export interface SharedRow {
  date: IsoDate
  held: number
  newer: number
}

export interface Overlap {
  /** `restated` is the same prices in other units, and `disjoint` is no date in common. */
  relation: 'agrees' | 'restated' | 'inverted' | 'differs' | 'disjoint'
  rows: SharedRow[]
  /** The held prices over the newer ones: 1 unless they are restated. */
  ratio: number
  /** The rows that differ by more than rounding, after that ratio. */
  revised: SharedRow[]
}

/** Vendors keep prices in single precision, and adjust them afresh for each download. */
const FLOAT_NOISE = 5e-6
const [MIN_DECIMALS, MAX_DECIMALS] = [2, 8]
/** Fewer shared rows than this cannot show a common ratio, unless it is larger than any revision. */
const MIN_RATIO_ROWS = 3
/** In logs, the most by which a vendor revises a close. */
const MAX_REVISION = 0.15
/** More revised rows than this share are another series, or another source's. */
const MAX_REVISED_SHARE = 0.2
/** A price taken during the day becomes the close, so the last rows may be revised however few are shared. */
const REVISIONS_ALLOWED = 2

export const isAdjustedColumn = (column: string): boolean => /adj/i.test(column) && !/unadj/i.test(column)

/** The newer series' own prices, in the column that answers to the held one's: its closes, where it has both. */
export function comparablePrices(held: Series, newer: Series): (number | null)[] {
  const wantsAdjusted = !held.closes && (held.column === newer.column || isAdjustedColumn(held.column))
  return wantsAdjusted ? newer.values : (newer.closes ?? newer.values)
}

/** The place of a date in rising dates, or -1. */
export function indexOfDate(dates: IsoDate[], date: IsoDate): number {
  let [low, high] = [0, dates.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (dates[middle] < date) low = middle + 1
    else high = middle
  }
  return dates[low] === date ? low : -1
}

function sharedRows(held: Series, newer: Series, most: number): SharedRow[] {
  const [before, after] = [held.closes ?? held.values, comparablePrices(held, newer)]
  const rows: SharedRow[] = []
  for (let i = held.dates.length - 1; held.dates[i] >= newer.dates[0] && rows.length < most; i--) {
    const [old, fresh] = [before[i], after[indexOfDate(newer.dates, held.dates[i])] ?? null]
    if (old !== null && fresh !== null) rows.push({ date: held.dates[i], held: old, newer: fresh })
  }
  return rows.reverse()
}

/** Half a unit of the last decimal that these numbers are written to. */
function roundingOf(values: number[]): number {
  let decimals = MIN_DECIMALS
  for (const value of values)
    while (decimals < MAX_DECIMALS && Number(value.toFixed(decimals)) !== value) decimals++
  return 0.5001 * 10 ** -decimals
}

function revisedRows(rows: SharedRow[], ratio: number): SharedRow[] {
  const held = roundingOf(rows.map((row) => row.held))
  const newer = roundingOf(rows.map((row) => row.newer)) * ratio
  const rounding = ratio === 1 ? Math.max(held, newer) : held + newer
  return rows.filter(
    (row) => Math.abs(row.held - row.newer * ratio) > rounding + FLOAT_NOISE * Math.abs(row.held),
  )
}

const logGap = (a: number, b: number): number => Math.abs(Math.log(a / b))

/** Whether one over `newer` is much nearer to `held` than `newer` is. */
function looksInverted(held: number, newer: number): boolean {
  return logGap(held, 1 / newer) < Math.min(MAX_REVISION, logGap(held, newer) / 4)
}

function disjointRelation(held: Series, newer: Series, kind: SeriesKind): Overlap['relation'] {
  const [last, first] = [held.values[held.values.length - 1], newer.values[0]]
  // Near parity, an ordinary move can look like an inversion.
  return kind === 'currency' && logGap(last, first) > 0.05 && looksInverted(last, first)
    ? 'inverted'
    : 'disjoint'
}

/** Compares the prices on the last `most` shared dates. */
export function compareSeries(held: Series, newer: Series, kind: SeriesKind, most = Infinity): Overlap {
  const rows = sharedRows(held, newer, most)
  const revised = revisedRows(rows, 1)
  const found = (relation: Overlap['relation']): Overlap => ({ relation, rows, ratio: 1, revised })
  if (rows.length === 0) return found(disjointRelation(held, newer, kind))

  const allowed = Math.max(REVISIONS_ALLOWED, MAX_REVISED_SHARE * rows.length)
  const last = rows[rows.length - 1]
  if (kind === 'rate') {
    const isOtherUnit = revised.length === rows.length && !(logGap(last.held, last.newer) < 1)
    return found(revised.length <= allowed && !isOtherUnit ? 'agrees' : 'differs')
  }
  if (kind === 'currency' && revised.length > rows.length / 2) {
    if (rows.filter((row) => looksInverted(row.held, row.newer)).length > rows.length / 2)
      return found('inverted')
  }

  // The oldest shared rows meet those that are kept, so a run of misfits there would put a false return at the join.
  const fits = (ratio: number, misfits: SharedRow[]): boolean =>
    misfits.length <= allowed &&
    misfits.every((row) => logGap(row.held, row.newer * ratio) < MAX_REVISION) &&
    misfits[MIN_RATIO_ROWS - 1]?.date !== (rows[MIN_RATIO_ROWS - 1]?.date ?? '')
  if (fits(1, revised)) return found('agrees')
  const ratio = median(rows.slice(-99).map((row) => row.held / row.newer))
  const misfits = revisedRows(rows, ratio)
  const isShown = rows.length < MIN_RATIO_ROWS || rows.length - misfits.length >= MIN_RATIO_ROWS
  return kind === 'asset' && isShown && fits(ratio, misfits)
    ? { relation: 'restated', rows, ratio, revised: misfits }
    : found('differs')
}
