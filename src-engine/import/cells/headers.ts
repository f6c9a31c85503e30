import type { Right } from '../../schema/fields'
import {
  CALL_WORDS,
  DERIVED_WORDS,
  HEADER_WORDS,
  NAMING_WORDS,
  PER_UNITS_WORDS,
  PUT_WORDS,
} from './vocabulary'

export type Role = keyof typeof HEADER_WORDS

const MAX_HEADER_LENGTH = 200
const MAX_ROLE_WORDS = 3
/** In "10 Year" or "3 Month" these are units of a term, not the column's role. */
const UNITS: Role[] = ['year', 'month', 'day']
/** "S&P 500 Total Return" and "MSCI World Net" are levels of an index, not changes. */
const INDEX_VERSION = /(?:total|net|gross|excess|price)[ _]?return|\S.* net$/i
const WORD = /[\p{L}\p{M}\p{N}]+|%/gu

/** Normalises a header for matching: lower case, with only letters, digits and the percent sign. */
export function normaliseHeader(text: string): string {
  const plain = text.normalize('NFKD').toLowerCase().replaceAll('ł', 'l').replaceAll('ı', 'i')
  return plain.replace(/[^\p{L}\p{N}%]/gu, '')
}

const wordsOf = (list: string): string[] => list.split(',').map(normaliseHeader)

const ROLES = new Map(
  Object.entries(HEADER_WORDS).flatMap(([role, list]) => wordsOf(list).map((word) => [word, role as Role])),
)
const DERIVED = new Set(wordsOf(DERIVED_WORDS))
const NAMING = new Set(wordsOf(NAMING_WORDS))
const PER_UNITS = new Set(wordsOf(PER_UNITS_WORDS))
const RIGHTS = new Map<string, Right>([
  ...wordsOf(CALL_WORDS).map((word): [string, Right] => [word, 'call']),
  ...wordsOf(PUT_WORDS).map((word): [string, Right] => [word, 'put']),
])

/** The column role that a header names. A leading number ("4. close") or a trailing unit is ignored. */
export function roleOf(header: string): Role | undefined {
  if (header.length > MAX_HEADER_LENGTH) return undefined
  const bare = header.replace(/^\d+\w?\.\s/, '')
  return (
    ROLES.get(normaliseHeader(bare)) ??
    ROLES.get(normaliseHeader(bare.replace(/[(（[][^()]*[)）\]]\s*$/, '')))
  )
}

export const isNamingHeader = (header: string): boolean => NAMING.has(normaliseHeader(header))

export const isPerUnitsHeader = (header: string): boolean => PER_UNITS.has(normaliseHeader(header))

export function rightOf(text: string): Right | undefined {
  return RIGHTS.get(normaliseHeader(text))
}

/** A header split into its role and the rest: "AAPL.Close" has the role `close` and the qualifier "AAPL". */
export interface Heading {
  role?: Role
  qualifier: string
}

const trimmed = (text: string): string => text.replace(/^[\s_.,:|/()'[\]-]+|[\s_.,:|/()'[\]-]+$/g, '')

export function headingOf(header: string): Heading {
  if (header.length > MAX_HEADER_LENGTH) return { qualifier: header }
  const role = roleOf(header)
  if (role) return { role, qualifier: '' }
  if (INDEX_VERSION.test(header)) return { qualifier: header }
  const spaced = header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  const words = [...spaced.matchAll(WORD)]
  const derived = words.length > 1 && words.some(([word]) => DERIVED.has(normaliseHeader(word)))
  for (let count = Math.min(MAX_ROLE_WORDS, words.length - 1); count > 0; count--) {
    const [tail, afterHead] = [words[words.length - count].index, words[count].index]
    for (const [field, rest] of [
      [spaced.slice(tail), spaced.slice(0, tail)],
      [spaced.slice(0, afterHead), spaced.slice(afterHead)],
    ]) {
      const found = ROLES.get(normaliseHeader(field))
      if (found && !UNITS.includes(found) && (found === 'date' || !derived))
        return { role: found, qualifier: trimmed(rest) }
    }
  }
  return derived ? { role: 'other', qualifier: '' } : { qualifier: header }
}

/** Whether an option such as `column` names this header. */
export function sameHeader(asked: string, header: string): boolean {
  return (
    asked.trim() === header ||
    (normaliseHeader(asked) !== '' && normaliseHeader(asked) === normaliseHeader(header))
  )
}
