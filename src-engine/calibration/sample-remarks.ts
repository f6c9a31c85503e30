import { formatNumber } from '../base/format'
import { warning, type Remarks } from '../base/warnings'
import { counted, listed } from '../base/wording'
import { daysBetween } from '../dates/date'
import { observedRate } from '../dates/spacing'
import { describeFlags, flagSeries } from '../market/flags'
import { adjustedSeries } from '../market/history'
import { STALE_DAYS } from '../market/look-up'
import { isWithin, type Sample, type Window } from './sample'

/** Different holidays cost a few dates in a hundred. Losing more than this share changes what is estimated. */
const HEAVY_LOSS = 0.1
const FEW_RETURNS = 30
/** Daily data with more returns a year than this includes weekends. */
const SEVEN_DAY_RATE = 300

function remarkOnDates({ factors, dates, lost, datesLost, frequency }: Sample, remarks: Remarks): void {
  const names = factors.map(({ name }) => name)
  const returns = counted(dates.length - 1, `${frequency.name} return`)
  remarks.notes.push(`Used ${returns} of ${listed(names)}, from ${dates[0]} to ${dates.at(-1)}.`)
  if (dates.length - 1 < FEW_RETURNS) {
    remarks.warnings.push(
      warning('short-window', `The window holds only ${returns}, so the estimates are rough.`),
    )
  }
  if (factors.length < 2) return
  if (datesLost === 0) return void remarks.notes.push('The factors share every date, so none was lost.')
  const losers = names.flatMap((name, i) => (lost[i] > 0 ? [`${formatNumber(lost[i])} from ${name}`] : []))
  const heavy = Math.max(...lost) > HEAVY_LOSS * dates.length
  const loss = `Lost ${counted(datesLost, 'date')} on which not every factor has a price: ${listed(losers)}.`
  if (heavy) remarks.warnings.push(warning('dates-lost', loss))
  else remarks.notes.push(loss)
}

function remarkOnFrequency({ dates, frequency }: Sample, remarks: Remarks): void {
  if (frequency.name !== 'daily') {
    remarks.warnings.push(
      warning(
        'data-frequency',
        `The dates are ${frequency.name}, not daily, so variances are annualised at ${formatNumber(frequency.perYear, 3)} returns a year in place of 252.`,
      ),
    )
  } else if (dates.length > FEW_RETURNS && observedRate(dates) > SEVEN_DAY_RATE) {
    const understated = Math.round(100 * (1 - Math.sqrt(frequency.perYear / observedRate(dates))))
    remarks.warnings.push(
      warning(
        'data-frequency',
        `The dates include weekends, and a year is taken as 252 returns. That understates the annual volatility by about ${understated}%.`,
      ),
    )
  }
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
  if (window.from && daysBetween(window.from, dates[0]) > slack) {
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
  remarkOnFrequency(sample, remarks)
  remarkOnEnds(sample, window, today, remarks)
  remarkOnPoints(sample, remarks)
}
