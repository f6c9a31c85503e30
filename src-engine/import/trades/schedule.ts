// A schedule in a cell: "every 3m from 2024-01-15 to 2026-01-15 | NYSE | modified-following".
import { InputError } from '../../base/errors'
import { listed, quoted } from '../../base/wording'
import { CALENDARS, ROLL_CONVENTIONS } from '../../dates/calendar'
import { SCHEDULE_PERIOD, type Schedule } from '../../dates/schedule'
import { textOf, type Cell } from '../table/grid'
import type { CellParser } from './cell-parser'

const MAX_RULE_LENGTH = 200
const RULE = /^(?:(.+?),? )?from (.+?) (?:to|until) (.+?)(?:,? (every .+|[a-z-]+ly))?$/i
const PERIODS = new Map([
  ['daily', '1d'],
  ['weekly', '1w'],
  ['monthly', '1m'],
  ['quarterly', '3m'],
  ['semiannually', '6m'],
  ['annually', '1y'],
  ['yearly', '1y'],
])

/** "Fixed rate" and "FIXED_RATE" are `fixed-rate`. */
export const keyword = (cell: Cell): string =>
  textOf(cell)
    .toLowerCase()
    .replace(/[\s_]+/g, '-')

/** The parts of a rule as written, if the entry is one. */
export function splitRule(entry: Cell): { every: string; from: string; to: string } | undefined {
  const text = textOf(entry).replace(/\s+/g, ' ')
  const [found, before, from, to, after] = (text.length <= MAX_RULE_LENGTH && RULE.exec(text)) || []
  return found === undefined ? undefined : { every: [before, after].join(' ').trim(), from, to }
}

function periodOf(written: string): string {
  const word = written.toLowerCase().replace(/^every|[ -]/g, '')
  const [, count, unit] = /^(\d*)(d|w|m|y|(?:trading)?days?|weeks?|months?|years?)$/.exec(word) ?? []
  const period = PERIODS.get(word) ?? `${count || 1}${unit?.replace('trading', '')[0]}`
  if (SCHEDULE_PERIOD.test(period)) return period
  const fault = written === '' ? 'has no period' : `has the period ${quoted(written)}`
  throw new InputError(`${fault}: write every 1d, or a number of weeks, months or years such as every 3m`)
}

/** Undefined if the first entry is not a rule. The others are its calendar and its roll. */
export function parseSchedule([first, ...rest]: Cell[], parser: CellParser): Schedule | undefined {
  const rule = splitRule(first)
  if (!rule) return undefined
  const schedule: Schedule = {
    from: parser.date(rule.from),
    to: parser.date(rule.to),
    every: periodOf(rule.every),
  }
  for (const entry of rest) {
    const calendar = CALENDARS.find((name) => name.toLowerCase() === keyword(entry))
    const roll = ROLL_CONVENTIONS.find((name) => name === keyword(entry))
    if ((calendar && schedule.calendar) || (roll && schedule.roll))
      throw new InputError(`has a second ${calendar ? 'calendar' : 'roll'}, ${quoted(entry)}`)
    if (calendar) schedule.calendar = calendar
    else if (roll) schedule.roll = roll
    else
      throw new InputError(
        `has ${quoted(entry)}, which is none of the calendars ${listed([...CALENDARS])}, or of the rolls ${listed([...ROLL_CONVENTIONS])}`,
      )
  }
  return schedule
}
