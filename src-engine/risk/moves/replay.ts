// The move between two past dates, as one scenario.
import { InputError } from '../../base/errors'
import { warning, type Remarks } from '../../base/warnings'
import { daysBetween, type IsoDate } from '../../dates/date'
import { STALE_DAYS } from '../../market/look-up'
import type { Flag } from '../../protocol/reading'
import { shockAt, type Shock } from '../shock'
import { bookHistories, describeExtent, sharedDates, warnOfRisksLeftOut } from './histories'
import { flagsOf, logChanges, warnOfFlags } from './levels'
import { doubtRates, rateChanges } from './rate-history'
import type { MoveSource } from './source'

export interface ReplayedMove extends Remarks {
  shock: Shock
  /** The dates really used: the last that every history has, on or before each one asked for. */
  from: IsoDate
  to: IsoDate
  risksLeftOut: string[]
}

/** A bad tick between the two dates cancels out, but a split or a jump does not. */
const bearsOn = ({ kind, date, suspects }: Flag, [from, to]: IsoDate[]): boolean =>
  suspects.includes(from) ||
  suspects.includes(to) ||
  ((kind === 'split' || kind === 'jump') && date > from && date <= to)

/** A spot whose history does not cover the dates is an error. Such a volatility or rate is left out, and named. */
export function moveBetween(from: IsoDate, to: IsoDate, source: MoveSource): ReplayedMove {
  const { date: today } = source.typed
  if (from >= to) throw new InputError(`A move from ${from} to ${to} must end after it starts.`)
  if (today && to > today)
    throw new InputError(`The move to ${to} cannot be replayed: that is after the valuation date ${today}.`)
  const all = bookHistories(source)
  const covers = ({ dates }: { dates: IsoDate[] }): boolean =>
    dates[0] <= from && dates[dates.length - 1] > from
  const short = all.levels.filter((history) => !covers(history))
  const spots = short.filter(({ driver }) => driver.kind === 'spot')
  if (spots.length > 0)
    throw new InputError(
      `The move from ${from} to ${to} cannot be replayed. ${describeExtent(spots)}`,
      spots[0].path,
    )

  const levels = all.levels.filter(covers)
  const shared = sharedDates(levels)
  const [start, end] = [from, to].map((asked) => shared.findLast((date) => date <= asked))
  if (!start || !end || start === end)
    throw new InputError(
      `The move from ${from} to ${to} cannot be replayed: the histories share no two dates for it. ${describeExtent(levels)}`,
    )
  const dates = [start, end]
  const remarks: Remarks = { notes: [], warnings: [] }
  if (start !== from || end !== to) {
    const message = `The move from ${from} to ${to} is read from ${start} to ${end}, the last dates by then that every history has.`
    if (Math.max(daysBetween(start, from), daysBetween(end, to)) <= STALE_DAYS) remarks.notes.push(message)
    else remarks.warnings.push(warning('window-coverage', `${message} ${describeExtent(levels)}`))
  }

  const used = levels.filter(({ isUsed }) => isUsed)
  const coversRate = (history: { dates: IsoDate[] }): boolean => covers(history) && history.dates[0] <= start
  const rates = all.rates.filter(coversRate)
  const uncovered = [
    ...short.filter(({ isUsed }) => isUsed),
    ...all.rates.filter((history) => !coversRate(history)),
  ]
  const risksLeftOut = [...uncovered.map(({ name }) => `${name} on those dates`), ...all.risksLeftOut]
  const drivers = [...used.map(({ driver }) => driver), ...rates.flatMap((history) => history.drivers)]
  const moves = [
    ...used.map((history) => logChanges(history, dates)),
    ...rates.flatMap((history) => rateChanges(history, dates)),
  ]
  for (const history of used)
    warnOfFlags(
      history,
      flagsOf(history).filter((flag) => bearsOn(flag, dates)),
      `From ${start} to ${end}`,
      remarks,
    )
  remarks.warnings.push(
    ...rates.flatMap((history) => doubtRates(history, dates)),
    ...warnOfRisksLeftOut(risksLeftOut),
  )
  return { shock: shockAt({ count: 1, drivers, moves }, 0), from: start, to: end, risksLeftOut, ...remarks }
}
