// One option chain from several files, such as one for each expiry, or one of calls and one of puts.
import { formatNumber } from '../base/format'
import { counted, listed } from '../base/wording'
import type { ChainOptions, EmbeddedChain, Quote } from './market-data'

/** A chain with the overrides that it was read with. */
export interface ChainPart {
  data: EmbeddedChain
  options: ChainOptions
}

/** Spots that differ by less than this share are one price, rounded. */
const SAME_SPOT = 1e-4

const keyOf = ({ expiry, type, strike }: Quote): string => `${expiry} ${type} ${strike}`

function mismatchWarnings(
  chains: EmbeddedChain[],
  date: string | undefined,
  spot: number | undefined,
): string[] {
  const describe = (value: (chain: EmbeddedChain) => string | 0 | undefined): string =>
    listed(
      chains.flatMap((chain) =>
        value(chain)
          ? [`${value(chain)} in ${chain.source.name}${chain.parts ? ' and the files with it' : ''}`]
          : [],
      ),
    )
  if (chains.some((chain) => chain.date && chain.date !== date))
    return [
      `The chain's files are of different dates: ${describe((chain) => chain.date)}. All their quotes are taken as of ${date}.`,
    ]
  if (spot && chains.some((chain) => chain.spot && Math.abs(chain.spot / spot - 1) > SAME_SPOT))
    return [
      `The chain's files give different spots: ${describe((chain) => chain.spot && formatNumber(chain.spot, 8))}. Their quotes are not of one moment, and the chain takes ${formatNumber(spot, 8)}.`,
    ]
  return []
}

/**
 * The quotes of all the parts. Where two files quote one option, the later in the list stands. The date is the latest,
 * and the spot is the last that a file of that date gives. Each file's remarks are led by its name.
 */
export function mergeChains(parts: ChainPart[]): EmbeddedChain {
  const chains = parts.map(({ data }) => data)
  const date = chains
    .flatMap((chain) => chain.date ?? [])
    .sort()
    .at(-1)
  const spot = chains.findLast((chain) => chain.spot && (chain.date ?? date) === date)?.spot
  const lastToQuote = new Map(
    chains.flatMap(({ quotes }, i) => quotes.map((quote) => [keyOf(quote), i] as const)),
  )
  const quotes = chains.flatMap((chain, i) =>
    chain.quotes.filter((quote) => lastToQuote.get(keyOf(quote)) === i),
  )
  const replaced = chains.reduce((sum, chain) => sum + chain.quotes.length, 0) - quotes.length
  const remarks = (kind: 'notes' | 'warnings'): string[] =>
    chains.flatMap((chain) =>
      (chain[kind] ?? []).map((text) => (chain.parts ? text : `${chain.source.name}: ${text}`)),
    )
  return {
    ...(date && { date }),
    ...(spot && { spot }),
    quotes,
    source: chains[0].source,
    notes: [
      ...remarks('notes'),
      ...(replaced > 0
        ? [`${counted(replaced, 'quote gives', 'quotes give')} way to a later file's for the same option.`]
        : []),
    ],
    warnings: [...remarks('warnings'), ...mismatchWarnings(chains, date, spot)],
    parts: parts.flatMap(({ data, options }) =>
      data.parts
        ? data.parts.map((part) => ({ ...part, options: { ...options, ...part.options } }))
        : [
            {
              source: data.source,
              options,
              quotes: data.quotes.length,
              ...(data.date && { date: data.date }),
            },
          ],
    ),
  }
}
