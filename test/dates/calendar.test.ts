import { expect, it } from 'vitest'
import { tradingCalendar, tradingDays } from '../../src-engine/dates/calendar'

const daysIn = (year, calendar) =>
  tradingDays(`${year}-01-01`, `${year}-12-31`, tradingCalendar({ calendar }))

function holidays(year, calendar) {
  const open = new Set(daysIn(year, calendar))
  return daysIn(year, 'weekdays')
    .flatMap((date) => (open.has(date) ? [] : date.slice(5)))
    .join(' ')
}

// The years in which a rule is bent: holidays on weekends, jubilees, funerals and emergencies.
it.each([
  ['NYSE', 1997, '01-01 02-17 03-28 05-26 07-04 09-01 11-27 12-25'],
  ['NYSE', 2001, '01-01 01-15 02-19 04-13 05-28 07-04 09-03 09-11 09-12 09-13 09-14 11-22 12-25'],
  ['NYSE', 2012, '01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25'],
  ['NYSE', 2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24'],
  ['NYSE', 2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26'],
  ['NYSE', 2025, '01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25'],
  ['London', 2020, '01-01 04-10 04-13 05-08 05-25 08-31 12-25 12-28'],
  ['London', 2021, '01-01 04-02 04-05 05-03 05-31 08-30 12-27 12-28'],
  ['London', 2022, '01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27'],
  ['London', 2023, '01-02 04-07 04-10 05-01 05-08 05-29 08-28 12-25 12-26'],
  ['TARGET', 1999, '01-01 12-31'],
  ['TARGET', 2024, '01-01 03-29 04-01 05-01 12-25 12-26'],
  ['TARGET', 2038, '01-01 04-23 04-26'],
])('%s in %i', (calendar, year, expected) => {
  expect(holidays(year, calendar)).toBe(expected)
})
