import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import type { Time } from '../../dates/day-count'
import type { CurveData } from '../../schema/market-data'
import { compareTimes, type LabelledTime } from '../cells/times'
import { mentions } from '../cells/topics'
import type { ReadContext } from '../read-context'
import { pivot } from '../table/pivot'

export interface CurvePoint extends LabelledTime {
  date?: IsoDate
  value: number
}

/** In percent, the most that an analysis takes as a rate. */
const MAX_QUOTE = 300
const BASIS_POINTS = /\bbps?\b|basis points/i

export const pointName = ({ label, date }: Omit<CurvePoint, 'value' | 'time'>): string =>
  `rate at ${label}${date ? ` on ${date}` : ''}`

/** What a header says its numbers are, where that rules out their being a yield curve's rates. */
export function otherQuantity(header: string): string | undefined {
  if (mentions(header, 'volatility')) return 'volatilities'
  if (mentions(header, 'discountFactor')) return 'discount factors'
  if (mentions(header, 'forward')) return 'forward rates or prices'
  return mentions(header, 'notRate') ? 'other figures' : undefined
}

function warnIfDiscountFactors(row: (number | null)[], context: ReadContext): void {
  const values = row.filter((value) => value !== null)
  const falling = values.every((value, i) => value > 0 && value < (values[i - 1] ?? 1.0001))
  if (values.length > 2 && values[0] > 0.94 && falling)
    context.warnings.push(
      `The values fall steadily from ${values[0]}, as discount factors do. They are read as interest rates.`,
    )
}

/** A zero between rates that are far from it is a blank that a spreadsheet filled. */
function warnOfZeros(
  values: (number | null)[][],
  nameAt: (row: number, tenor: number) => string,
  context: ReadContext,
): void {
  const zeros = values.flatMap((row, i) => {
    const filled = [...row.keys()].filter((j) => row[j] !== null)
    const sizes = filled.map((j) => Math.abs(row[j] ?? 0))
    const far = Math.max(...sizes) / 4
    const stranded = (k: number): boolean =>
      sizes[k] === 0 && far > 0 && [sizes[k - 1], sizes[k + 1]].some((size) => size > far)
    return filled.filter((_, k) => stranded(k)).map((j) => nameAt(i, j))
  })
  if (zeros.length > 0)
    context.warnings.push(
      `The ${zeros.at(-1)} is 0, far from its neighbours${zeros.length > 1 ? `, as are ${zeros.length - 1} more` : ''}. A zero is used as a rate: leave a missing one blank.`,
    )
}

/** `words` are the header and titles over the values, and `signed` is whether any value has a percent sign. */
export function buildCurve(
  all: CurvePoint[],
  { words, signed }: { words: string; signed: boolean },
  context: ReadContext,
): CurveData {
  const inBasisPoints = BASIS_POINTS.test(words)
  if (inBasisPoints)
    context.notes.push('The rates are in basis points, and are read as percent: 525 is 5.25.')
  const points = all
    .filter(({ time }) => time !== 0)
    .map((point) => (inBasisPoints ? { ...point, value: point.value / 100 } : point))
  if (points.length < all.length) context.notes.push('The rate at a term of zero is passed over.')
  if (points.length === 0) throw new InputError('It has the tenors of a curve, but no rates.')
  const absurd = points.find(({ value }) => Math.abs(value) > MAX_QUOTE)
  if (absurd)
    throw new InputError(`The ${pointName(absurd)} is ${absurd.value}, which is not an interest rate.`)

  const { rows, columns, values } = pivot<IsoDate, Time>(
    points.map((point) => ({
      row: point.date ?? '',
      column: point.time,
      value: point.value,
      what: pointName(point),
    })),
    { compare: compareTimes, limit: LIMITS.seriesPoints, noun: 'dates' },
    { compare: compareTimes, limit: LIMITS.pillars, noun: 'tenors' },
  )
  const labels = new Map(points.map(({ time, label }) => [time, label]))
  warnOfZeros(values, (i, j) => pointName({ label: labels.get(columns[j]) ?? '', date: rows[i] }), context)
  const percent = signed || inBasisPoints || /%|\bper ?cent\b|\bprozent\b/i.test(words)
  if (!percent) warnIfDiscountFactors(values[values.length - 1], context)
  return {
    tenors: columns.map((time) => ({ label: labels.get(time) ?? '', time })),
    ...(rows[0] !== '' && { dates: rows }),
    values,
    // A workbook stores a cell that shows 5.2% as 0.052, whatever its header says.
    ...(percent && (signed || points.some(({ value }) => Math.abs(value) >= 0.2)) && { unit: 'percent' }),
  }
}
