// The days on which an exchange is shut, other than weekends, as epoch days. The rules hold from 1971 on for NYSE, 1978 for London and 1999 for TARGET.
import { epochDay, isWeekend, toEpochDay, weekdayOf } from './date'

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6]

/** The Gregorian computus, in the form that Meeus gives. */
function easterSunday(year: number): number {
  const [golden, century, rest] = [year % 19, Math.floor(year / 100), year % 100]
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3)
  const fullMoon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30
  const toSunday = (32 + 2 * (century % 4) + 2 * Math.floor(rest / 4) - fullMoon - (rest % 4)) % 7
  const late = Math.floor((golden + 11 * fullMoon + 22 * toSunday) / 451)
  return epochDay(year, 3, 22) + fullMoon + toSunday - 7 * late
}

/** The first such weekday on or after a date. The third Monday of a month is the first from the 15th. */
function weekdayFrom(weekday: number, year: number, month: number, dayOfMonth: number): number {
  const day = epochDay(year, month, dayOfMonth)
  return day + ((weekday - weekdayOf(day) + 7) % 7)
}

/** Saturday's holiday is taken on Friday, and Sunday's on Monday. */
function nearestWeekday(day: number): number {
  return day + (weekdayOf(day) === SUNDAY ? 1 : weekdayOf(day) === SATURDAY ? -1 : 0)
}

const nextWeekday = (day: number): number => (isWeekend(day) ? nextWeekday(day + 1) : day)

const inYear = (year: number, dates: string): number[] =>
  dates
    .split(' ')
    .filter((date) => date.startsWith(`${year}-`))
    .map(toEpochDay)

/** Elections, funerals, storms and emergencies. */
const NYSE_CLOSURES = [
  '1972-11-07 1972-12-28 1973-01-25 1976-11-02 1977-07-14 1980-11-04 1985-09-27 1994-04-27',
  '2001-09-11 2001-09-12 2001-09-13 2001-09-14 2004-06-11 2007-01-02 2012-10-29 2012-10-30 2018-12-05 2025-01-09',
].join(' ')

export function nyseHolidays(year: number): number[] {
  const newYear = epochDay(year, 1, 1)
  return [
    // On a Saturday it is not taken on the last day of the year before.
    Math.max(newYear, nearestWeekday(newYear)),
    ...(year >= 1998 ? [weekdayFrom(MONDAY, year, 1, 15)] : []),
    weekdayFrom(MONDAY, year, 2, 15),
    easterSunday(year) - 2,
    weekdayFrom(MONDAY, year, 5, 25),
    ...(year >= 2022 ? [nearestWeekday(epochDay(year, 6, 19))] : []),
    nearestWeekday(epochDay(year, 7, 4)),
    weekdayFrom(MONDAY, year, 9, 1),
    weekdayFrom(THURSDAY, year, 11, 22),
    nearestWeekday(epochDay(year, 12, 25)),
    ...inYear(year, NYSE_CLOSURES),
  ]
}

const LONDON = {
  earlyMayMoved: '1995-05-08 2020-05-08',
  springMoved: '2002-06-04 2012-06-04 2022-06-02',
  closures: '1981-07-29 1999-12-31 2002-06-03 2011-04-29 2012-06-05 2022-06-03 2022-09-19 2023-05-08',
}

export function londonHolidays(year: number): number[] {
  const christmas = nextWeekday(epochDay(year, 12, 25))
  const [earlyMay = weekdayFrom(MONDAY, year, 5, 1)] = inYear(year, LONDON.earlyMayMoved)
  const [spring = weekdayFrom(MONDAY, year, 5, 25)] = inYear(year, LONDON.springMoved)
  return [
    nextWeekday(epochDay(year, 1, 1)),
    easterSunday(year) - 2,
    easterSunday(year) + 1,
    earlyMay,
    spring,
    weekdayFrom(MONDAY, year, 8, 25),
    christmas,
    nextWeekday(christmas + 1),
    ...inYear(year, LONDON.closures),
  ]
}

export function targetHolidays(year: number): number[] {
  const since2000 = [
    easterSunday(year) - 2,
    easterSunday(year) + 1,
    epochDay(year, 5, 1),
    epochDay(year, 12, 26),
  ]
  return [
    epochDay(year, 1, 1),
    epochDay(year, 12, 25),
    ...(year >= 2000 ? since2000 : []),
    ...inYear(year, '1998-12-31 1999-12-31 2001-12-31'),
  ]
}
