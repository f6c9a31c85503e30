// A held curve carried on, or replaced, by a newer file.
import { listed } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { CurveData, EmbeddedCurve } from '../market-data'
import { indexOfDate } from './overlap'
import { joinedProvenance, plainUpdate, type Revision, type Update } from './update'

/** Quotes that differ by less than this share differ in how they were stored. */
const SAME_QUOTE = 1e-9
/** Curves whose levels are this many times apart are more likely in percent and in decimals. */
const OTHER_UNIT = 20

const tenorIndex = ({ tenors }: CurveData, time: number | IsoDate): number =>
  tenors.findIndex((tenor) => tenor.time === time)

/** The quotes that both curves have for one date and tenor. */
export function sharedQuotes(held: CurveData, newer: CurveData): { count: number; revised: Revision[] } {
  const columns = newer.tenors.map(({ time }) => tenorIndex(held, time))
  const revised: Revision[] = []
  let count = 0
  newer.dates?.forEach((date, i) => {
    const row = held.values[indexOfDate(held.dates ?? [], date)]
    newer.values[i].forEach((quote, k) => {
      const old = row?.[columns[k]] ?? null
      if (old === null || quote === null) return
      count++
      if (Math.abs(old - quote) > SAME_QUOTE * Math.abs(old))
        revised.push({ date, label: newer.tenors[k].label, held: old, newer: quote })
    })
  })
  return { count, revised }
}

function lastLevel({ values }: CurveData): number {
  const row = values.findLast((quotes) => quotes.some((quote) => quote !== null)) ?? []
  return Math.max(...row.map((quote) => Math.abs(quote ?? 0)))
}

function curveWarnings(held: CurveData, newer: CurveData): string[] {
  const lost = held.tenors.filter(({ time }) => typeof time === 'number' && tenorIndex(newer, time) < 0)
  const isOtherUnit = Math.abs(Math.log(lastLevel(held) / lastLevel(newer))) > Math.log(OTHER_UNIT)
  return [
    ...(lost.length > 0 ? [`The file has no quotes for ${listed(lost.map(({ label }) => label))}.`] : []),
    ...(isOtherUnit
      ? ['Its quotes are of another size than the curve’s. One may be in percent, and the other in decimals.']
      : []),
  ]
}

/** Histories of curves are merged by date and tenor, and the newer quote stands. Any other curve is replaced. */
export function extendCurve(held: EmbeddedCurve, newer: EmbeddedCurve): Update<EmbeddedCurve> {
  const warnings = curveWarnings(held, newer)
  const [old, fresh] = [held.dates, newer.dates]
  const isByTenor = [...held.tenors, ...newer.tenors].every(({ time }) => typeof time === 'number')
  if (!old || !fresh || !isByTenor) {
    if (old && old.length > 1)
      warnings.push(
        `The curves from ${old[0]} to ${old.at(-1)} are dropped, since the file cannot extend them.`,
      )
    return { ...plainUpdate(newer), warnings }
  }
  const tenors = [...newer.tenors, ...held.tenors.filter(({ time }) => tenorIndex(newer, time) < 0)].sort(
    (a, b) => Number(a.time) - Number(b.time),
  )
  const dates = [...new Set([...old, ...fresh])].sort()
  const columns = tenors.map(({ time }) => [tenorIndex(held, time), tenorIndex(newer, time)])
  const values = dates.map((date) => {
    const [before, after] = [held.values[indexOfDate(old, date)], newer.values[indexOfDate(fresh, date)]]
    return columns.map(([i, j]) => after?.[j] ?? before?.[i] ?? null)
  })
  const provenance = dates.length > fresh.length ? joinedProvenance(held, newer) : {}
  return {
    ...plainUpdate({ ...newer, ...provenance, tenors, dates, values }),
    added: fresh.filter((date) => indexOfDate(old, date) < 0),
    revised: sharedQuotes(held, newer).revised,
    warnings,
  }
}
