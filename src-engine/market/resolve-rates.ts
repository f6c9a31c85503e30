// Any form of a rate, as zero rates on the valuation date.
import { InputError, type FieldPath } from '../base/errors'
import { warning, type Remarks } from '../base/warnings'
import { counted, percent } from '../base/wording'
import type { IsoDate } from '../dates/date'
import { timeLabel } from '../dates/day-count'
import { annualRate } from '../schema/fields'
import { isQuotedCurve, isQuotedRate, type QuotedCurve, type Rate } from '../schema/market'
import type { EmbeddedCurve } from '../schema/market-data'
import type { InYears, ZeroPillar } from '../schema/pillars'
import { zeroRatesFrom, type CurveQuote } from './bootstrap'
import { integratedRate, type InterestRates } from './forwards'
import { lookUpRate, SUSPECT_PERCENT, SUSPECT_RATE, warnIfStale, type LookUp } from './look-up'
import { livePillars } from './pillars'

const BASIS_WORDS: Partial<Record<QuotedCurve['basis'], string>> = {
  'bond-equivalent': 'par yields with half-yearly coupons',
  'par-annual': 'par yields with yearly coupons',
}

/** A forward rate this far from the one before it, or this far below zero, is more often a slip than a real one. */
const SUSPECT_FORWARD = { jump: 0.1, lowest: -0.03 }

type LabelledPillar = InYears<ZeroPillar> & { label: string }

/** The row of the last date up to the valuation date that has any quote. */
function quotedRow(
  data: EmbeddedCurve,
  what: string,
  path: FieldPath,
  at: LookUp,
): { row: (number | null)[]; date?: IsoDate } {
  const { dates, values } = data
  if (!dates) return { row: values[0] }
  const index = dates.findLastIndex(
    (date, i) => date <= (at.date ?? date) && values[i].some((value) => value !== null),
  )
  if (index < 0)
    throw new InputError(
      `The ${what} cannot be looked up: its file starts on ${dates[0]}, after the valuation date ${at.date}.`,
      path,
    )
  warnIfStale(what, dates[index], at)
  return { row: values[index], date: dates[index] }
}

/** Refuses or doubts quotes that look to be in the other unit. */
function checkUnit(
  quotes: CurveQuote[],
  { curve, unit }: QuotedCurve,
  what: string,
  path: FieldPath,
  at: LookUp,
): void {
  const highest = quotes.reduce((a, b) => (Math.abs(b.quote) > Math.abs(a.quote) ? b : a))
  const reading = `The ${what} reads ${percent(highest.quote)} at ${highest.label}`
  const advice = `Check that the file holds rates, and that its unit is ${unit}.`
  if (unit === 'decimal' && (Math.abs(highest.quote) > 1 || curve.data?.unit === 'percent'))
    throw new InputError(`${reading}, which looks like percent taken as decimals. ${advice}`, [
      ...path,
      'unit',
    ])
  const looksDecimal =
    unit === 'percent' &&
    curve.data?.unit !== 'percent' &&
    curve.data?.values.every((row) => row.every((value) => Math.abs(value ?? 0) < SUSPECT_PERCENT))
  if (looksDecimal)
    at.remarks.warnings.push(
      warning(
        'suspect-rate',
        `${reading} and no more, which looks like decimals taken as percent. ${advice}`,
      ),
    )
}

function readCurve(given: QuotedCurve, what: string, path: FieldPath, at: LookUp): LabelledPillar[] {
  const {
    curve: { data, file },
    basis,
    unit,
  } = given
  if (!data) throw new InputError(`The curve ${file} has not been read.`, path)
  const { row, date } = quotedRow(data, what, path, at)
  const filled = data.tenors.flatMap((tenor, i) => {
    const value = row[i]
    return value === null ? [] : [{ ...tenor, quote: unit === 'percent' ? value / 100 : value }]
  })
  if (filled.length === 0) throw new InputError(`The ${what} has no quotes in ${data.source.name}.`, path)
  const quotes = livePillars(filled, what, path, at)
  checkUnit(quotes, given, what, path, at)
  const pillars = zeroRatesFrom(quotes, basis).map((pillar, i) => ({ ...pillar, label: quotes[i].label }))
  const broken = pillars.findIndex(({ rate }) => !annualRate.safeParse(rate).success)
  if (broken >= 0) {
    const { label, quote } = quotes[broken]
    throw new InputError(
      `The ${what} has ${percent(quote)} at ${label}, which gives no usable zero rate on the ${basis} basis. Check that quote, the basis and the unit.`,
      path,
    )
  }
  const kind = BASIS_WORDS[basis] ?? `zero rates on the ${basis} basis`
  const range = `${pillars[0].label} to ${pillars.at(-1)?.label}`
  at.remarks.notes.push(
    `The ${what} has ${counted(pillars.length, 'pillar')}, ${range}, read as ${kind} from ${data.source.name}${date ? ` on ${date}` : ''}.`,
  )
  return pillars
}

function warnIfSuspect(pillars: LabelledPillar[], what: string, { warnings }: Remarks): void {
  const high = pillars.find(({ rate }) => Math.abs(rate) > SUSPECT_RATE)
  if (high) {
    const message = `The ${what} has a zero rate of ${percent(high.rate)} at ${high.label}. Check that percent is not taken as decimals.`
    return void warnings.push(warning('suspect-rate', message))
  }
  const forwards = pillars.map(({ time, rate }, i) => {
    const before = pillars[i - 1] ?? { time: 0, rate: 0 }
    return (rate * time - before.rate * before.time) / (time - before.time)
  })
  const odd = forwards.findIndex(
    (forward, i) =>
      forward < SUSPECT_FORWARD.lowest ||
      Math.abs(forward - (forwards[i - 1] ?? forward)) > SUSPECT_FORWARD.jump,
  )
  if (odd < 0) return
  const message = `The ${what} implies a forward rate of ${percent(forwards[odd])} from ${pillars[odd - 1]?.label ?? 'today'} to ${pillars[odd].label}. Check those points.`
  warnings.push(warning('suspect-rate', message))
}

/** `owner` is "domestic", or a currency's name. */
export function resolveRates(given: Rate, owner: string, path: FieldPath, at: LookUp): InterestRates {
  if (typeof given === 'number') return { rate: given }
  if (isQuotedRate(given)) return { rate: lookUpRate(given, `${owner} rate`, path, at) }
  const what = `${owner} curve`
  const pillars = isQuotedCurve(given)
    ? readCurve(given, what, path, at)
    : livePillars(
        given.zero.map((pillar) => ({ ...pillar, label: timeLabel(pillar.time) })),
        what,
        path,
        at,
      )
  warnIfSuspect(pillars, what, at.remarks)
  const curve = pillars.map(({ time, rate }) => ({ time, rate }))
  return { rate: integratedRate({ rate: 0, curve })(1), curve }
}
