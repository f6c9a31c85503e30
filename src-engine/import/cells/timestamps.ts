/** A cell's date as written, and its time of day in seconds, or 0. Any time zone is ignored, keeping the local date. */
export interface Timestamp {
  date: string
  seconds: number
}

const CLOCK =
  /(上午|下午|오전|오후)?\s*(?<![\d:])(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\b)?/i
/** By far the most common in files of millions of rows, so it is tried first. */
const ISO_STAMP = /^[\d./-]{10}[ T]\d\d:\d\d:\d\d(?:Z|[-+]\d\d:\d\d)?$/
const DOTTED_CLOCK = /()(?<=\d{4} |\d\d[-/.]\d\d )(\d{1,2})[.h](\d\d)(?:\.(\d\d))?$/
/** What may follow a time: a zone by name or by offset, and a year. */
const AFTER_CLOCK = /^[\p{L} ./_]*(?:[-+]\d\d?:?\d*)? ?(?:[([].*[)\]]|[A-Z]+)? ?(?:\d{4})?$/u
const COMPACT_STAMP = /^((?:19|20)\d{6})[ T_-]?(\d\d)(\d\d)(\d\d)?(?:Z| \d{3})?$/

function secondsOf([, half, hours, minutes, seconds = '0', meridiem]: RegExpExecArray): number {
  const afternoon = half === '下午' || half === '오후' || meridiem?.toLowerCase() === 'p'
  const hour = half || meridiem ? (Number(hours) % 12) + (afternoon ? 12 : 0) : Number(hours)
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.'))
}

export function splitTimestamp(text: string): Timestamp {
  if (text.length <= 10) return { date: text, seconds: 0 }
  if (ISO_STAMP.test(text)) {
    const two = (at: number): number => Number(text.slice(at, at + 2))
    return { date: text.slice(0, 10), seconds: 3600 * two(11) + 60 * two(14) + two(17) }
  }
  const clock = CLOCK.exec(text) ?? DOTTED_CLOCK.exec(text)
  if (!clock) {
    const [, date = text, hours = 0, minutes = 0, seconds = 0] = COMPACT_STAMP.exec(text) ?? []
    return { date, seconds: 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) }
  }
  const before = text.slice(0, clock.index).replace(/(?:(?<=\d)T|\sat|[\s,@_-])+$/, '')
  const after = text.slice(clock.index + clock[0].length)
  if (before !== '' && !AFTER_CLOCK.test(after)) return { date: text, seconds: 0 }
  // C and Java print the year last: "Thu Jan 2 16:00:00 EST 2020".
  const lateYear = /\d{4}/.test(before) ? '' : (/(?:^| )(\d{4})$/.exec(after)?.[1] ?? '')
  return { date: before === '' ? after.trim() : `${before} ${lateYear}`.trimEnd(), seconds: secondsOf(clock) }
}

export function looksLikeClock(text: string): boolean {
  return text.length < 30 && CLOCK.exec(text)?.index === 0
}

/** The seconds in a column of times: "16:00", "4:00 PM", or a number such as 160000 that rises with the time. */
export function timeOfDay(text: string): number {
  const clock = CLOCK.exec(text)
  return clock ? secondsOf(clock) : Number(text) || 0
}
