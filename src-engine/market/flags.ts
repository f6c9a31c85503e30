import { formatNumber } from '../base/format'
import { median } from '../base/statistics'
import { toEpochDay } from '../dates/date'
import { detectSpacing } from '../dates/spacing'
import type { Flag } from '../protocol/reading'
import type { Series } from '../schema/market-data'
import { nearestSplit, splitName } from '../schema/roll/splits'

type Points = Pick<Series, 'dates' | 'values'>

/** A move is an outlier when it is this many times the median move of the observations around it. */
const OUTLIER_MULTIPLE = 12
const NEIGHBOURS = 30
/** In absolute log return: the smallest spike, and the smallest permanent jump, that is flagged. */
const MIN_SPIKE = 0.04
const MIN_JUMP = 0.3
/** A spike reverts within this many points, to within this fraction of its size. */
const MAX_SPIKE_LENGTH = 3
const SPIKE_REMAINDER = 0.25
const SPLIT_TOLERANCE = 0.05
const MIN_STALE_RUN = 5

function notPositive({ dates, values }: Points): Flag[] {
  const flags: Flag[] = []
  values.forEach((value, i) => {
    if (value > 0) return
    flags.push({ kind: 'not-positive', date: dates[i], detail: formatNumber(value), suspects: [dates[i]] })
  })
  return flags
}

/** The median size of the other moves near move `i`. Zeros are left out: a coarse tick makes many. */
function medianMove(moves: Float64Array, i: number): number {
  const sizes: number[] = []
  const end = Math.min(moves.length, i + NEIGHBOURS + 1)
  for (let j = Math.max(1, i - NEIGHBOURS); j < end; j++) {
    if (j !== i && j !== i + 1 && moves[j] !== 0) sizes.push(Math.abs(moves[j]))
  }
  return sizes.length === 0 ? 0 : median(sizes)
}

/** The number of points until a single move reverses move `i`, or 0 if none does. */
function spikeLength(moves: Float64Array, i: number): number {
  let remainder = moves[i]
  for (let length = 1; length <= MAX_SPIKE_LENGTH && i + length < moves.length; length++) {
    remainder += moves[i + length]
    const sudden = Math.abs(moves[i + length]) >= (1 - SPIKE_REMAINDER) * Math.abs(moves[i])
    if (sudden && Math.abs(remainder) <= SPIKE_REMAINDER * Math.abs(moves[i])) return length
  }
  return 0
}

function permanentMove({ dates, values }: Points, i: number): Flag {
  const change = `from ${formatNumber(values[i - 1])} to ${formatNumber(values[i])}`
  // At either end of the series nothing shows whether the move lasts, so the end point may be a bad tick.
  const suspects = i === values.length - 1 ? [dates[i]] : i === 1 ? [dates[0]] : []
  const ratio = nearestSplit(values[i - 1] / values[i], SPLIT_TOLERANCE)
  if (ratio === undefined) return { kind: 'jump', date: dates[i], detail: change, suspects }
  return { kind: 'split', date: dates[i], detail: `${change}, like a ${splitName(ratio)} split`, suspects }
}

function outlierMoves(points: Points): Flag[] {
  const { dates, values } = points
  const moves = new Float64Array(values.length)
  for (let i = 1; i < values.length; i++) moves[i] = Math.log(values[i] / values[i - 1])
  const flags: Flag[] = []
  for (let i = 1; i < moves.length; i++) {
    const size = Math.abs(moves[i])
    if (size < MIN_SPIKE) continue
    const length = spikeLength(moves, i)
    if ((length === 0 && size < MIN_JUMP) || size < OUTLIER_MULTIPLE * medianMove(moves, i)) continue
    if (length === 0) {
      flags.push(permanentMove(points, i))
      continue
    }
    const [before, at, after] = [i - 1, i, i + length].map((j) => formatNumber(values[j]))
    const detail = `${at} between ${before} and ${after}`
    flags.push({ kind: 'spike', date: dates[i], detail, suspects: dates.slice(i, i + length) })
    i += length
  }
  return flags
}

function staleRuns({ dates, values }: Points): Flag[] {
  const flags: Flag[] = []
  let start = 0
  for (let end = 1; end <= values.length; end++) {
    if (values[end] === values[start]) continue
    if (end - start >= MIN_STALE_RUN) {
      const detail = `${formatNumber(values[start])} repeated ${end - start} times, to ${dates[end - 1]}`
      flags.push({ kind: 'stale', date: dates[start], detail, suspects: dates.slice(start + 1, end) })
    }
    start = end
  }
  return flags
}

function gaps({ dates }: Points): Flag[] {
  const { longestStep } = detectSpacing(dates)
  const days = dates.map(toEpochDay)
  const flags: Flag[] = []
  for (let i = 1; i < dates.length; i++) {
    const step = days[i] - days[i - 1]
    if (step <= longestStep) continue
    flags.push({ kind: 'gap', date: dates[i], detail: `${step} days after ${dates[i - 1]}`, suspects: [] })
  }
  return flags
}

/** Data-quality flags for a series of prices, in date order. */
export function flagSeries(points: Points): Flag[] {
  const unusable = notPositive(points)
  const positive = <T>(list: T[]): T[] => list.filter((_, i) => points.values[i] > 0)
  const prices = unusable.length ? { dates: positive(points.dates), values: positive(points.values) } : points
  const flags = [...unusable, ...outlierMoves(prices), ...staleRuns(points), ...gaps(points)]
  return flags.sort((a, b) => toEpochDay(a.date) - toEpochDay(b.date))
}

/** The same for an implied volatility, which can double in a day and never splits. */
export function flagVolatilities(points: Points): Flag[] {
  return flagSeries(points).filter(({ kind }) => kind !== 'split' && kind !== 'jump')
}

/** Each kind of flag in the singular and the plural, the most harmful first. */
const FLAG_NOUNS: Record<Flag['kind'], [string, string]> = {
  'not-positive': ['value at or below zero', 'values at or below zero'],
  spike: ['spike', 'spikes'],
  split: ['likely split', 'likely splits'],
  jump: ['large jump', 'large jumps'],
  gap: ['long gap', 'long gaps'],
  stale: ['stale run', 'stale runs'],
}

const DATES_NAMED = 8

/** One sentence for each kind of flag, with the dates. */
export function describeFlags(name: string, flags: Flag[]): string[] {
  return Object.entries(FLAG_NOUNS).flatMap(([kind, [one, many]]) => {
    const found = flags.filter((flag) => flag.kind === kind)
    if (found.length === 0) return []
    const named = found.slice(0, DATES_NAMED).map(({ date, detail }) => `${date} (${detail})`)
    const rest = found.length > DATES_NAMED ? `; and ${found.length - DATES_NAMED} more` : ''
    return [`${name} has ${found.length} ${found.length === 1 ? one : many}: ${named.join('; ')}${rest}.`]
  })
}
