// The log changes of a spot's or a volatility's history, and what casts doubt on them.
import { InputError } from '../../base/errors'
import { formatNumber } from '../../base/format'
import { warning, type Remarks } from '../../base/warnings'
import { capitalised, listed } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import { segmentAt } from '../../market/curve'
import { describeFlags, flagSeries, flagVolatilities } from '../../market/flags'
import type { Flag } from '../../protocol/reading'
import type { LevelHistory } from './histories'

/** The history must have this date. */
export const levelOn = ({ dates, values }: LevelHistory, date: IsoDate): number =>
  values[segmentAt(dates, date)]

/** From each of these dates to the next. */
export function logChanges(history: LevelHistory, dates: IsoDate[]): Float64Array {
  const levels = dates.map((date) => levelOn(history, date))
  const bad = levels.findIndex((level) => !(level > 0))
  if (bad >= 0)
    throw new InputError(
      `${capitalised(history.name)} is ${formatNumber(levels[bad])} on ${dates[bad]}, and a log change needs values above zero. Exclude that date, or choose other dates.`,
      history.path,
    )
  return Float64Array.from(dates.slice(1), (_, t) => Math.log(levels[t + 1] / levels[t]))
}

export const flagsOf = (history: LevelHistory): Flag[] =>
  history.driver.kind === 'spot' ? flagSeries(history) : flagVolatilities(history)

/** Whether a flag bears on the changes from one date to another. */
export const touches = ({ date, suspects }: Flag, from: IsoDate, to: IsoDate): boolean =>
  (date > from && date <= to) || suspects.some((suspect) => suspect >= from && suspect <= to)

/** `place` starts a sentence, as "Inside the window" does. */
export function warnOfFlags(
  history: LevelHistory,
  flags: Flag[],
  place: string,
  { warnings }: Remarks,
): void {
  warnings.push(
    ...describeFlags(`${place}, ${history.name}`, flags).map((message) => warning('flagged-points', message)),
  )
}

export function noteExclusions(
  { name, excluded }: LevelHistory,
  from: IsoDate,
  to: IsoDate,
  { notes }: Remarks,
): void {
  const inside = excluded.filter((date) => date >= from && date <= to)
  if (inside.length > 0) notes.push(`Excluded from ${name}: ${listed(inside)}.`)
}
