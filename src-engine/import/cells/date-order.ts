import { InputError } from '../../base/errors'
import { median } from '../../base/statistics'
import { quoted } from '../../base/wording'
import { fromEpochDay, isWeekend } from '../../dates/date'
import { SPACINGS } from '../../dates/spacing'
import type { DateOrder } from '../../schema/market-data'
import { DATE_ORDER_NAMES } from '../../views/reading'
import { AmbiguousInput } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import { DATE_ORDERS, LATEST_SHORT_YEAR, parseDay, type DateFormat } from './dates'

export interface DateEvidence {
  /** Each date column's distinct dates as written, in the file's order. */
  columns: string[][]
  /** The text above the dates, which may spell the format out. */
  header: string
  /** A history's dates are evenly spaced. A chain's expiries are not, but they fall on weekdays. */
  kind: 'history' | 'expiries'
}

/** The dates as parsed under one candidate order. */
interface Candidate extends DateFormat {
  days: number[][]
  unread: number
}

/** Fewer dates than this can be evenly spaced, or miss every weekend, by chance. */
const MIN_FOR_SPACING = 5
const MIN_FOR_WEEKDAYS = 10
const MIN_TO_BE_SURE = 30
const MAX_IRREGULAR = 0.2
/** If more dates than this parse only under another order, the file mixes formats; they are not typos. */
const MAX_STRAYS = 1

const isDay = (day: number): boolean => !Number.isNaN(day)

/**
 * Infers the century pivot. Two-digit years are contiguous, so the latest comes before the widest gap: 28…99, 00…20
 * ends in 2020.
 */
function inferLatestYear(days: number[]): number {
  const years = [...new Set(days.map((day) => Number(fromEpochDay(day).slice(0, 4))))].sort((a, b) => a - b)
  const gaps = years.map((year, i) => (years[i + 1] ?? years[0] + 100) - year)
  return years[gaps.lastIndexOf(Math.max(...gaps))] ?? LATEST_SHORT_YEAR
}

function parseCandidate(order: DateOrder, columns: string[][]): Candidate {
  const read = (latestYear: number): number[][] =>
    columns.map((texts) => texts.map((text) => parseDay(text, { order, latestYear })))
  const short = columns.flat().filter((text) => !/\d{4}/.test(text) || /^\d{6}$/.test(text))
  const shortDays = short.map((text) => parseDay(text, { order, latestYear: LATEST_SHORT_YEAR }))
  const latestYear = inferLatestYear(shortDays.filter(isDay))
  const days = read(latestYear)
  return { order, latestYear, days, unread: days.flat().filter(Number.isNaN).length }
}

/** Counts the steps that go against the file's sort direction, and those that break the usual spacing. */
function irregularities(column: number[]): number {
  const stepsOf = (days: number[]): number[] => days.slice(1).map((day, i) => day - days[i])
  const days = column.filter(isDay)
  const rising = stepsOf(days).filter((step) => step > 0).length
  const steps = stepsOf([...days].sort((a, b) => a - b))
  const usual = median(steps)
  // Swapping day and year turns consecutive days into consecutive years, so yearly spacing is no evidence.
  const spacing = SPACINGS.find(({ name, from, to }) => name !== 'yearly' && usual >= from && usual <= to)
  const uneven = steps.filter((step) => !spacing || step < spacing.from || step > spacing.to + 1).length
  return Math.min(rising, steps.length - rising) + uneven
}

const scoreIrregularity = ({ days }: Candidate): number =>
  days.reduce((sum, column) => sum + irregularities(column), 0)

function bySpacing(candidates: Candidate[], count: number): Candidate[] {
  if (count < MIN_FOR_SPACING) return candidates
  const scores = candidates.map(scoreIrregularity)
  const best = Math.min(...scores)
  return best > MAX_IRREGULAR * count ? candidates : candidates.filter((_, i) => scores[i] <= 2 * best)
}

function byWeekdays(candidates: Candidate[]): Candidate[] {
  const onWeekdays = candidates.filter(({ days }) => !days.flat().some(isWeekend))
  return onWeekdays.length > 0 ? onWeekdays : candidates
}

/** Nobody writes 01.02.2024 with the month first, or 02-Jan-24 with the year first. */
function byConvention(candidates: Candidate[], texts: string[]): Candidate[] {
  const dayFirst = texts.every((text) => /^\d\d?\. ?\d\d?\. ?\d{4}$|^\d\d?[-. /]*\p{L}{3,}/u.test(text))
  const customary = candidates.filter(({ order }) => dayFirst && order === 'dmy')
  return customary.length > 0 ? customary : candidates
}

function orderInHeader(header: string): DateOrder | undefined {
  if (/(dd|tt|jj)\W?mm\W?(yy|jj|aa)/i.test(header)) return 'dmy'
  if (/mm\W?dd\W?yy/i.test(header)) return 'mdy'
  return /yy\W?mm\W?dd/i.test(header) ? 'ymd' : undefined
}

/**
 * The candidate orders. Taiwan's (ROC) calendar is the only one if there are three-digit years, and is otherwise
 * tried only under a Chinese header.
 */
function ordersFor(texts: string[], header: string): DateOrder[] {
  if (texts.some((text) => /^1\d\d[-/.年]\d/.test(text))) return ['roc']
  return DATE_ORDERS.filter((order) => order !== 'roc' || /\p{Script=Han}/u.test(header))
}

/** The dates that parse under `other` but not under `chosen`. */
function parsedOnlyByOther(chosen: Candidate, alternative: Candidate, texts: string[]): string[] {
  const [own, other] = [chosen.days.flat(), alternative.days.flat()]
  return texts.filter((_, i) => !isDay(own[i]) && isDay(other[i]))
}

function refuseMixture(chosen: Candidate, alternatives: Candidate[], texts: string[]): void {
  for (const alternative of alternatives) {
    const [strays, opposite] = [
      parsedOnlyByOther(chosen, alternative, texts),
      parsedOnlyByOther(alternative, chosen, texts),
    ]
    if (strays.length <= MAX_STRAYS || alternative.order === 'ym') continue
    throw new InputError(
      `The dates mix two orders: ${quoted(opposite[0])} is ${DATE_ORDER_NAMES[chosen.order]} and ${quoted(strays[0])} is ` +
        `${DATE_ORDER_NAMES[alternative.order]}. A spreadsheet may have converted some of them; export the file again.`,
    )
  }
}

function throwAmbiguous(candidates: Candidate[], texts: string[]): never {
  const days = candidates.map((candidate) => candidate.days.flat())
  const at = Math.max(
    0,
    texts.findIndex((_, i) => days.every((own) => isDay(own[i])) && days[0][i] !== days[1][i]),
  )
  const dayOrMonth = candidates.every(({ order }) => order === 'dmy' || order === 'mdy')
  const ambiguity = dayOrMonth
    ? 'whether the day or the month comes first'
    : 'which part is the day, the month and the year'
  throw new AmbiguousInput({
    option: 'dateOrder',
    text: `The date ${quoted(texts[at])} is ambiguous: nothing in the file shows ${ambiguity}.`,
    choices: candidates.map(({ order }, i) => ({
      value: order,
      label: DATE_ORDER_NAMES[order] + (isDay(days[i][at]) ? `, ${fromEpochDay(days[i][at])}` : ''),
    })),
  })
}

function askedFormat(asked: DateOrder, best: Candidate, { columns }: DateEvidence): DateFormat {
  const chosen = parseCandidate(asked, columns)
  if (chosen.unread <= best.unread) return chosen
  const [stray] = parsedOnlyByOther(chosen, best, columns.flat())
  throw new InputError(
    `The date ${quoted(stray)} cannot be ${DATE_ORDER_NAMES[asked]} (${asked}); the dates read as ${DATE_ORDER_NAMES[best.order]} (${best.order}).`,
  )
}

/**
 * Infers the date order: by which orders parse the most dates, then by sorting and spacing. Throws `AmbiguousInput`
 * if several remain.
 */
export function inferDateOrder(evidence: DateEvidence, context: ReadContext): DateFormat {
  const { columns, header, kind } = evidence
  const texts = columns.flat()
  const all = ordersFor(texts, header).map((order) => parseCandidate(order, columns))
  const minUnread = Math.min(...all.map(({ unread }) => unread))
  const possible = all.filter(({ unread }) => unread === minUnread)
  if (context.options.dateOrder) return askedFormat(context.options.dateOrder, possible[0], evidence)
  refuseMixture(
    possible[0],
    all.filter(({ unread }) => unread > minUnread),
    texts,
  )

  const readings = possible.map(({ days }) => days.join())
  const distinct = possible.filter((_, i) => readings.indexOf(readings[i]) === i)
  const declared = possible.find(({ order }) => order === orderInHeader(header))
  if (declared) return declared
  if (distinct.length === 1) {
    const [only] = distinct
    const yearless = only.order === 'ym' && !texts.some((text) => /\d{4}/.test(text))
    if (!yearless || scoreIrregularity(only) <= MAX_IRREGULAR * texts.length) return only
    throw new InputError(`Dates such as ${quoted(texts[0])} have no year.`)
  }

  let left = kind === 'history' ? bySpacing(distinct, texts.length) : distinct
  left = byConvention(left, texts)
  const sameSpacing = left.some(({ order }) => order === 'roc') && texts.length >= MIN_FOR_WEEKDAYS
  if (kind === 'expiries' || sameSpacing) left = byWeekdays(left)
  if (left.length > 1) throwAmbiguous(left, texts)
  const name = DATE_ORDER_NAMES[left[0].order]
  const sure = texts.length >= MIN_TO_BE_SURE || /\p{L}/u.test(texts[0])
  context[sure ? 'notes' : 'warnings'].push(
    `Dates such as ${quoted(texts[0])} are read as ${name}, which fits them best. If not, set the date order.`,
  )
  return left[0]
}
