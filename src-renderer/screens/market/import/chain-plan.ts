import type { ChainUse, Market } from '../../../../src-engine/schema/market'
import {
  chainOptionsSchema,
  expiriesOf,
  type Chain,
  type EmbeddedChain,
  type ReaderOptions,
} from '../../../../src-engine/schema/market-data'
import { mergeChains } from '../../../../src-engine/schema/merge-chains'
import { entriesOf } from '../factors'
import { pairIn } from './guess'
import { ownerIn, spacedWords } from './offer'

export interface ChainChoice {
  owner: string
  /** Whether the quotes join the owner's chain, and do not replace it. */
  adds: boolean
  exercise: NonNullable<ChainUse['exercise']>
  /** Whether the asset's forwards come from put-call parity. */
  parity: boolean
}

/** Indices and coins, whose listed options are European. The S&P 100's OEX options are American, so it is not here. */
const EUROPEAN = new Set(
  `index spx spxw gspc sp500 xsp xeo ndx ndxp xnd rut rutw mrut djx dji djia vix vixw mxea mxef sx5e oesx stoxx eurostoxx estx50 dax odax
  cac cac40 ftse ukx smi aex ibex mib omx omxs30 n225 nky nikkei topix hsi hscei kospi kospi200 taiex txo nifty banknifty sensex xjo ibov
  btc eth`.split(/\s+/),
)

/** American for what may be a share or a fund. `names` are the owner's, the file's and the symbol's. */
export function proposeExercise(owner: string, names: string[], market: Market): ChainChoice['exercise'] {
  const entry = entriesOf(market).find(({ name }) => name === owner)
  if (entry?.factor.chain) return entry.factor.chain.exercise ?? 'european'
  const isIndex = (name: string): boolean =>
    name.startsWith('^') ||
    /s&p/i.test(name) ||
    spacedWords(name)
      .split(' ')
      .some((word) => EUROPEAN.has(word))
  const european =
    entry?.kind === 'currency' || [owner, ...names].some((name) => isIndex(name) || pairIn(name))
  return european ? 'european' : 'american'
}

/** Whether some strike has a two-sided quote for both its call and its put. */
export function hasParityPairs({ quotes }: Chain): boolean {
  const quoted = quotes.filter(({ bid, ask }) => bid && ask)
  const calls = new Set(
    quoted.filter(({ type }) => type === 'call').map(({ expiry, strike }) => `${expiry} ${strike}`),
  )
  return quoted.some(({ type, expiry, strike }) => type === 'put' && calls.has(`${expiry} ${strike}`))
}

/** A file of the same day with options that the chain lacks is more of it. Any other is its successor. */
export function proposeAdding(held: Chain | undefined, data: Chain): boolean {
  if (!held || (held.date && data.date && held.date !== data.date)) return false
  const sides = new Set(held.quotes.map(({ expiry, type }) => expiry + type))
  return !data.quotes.some(({ expiry, type }) => sides.has(expiry + type))
}

/** A held chain with a new file's quotes. A chosen expiry is dropped, since it would hide the new ones. */
export function joinedChain(held: ChainUse, data: EmbeddedChain, options: ReaderOptions): EmbeddedChain {
  if (!held.data) return data
  const own = chainOptionsSchema.strip().parse(held)
  const givesExpiry = !held.data.parts && expiriesOf(held.data).length === 1
  return mergeChains([
    { data: held.data, options: { ...own, expiry: givesExpiry ? own.expiry : undefined } },
    { data, options: chainOptionsSchema.strip().parse(options) },
  ])
}

/** Gives a chain to its owner in a draft of the market. `data` is already joined, if the choice adds. */
export function addChain(
  market: Market,
  choice: ChainChoice,
  data: EmbeddedChain,
  options: ReaderOptions,
): void {
  const factor = ownerIn(market, choice.owner)
  const { use = 'out-of-the-money', minVolume = 0 } = factor.chain ?? {}
  const own = choice.adds ? {} : chainOptionsSchema.strip().parse(options)
  factor.chain = { ...own, data, use, minVolume, exercise: choice.exercise }
  const asset = market.assets.find(({ name }) => name === choice.owner)
  if (asset && choice.parity)
    Object.assign(asset, { forwards: 'chain', dividendYield: undefined, dividends: undefined })
  else if (asset?.forwards === 'chain') delete asset.forwards
}
