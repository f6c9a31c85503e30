import { DAY_MILLISECONDS, epochDay } from '../../dates/date'
import { indices } from '../table/grid'
import { normaliseHeader } from './headers'

/** A word in a date maps to a month, numbered from 1, or to this if it is ignored: a weekday, "of", "th". */
const FILLER = 0

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
)
const FILLERS =
  `monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun
  st nd rd th of de del er feira г r 年 月 日 火 水 木 金 土 년 월 일 民國 民国`.split(/\s+/)

const ENGLISH = new Map<string, number>([
  ...FILLERS.map((word): [string, number] => [normaliseHeader(word), FILLER]),
  ...MONTHS.flatMap((month, i) => [month, month.slice(0, 3)].map((word): [string, number] => [word, i + 1])),
  ['sept', 9],
  // Excel's German March, which is not the standard abbreviation.
  ['mrz', 3],
])

const LANGUAGES = ['de', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'tr', 'ru', 'sv', 'da', 'nb', 'cs', 'id']

/** The months and weekdays of the other languages, from the platform's own calendar data. */
function foreignWords(): Map<string, number> {
  const words = new Map<string, number>()
  const learn = (language: string, options: Intl.DateTimeFormatOptions, type: 'month' | 'weekday'): void => {
    const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' })
    for (const i of indices(12)) {
      const day = type === 'month' ? epochDay(2001, i + 1, 1) : epochDay(2001, 1, i + 1)
      const parts = format.formatToParts(day * DAY_MILLISECONDS)
      const word = normaliseHeader(parts.find((part) => part.type === type)?.value.split('-')[0] ?? '')
      if (!words.has(word)) words.set(word, type === 'month' ? i + 1 : FILLER)
    }
  }
  for (const width of ['long', 'short'] as const) {
    for (const language of LANGUAGES) {
      learn(language, { month: width }, 'month')
      // With a day, Slavic month names take the genitive.
      learn(language, { month: width, day: 'numeric' }, 'month')
    }
  }
  for (const weekday of ['long', 'short'] as const)
    LANGUAGES.forEach((language) => learn(language, { weekday }, 'weekday'))
  return words
}

let foreign: Map<string, number> | undefined

/** A month's number, `FILLER`, or undefined for a word that has no place in a date. */
export function lookUpDateWord(word: string): number | undefined {
  const key = normaliseHeader(word)
  return ENGLISH.get(key) ?? (foreign ??= foreignWords()).get(key)
}
