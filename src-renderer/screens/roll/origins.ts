// Whether a file looks, by its name, like the one that some data came from, and how that one was read.
import {
  PASTED_TABLE,
  readerOptionsSchema,
  type ReaderOptions,
  type Source,
} from '../../../src-engine/schema/market-data'
import { spacedWords } from '../market/import/offer'
import type { Target } from './targets'

/** Without its ending, or the mark that a browser or a file manager gives a second copy. */
const stemOf = (name: string): string =>
  spacedWords(name.replace(/\.[a-z\d]{1,4}$/i, '').replace(/(?: ?\(\d+\)|(?: -)? copy(?: \d+)?)$/i, ''))

/** Without dates and years too. Other digits may be a ticker's, as in 2330.TW. */
const undatedStemOf = (name: string): string =>
  stemOf(name).replace(/ (?:\d\d \d\d (?:19|20)\d\d|(?:19|20)\d\d(?: ?\d\d){0,2})(?= )/g, '')

export function originsOf({ use }: Target): { source: Source; options: ReaderOptions }[] {
  const options = readerOptionsSchema.strip().parse(use)
  const parts = 'parts' in use.data ? use.data.parts : undefined
  return (
    parts?.map((part) => ({ ...part, options: { ...options, ...part.options } })) ?? [
      { source: use.data.source, options },
    ]
  )
}

/** The overrides to read a file with, if it is named like the target's earlier file. */
export function inheritedOptions(target: Target, fileName: string): ReaderOptions | undefined {
  if (fileName === PASTED_TABLE) return undefined
  const origins = originsOf(target)
  const same = origins.find(({ source }) => stemOf(source.name) === stemOf(fileName))
  if (same) return same.options
  const stem = undatedStemOf(fileName)
  const alike = origins.find(({ source }) => stem.trim() !== '' && undatedStemOf(source.name) === stem)
  // The date in a chain's name may be its expiry.
  return alike && { ...alike.options, expiry: undefined }
}

/** Whether the target's factor is a whole word of a text. */
export const isNamedIn = (text: string, { factor }: Target): boolean =>
  factor !== undefined && spacedWords(factor).trim() !== '' && spacedWords(text).includes(spacedWords(factor))

/** Whether a series has the name of the target's factor, or of the series that it holds. */
export function hasSeriesName(series: string, target: Target): boolean {
  if (target.kind !== 'history' || series === PASTED_TABLE) return false
  return [target.factor, target.use.data.name].some((name) => name?.toLowerCase() === series.toLowerCase())
}
