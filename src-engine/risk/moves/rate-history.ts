// A rate's or a curve's zero rates on past dates, at today's pillars.
import { InputError, type FieldPath } from '../../base/errors'
import { formatNumber } from '../../base/format'
import { warning, type Warning } from '../../base/warnings'
import { counted, listed } from '../../base/wording'
import { daysBetween, type IsoDate } from '../../dates/date'
import { yearsTo } from '../../dates/day-count'
import { zeroRatesFrom } from '../../market/bootstrap'
import { segmentAt } from '../../market/curve'
import { integratedRate } from '../../market/forwards'
import { adjustedSeries } from '../../market/history'
import { STALE_DAYS } from '../../market/look-up'
import { continuousRate } from '../../market/rates'
import { annualRate } from '../../schema/fields'
import {
  isQuotedCurve,
  isQuotedRate,
  type Currency,
  type QuotedCurve,
  type QuotedRate,
} from '../../schema/market'
import { requireFactor } from '../../schema/resolved-market'
import type { RiskDriver } from '../../schema/studies/market-moves'
import type { MoveSource } from './source'

export interface RateHistory {
  /** "the domestic rate", or "the USD curve". */
  name: string
  drivers: RiskDriver[]
  /** Those with a quote, up to the valuation date. */
  dates: IsoDate[]
  /** One for each driver, on the date with this index. */
  zeroRates(row: number): number[]
  /** The labels of a curve's tenors that are quoted on it. */
  tenors(row: number): string[]
  path: FieldPath
}

type Quotes = Pick<RateHistory, 'dates' | 'zeroRates' | 'tenors'>

const scaleOf = ({ unit }: QuotedRate | QuotedCurve): number => (unit === 'percent' ? 100 : 1)

function quotesOfRate(rate: QuotedRate): Quotes {
  const { dates, values, closes } = adjustedSeries(rate.history)
  const quotes = closes ?? values
  const filled = quotes.filter((quote) => quote !== null)
  return {
    dates: dates.filter((_, i) => quotes[i] !== null),
    zeroRates: (row) => [continuousRate(filled[row] / scaleOf(rate), rate.basis, rate.days)],
    tenors: () => [],
  }
}

function quotesOfCurve(given: QuotedCurve, times: number[]): Quotes {
  const { dates = [], tenors = [], values = [] } = given.curve.data ?? {}
  const rows = dates.flatMap((date, i) =>
    values[i].some((value) => value !== null) ? [{ date, cells: values[i] }] : [],
  )
  const quotesOn = (row: number): Parameters<typeof zeroRatesFrom>[0] =>
    tenors
      .flatMap(({ label, time }, i) => {
        const [cell, years] = [rows[row].cells[i], yearsTo(time, rows[row].date)]
        return cell === null || years <= 0 ? [] : [{ label, time: years, quote: cell / scaleOf(given) }]
      })
      .sort((a, b) => a.time - b.time)
  return {
    dates: rows.map(({ date }) => date),
    zeroRates(row) {
      const integrated = integratedRate({ rate: 0, curve: zeroRatesFrom(quotesOn(row), given.basis) })
      return times.map((time) => integrated(time) / time)
    },
    tenors: (row) => quotesOn(row).map(({ label }) => label),
  }
}

/** Of the domestic rate without a `currency`. Undefined unless it has quotes of two dates or more. */
export function rateHistoryOf(
  currency: Currency | undefined,
  { typed, market }: Pick<MoveSource, 'typed' | 'market'>,
): RateHistory | undefined {
  const { rate } = currency ?? typed
  const { curve = [] } = currency ? requireFactor(market, currency.name) : market
  const times = curve.map(({ time }) => time)
  const quotes = isQuotedRate(rate)
    ? quotesOfRate(rate)
    : isQuotedCurve(rate)
      ? quotesOfCurve(rate, times)
      : undefined
  const dates = quotes?.dates.filter((date) => date <= (typed.date ?? date)) ?? []
  if (!quotes || dates.length < 2) return undefined
  const whole: RiskDriver = { kind: 'rate', ...(currency && { currency: currency.name }) }
  return {
    ...quotes,
    name: `the ${currency?.name ?? 'domestic'} ${isQuotedRate(rate) ? 'rate' : 'curve'}`,
    drivers: isQuotedRate(rate)
      ? [whole]
      : times.map((time, index) => ({ ...whole, pillar: { index, time } })),
    dates,
    path: currency
      ? ['market', 'currencies', typed.currencies.indexOf(currency), 'rate']
      : ['market', 'rate'],
  }
}

/** The index of the last quote on or before a date, or -1. */
function rowOn({ dates }: RateHistory, date: IsoDate): number {
  const next = segmentAt(dates, date)
  return dates[next] <= date ? next : next - 1
}

/** For each driver, its change from each date to the next. Before its first quote a rate stands still. */
export function rateChanges(history: RateHistory, dates: IsoDate[]): Float64Array[] {
  const levels = dates.map((date) => {
    const row = Math.max(0, rowOn(history, date))
    const rates = history.zeroRates(row)
    if (rates.every((rate) => annualRate.safeParse(rate).success)) return rates
    throw new InputError(
      `The history of ${history.name} gives no usable zero rate on ${history.dates[row]}. Correct that quote, or move the window.`,
      history.path,
    )
  })
  return history.drivers.map((_, i) =>
    Float64Array.from(dates.slice(1), (_date, t) => levels[t + 1][i] - levels[t][i]),
  )
}

/** Twice the age of a stale quote, since rates and spots keep different holidays. */
const MAX_QUOTE_AGE = 2 * STALE_DAYS
/** Bond markets seldom move this far in a day, and a misplaced decimal point does. */
const SUSPECT_DAILY_CHANGE = 0.01

/** What may make a rate's changes between these dates wrong. */
export function doubtRates(history: RateHistory, dates: IsoDate[]): Warning[] {
  const { name } = history
  const rows = dates.map((date) => rowOn(history, date))
  const warnings: Warning[] = []
  const early = rows.slice(0, -1).filter((row) => row < 0).length
  if (early > 0)
    warnings.push(
      warning(
        'risk-left-out',
        `The history of ${name} starts only on ${history.dates[0]}, so it stands still in ${formatNumber(early)} of the ${counted(dates.length - 1, 'day')}.`,
      ),
    )
  const stale = dates.filter(
    (date, t) => rows[t] >= 0 && daysBetween(history.dates[rows[t]], date) > MAX_QUOTE_AGE,
  )
  if (stale.length > 0)
    warnings.push(
      warning(
        'stale-quote',
        `The last quote of ${name} is over ${MAX_QUOTE_AGE} days old on ${counted(stale.length, 'date')}, from ${stale[0]} to ${stale.at(-1)}, so its moves there are missed or bunched.`,
      ),
    )
  const tenors = rows.map((row) => history.tenors(Math.max(0, row)).join())
  const changed = dates.filter((_, t) => t > 0 && tenors[t] !== tenors[t - 1])
  if (changed.length > 0)
    warnings.push(
      warning(
        'approximation',
        `The tenors quoted for ${name} change on ${listed(changed)}. A missing one is read off its neighbours, and the switch counts as a move.`,
      ),
    )
  return warnings
}

/** `changes` are daily, and end on `ends`. */
export function doubtRateTicks({ name }: RateHistory, changes: Float64Array[], ends: IsoDate[]): Warning[] {
  const suspects = ends.filter((_, t) => changes.some((own) => Math.abs(own[t]) > SUSPECT_DAILY_CHANGE))
  if (suspects.length === 0) return []
  return [
    warning(
      'flagged-points',
      `Inside the window, ${name} moves by over a percentage point on ${listed(suspects)}. Check those quotes.`,
    ),
  ]
}
