import { completeMatrix, pairsOf } from '../../../../src-engine/schema/correlation'
import type { Market } from '../../../../src-engine/schema/market'
import type { Correlation } from '../../../../src-engine/schema/models/correlation-field'
import { entriesOf, type Entry } from '../factors'
import { spacedWords } from './offer'

/** For each factor that has one, its name in the file's matrix. */
export type Matches = Map<string, string>

const squeezed = (text: string): string => spacedWords(text).replaceAll(' ', '')
const firstWord = (text: string): string => spacedWords(text).split(' ')[1]

/**
 * Matches by name, then by the name of a factor's series, then for an asset by a ticker with more after it, as in
 * "AAPL US Equity". A currency is not matched loosely, since a pair quoted the other way round has the other sign.
 */
export function matchNames(names: string[], market: Market): Matches {
  const tests: ((entry: Entry, name: string) => boolean)[] = [
    (entry, name) => entry.name === name,
    (entry, name) => squeezed(entry.name) === squeezed(name),
    ({ factor: { history } }, name) => !history?.invert && history?.data?.name === name,
    (entry, name) =>
      entry.kind === 'asset' &&
      (squeezed(entry.name) === firstWord(name) || firstWord(entry.name) === squeezed(name)),
  ]
  const matches: Matches = new Map()
  for (const test of tests) {
    const factors = entriesOf(market).filter(({ name }) => !matches.has(name))
    const free = names.filter((name) => ![...matches.values()].includes(name))
    for (const entry of factors) {
      const [found, ...rivals] = free.filter((name) => test(entry, name))
      if (
        found !== undefined &&
        rivals.length === 0 &&
        factors.filter((other) => test(other, found)).length === 1
      )
        matches.set(entry.name, found)
    }
  }
  return matches
}

/** The file's correlations under the factors' names. Typed ones stay for any other factor whose row is then still full. */
export function matchedMatrix(
  file: Correlation,
  matches: Matches,
  typed: Correlation | undefined,
  factors: string[],
): Correlation {
  const [inFile, inModel] = [pairsOf(file), pairsOf(typed)]
  const known = (a: string, b: string): number | undefined =>
    matches.has(a) && matches.has(b) ? inFile(matches.get(a)!, matches.get(b)!) : inModel(a, b)
  return completeMatrix(factors, known, [...matches.keys()])
}
