import { counted, percent } from '../../../../src-engine/base/wording'
import type { Analysis } from '../../../../src-engine/schema/analysis'
import type { Asset, Currency, Market } from '../../../../src-engine/schema/market'
import { PASTED_TABLE, type ReaderOptions } from '../../../../src-engine/schema/market-data'
import { entriesOf, factorNamed, type Entry } from '../factors'

/** What the import dialog needs of the component that places one kind of data. */
export interface Offer {
  /** Why the data cannot be added as things stand. */
  objection?: string
  /** The factor for the screen to show afterwards. */
  arrival?: string
  apply(draft: Analysis): void
}

/** The file, as every offer is told of it. `words` are its name, sheet and titles, from which proposals are made. */
export interface OfferedFile {
  name: string
  words: string
  options: ReaderOptions
  /** The symbol in the file. */
  underlying?: string
  /** The factor that the analyst chose the file for. */
  forFactor?: string
}

/** The words of a text in lower case, each between spaces, so that one name is found only whole within another. */
export const spacedWords = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `

/** The factor that a file's symbols name, or whose name is a word of the file's, as SPX is of "spx_quotes.csv". */
export function proposeOwner(
  fileName: string,
  underlying: string | undefined,
  market: Market,
): string | undefined {
  const owns = ({ name, factor }: Entry): boolean =>
    (fileName !== PASTED_TABLE &&
      [factor.chain, factor.surface].some((use) => use?.data?.source.name === fileName)) ||
    spacedWords(`${fileName} ${underlying ?? ''}`).includes(spacedWords(name))
  return entriesOf(market).find(owns)?.name
}

/** The factor of this name in a draft of the market, added as an asset if there is none. */
export function ownerIn(market: Market, name: string): Asset | Currency {
  if (!factorNamed(market, name)) market.assets.push({ name })
  return factorNamed(market, name)!
}

/** What gives an asset its forwards now, in words. */
export function forwardTerms({ dividendYield, dividends, forwards }: Partial<Asset>): string[] {
  return [
    ...(dividendYield === 'history' ? ['the dividend yield from its history'] : []),
    ...(typeof dividendYield === 'number' && dividendYield !== 0
      ? [`its dividend yield of ${percent(dividendYield)}`]
      : []),
    ...(dividends?.length ? [`its ${counted(dividends.length, 'listed dividend')}`] : []),
    ...(forwards
      ? [
          forwards === 'chain'
            ? 'the forwards from its chain'
            : forwards === 'flat'
              ? 'its flat forward'
              : 'its typed forwards',
        ]
      : []),
  ]
}
