import { InputError, type FieldPath } from '../base/errors'
import { warning, type Remarks } from '../base/warnings'
import { counted, listed } from '../base/wording'
import type { IsoDate } from '../dates/date'
import { yearsTo, type Time } from '../dates/day-count'

/**
 * Typed pillars with their times in years, earliest first. A dated one that the valuation date has reached is dropped,
 * with a warning. `what` completes "The ... has", as in "domestic curve".
 */
export function livePillars<P extends { time: Time }>(
  pillars: P[],
  what: string,
  path: FieldPath,
  { date, remarks }: { date?: IsoDate; remarks: Remarks },
): (Omit<P, 'time'> & { time: number })[] {
  const timed = pillars.map((pillar) => ({ pillar, years: yearsTo(pillar.time, date) }))
  const passed = timed.filter(({ years }) => years <= 0).map(({ pillar }) => String(pillar.time))
  const live = timed.filter(({ years }) => years > 0).sort((a, b) => a.years - b.years)
  if (live.length === 0)
    throw new InputError(
      `The ${what} has no pillar after the valuation date: the last is ${passed.at(-1)}.`,
      path,
    )
  const tie = live.findIndex(({ years }, i) => i > 0 && years - live[i - 1].years < 1e-9)
  if (tie > 0)
    throw new InputError(
      `The ${what} has two pillars at one time: ${live[tie - 1].pillar.time} and ${live[tie].pillar.time}.`,
      path,
    )
  if (passed.length > 0) {
    const message = `The ${what} has ${counted(passed.length, 'pillar')} on or before the valuation date ${date}, left out: ${listed(passed)}. Its other quotes may be as old.`
    remarks.warnings.push(warning('pillar-dropped', message))
  }
  return live.map(({ pillar, years }) => ({ ...pillar, time: years }))
}
