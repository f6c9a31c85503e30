import { formatNumber } from '../base/format'
import { warning, type Remarks } from '../base/warnings'
import { counted, listed } from '../base/wording'
import { daysBetween } from '../dates/date'
import { TRADING_DAYS } from '../dates/day-count'
import { describeFlags, flagSeries } from '../market/flags'
import { adjustedSeries } from '../market/history'
import { STALE_DAYS } from '../market/look-up'
import { isWithin, windowOf, type Sample, type Window } from './sample'

/** Different holidays cost a few dates in a hundred. Losing more than this share changes what is estimated. */
const HEAVY_LOSS = 0.1
export const FEW_RETURNS = 30

function remarkOnDates(sample: Sample, remarks: Remarks): void {
  const { factors, dates, lost, datesLost, frequency } = sample
  const names = factors.map(({ name }) => name)
  const returns = counted(dates.length - 1, `${frequency.name} return`)
  remarks.notes.push(`Used ${returns} of ${listed(names)}, from ${windowOf(sample).from} to ${dates.at(-1)}.`)
  if (dates.length - 1 < FEW_RETURNS) {
    remarks.warnings.push(
      warning('short-window', `The window holds only ${returns}, so the estimates are rough.`),
    )
  }
  if (factors.length < 2) return
  if (datesLost === 0) {
    const isExact = sample.weekendsSpanned.length === 0 && sample.own.every((list) => list === dates)
    if (isExact) remarks.notes.push('The factors share every date, so none was lost.')
    return
  }
  const losers = names.flatMap((name, i) => (lost[i] > 0 ? [`${formatNumber(lost[i])} from ${name}`] : []))
  const heavy = Math.max(...lost) > HEAVY_LOSS * dates.length
  const loss = `Lost ${counted(datesLost, 'date')} on which not every factor has a price: ${listed(losers)}.`
  if (heavy) remarks.warnings.push(warning('dates-lost', loss))
  else remarks.notes.push(loss)
}

function remarkOnFrequency({ frequency, weekendsSpanned }: Sample, remarks: Remarks): void {
  if (frequency.name !== 'daily') {
    remarks.warnings.push(
      warning(
        'data-frequency',
        `The dates are ${frequency.name}, not daily, so variances are annualised at ${formatNumber(frequency.perYear, 3)} returns a year in place of 252.`,
      ),
    )
  } else if (frequency.perYear !== TRADING_DAYS) {
    remarks.notes.push(
      `The dates include weekends, so variances are annualised at ${formatNumber(frequency.perYear, 3)} returns a year in place of 252.`,
    )
  }
  if (weekendsSpanned.length > 0) {
    remarks.notes.push(
      `The weekend prices of ${listed(weekendsSpanned)} are passed over, so each weekend's move is part of the next return, and a year is 252 returns.`,
    )
  }
}

/** Says which rows were paired, where the factors' own dates differ. */
function remarkOnMonths({ factors, dates, own }: Sample, remarks: Remarks): void {
  const t = dates.findLastIndex((date, at) => own.some((list) => list[at] !== date))
  if (t < 0) return
  const [early, late] = [false, true].map((isLatest) =>
    own.findIndex((list) => (list[t] === dates[t]) === isLatest),
  )
  remarks.notes.push(
    `Prices are matched by month, whichever day labels them: ${factors[early].name} on ${own[early][t]} goes with ${factors[late].name} on ${dates[t]}.`,
  )
}

function remarkOnEnds(
  { dates, frequency }: Sample,
  window: Window,
  today: string | undefined,
  remarks: Remarks,
): void {
  const last = dates[dates.length - 1]
  const slack = STALE_DAYS + (frequency.name === 'daily' ? 0 : 366 / frequency.perYear)
  if (today && last > today) {
    const ahead = dates.slice(1).filter((date) => date > today).length
    remarks.warnings.push(
      warning(
        'look-ahead',
        `The window looks ahead: it has ${counted(ahead, 'return')} from after the valuation date ${today}, up to ${last}.`,
      ),
    )
  }
  if (window.window && dates.length - 1 < window.window) {
    const start = window.from ? `from ${window.from} there are` : `the data starts on ${dates[0]}, and has`
    remarks.warnings.push(
      warning(
        'window-coverage',
        `The window asks for ${counted(window.window, 'return')}, but ${start} only ${formatNumber(dates.length - 1)}.`,
      ),
    )
  }
  if (!window.window && window.from && daysBetween(window.from, dates[0]) > slack) {
    remarks.warnings.push(
      warning(
        'window-coverage',
        `The window starts on ${window.from}, but the data starts only on ${dates[0]}.`,
      ),
    )
  }
  if (window.to && daysBetween(last, window.to) > slack) {
    remarks.warnings.push(
      warning('window-coverage', `The window runs to ${window.to}, but the data ends on ${last}.`),
    )
  }
}

function remarkOnPoints({ factors, dates }: Sample, remarks: Remarks): void {
  const span = { from: dates[0], to: dates.at(-1) }
  for (const { name, history } of factors) {
    const flags = flagSeries(adjustedSeries(history!)).filter(({ date }) => isWithin(date, span))
    remarks.warnings.push(
      ...describeFlags(`Inside the window, ${name}`, flags).map((message) =>
        warning('flagged-points', message),
      ),
    )
    const excluded = history?.exclude?.filter((date) => isWithin(date, span)) ?? []
    if (excluded.length > 0) remarks.notes.push(`Excluded from ${name}: ${listed(excluded)}.`)
  }
}

/** Says what the returns are, and what about them could mislead. `today` is the valuation date. */
export function remarkOnSample(
  sample: Sample,
  window: Window,
  today: string | undefined,
  remarks: Remarks,
): void {
  remarkOnDates(sample, remarks)
  remarkOnMonths(sample, remarks)
  remarkOnFrequency(sample, remarks)
  remarkOnEnds(sample, window, today, remarks)
  remarkOnPoints(sample, remarks)
}
