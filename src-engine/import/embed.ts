import { InputError, type FieldPath } from '../base/errors'
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import { counted, itemised, listed } from '../base/wording'
import { seriesRead, type Reading, type ReadSeries } from '../protocol/reading'
import type { Analysis } from '../schema/analysis'
import { describePath } from '../schema/describe-issue'
import {
  isQuotedCurve,
  isQuotedRate,
  type Asset,
  type ChainUse,
  type Currency,
  type History,
  type Market,
  type QuotedCurve,
  type SurfaceUse,
} from '../schema/market'
import {
  expiriesOf,
  readerOptionsSchema,
  type ChainOptions,
  type CurveData,
  type EmbeddedChain,
  type EmbeddedCurve,
  type EmbeddedSeries,
  type FileKind,
  type ReaderOptions,
} from '../schema/market-data'
import { mergeChains, type ChainPart } from '../schema/merge-chains'
import { KIND_NAMES } from '../views/reading'
import { readMarketFile, type MarketFile } from './read'
import { NOT_A_CURVE } from './read-table'

export const MAX_SERIES_REMARKS = 10

type Read = (file: string, options: ReaderOptions, wanted: FileKind) => Promise<Reading>

/** Data with its source and the reader's notes and warnings, as embedded in an analysis. */
export function embedded<T>(
  { source, notes, warnings }: Reading,
  data: T,
): T & Pick<Reading, 'source' | 'notes' | 'warnings'> {
  return { ...data, source, notes, warnings }
}

/** A history of curves also carries what the reader said of each tenor's series, such as a repeated date. */
export function embeddedCurve(reading: Reading, curve: CurveData): EmbeddedCurve {
  const own = seriesRead(reading)
    .flatMap(({ warnings }) => warnings)
    .slice(0, MAX_SERIES_REMARKS)
  return { ...embedded(reading, curve), warnings: [...reading.warnings, ...own] }
}

function refuseKind({ source, kind, warnings, series }: Reading, wanted: FileKind): never {
  const found = `${source.name} seems to be ${KIND_NAMES[kind]}, not ${KIND_NAMES[wanted]}`
  if (wanted === 'chain')
    throw new InputError(`${found}: it has no ${kind === 'surface' ? 'bids and asks' : 'strikes'}.`)
  const cause = warnings.find((text) => text.startsWith(NOT_A_CURVE))
  const possible = wanted === 'history' ? series.length > 0 : kind === 'history'
  throw new InputError(
    `${found}.${cause ? ` ${cause}` : possible ? ` If it is one, set "kind" to "${wanted}".` : ''}`,
  )
}

/** A series with its source and the reader's notes and warnings, as embedded in an analysis. */
export function embeddedSeries(reading: Reading, series: ReadSeries): EmbeddedSeries {
  const notes = [...reading.notes, ...series.notes]
  return { ...series, source: reading.source, notes, warnings: [...reading.warnings, ...series.warnings] }
}

/** The series asked for; else the only one; else the one named like the factor. */
function pickSeries(reading: Reading, asked: string | undefined, factor: string | undefined): ReadSeries {
  const { series, source } = reading
  // One tenor of a curve is a history of rates. Any other table gives a series only by name.
  const isHistory = reading.kind === 'history' || (reading.kind === 'curve' && series.length > 1)
  if (series.length === 0 || (!isHistory && asked === undefined)) refuseKind(reading, 'history')
  if (asked === undefined && series.length === 1) return series[0]
  const wanted = asked ?? factor
  const alike = series.filter(({ name }) => name.toLowerCase() === wanted?.toLowerCase())
  const found = series.find(({ name }) => name === wanted) ?? (alike.length === 1 ? alike[0] : undefined)
  if (found) return found
  const names = itemised(series.map(({ name }) => `"${name}"`))
  throw new InputError(
    asked === undefined
      ? `${source.name} holds ${series.length} series; set "series" to one of ${names}.`
      : `${source.name} has no series "${asked}"; it holds ${names}.`,
  )
}

async function embedHistory(history: History, factor: string | undefined, read: Read): Promise<History> {
  const { file, ...rest } = history
  if (file === undefined) return history
  const reading = await read(file, rest, 'history')
  return { ...rest, data: embeddedSeries(reading, pickSeries(reading, history.series, factor)) }
}

async function readChainPart(file: string, options: ReaderOptions, read: Read): Promise<EmbeddedChain> {
  const reading = await read(file, options, 'chain')
  return embedded(reading, reading.chain ?? refuseKind(reading, 'chain'))
}

/** The quotes of one expiry. */
function expiring(chain: EmbeddedChain, expiry: string | undefined): EmbeddedChain {
  const quotes = chain.quotes.filter((quote) => quote.expiry === (expiry ?? quote.expiry))
  if (quotes.length > 0) return { ...chain, quotes }
  throw new InputError(
    `${chain.source.name} has no quotes with the expiry ${expiry}. It has ${listed(expiriesOf(chain))}.`,
  )
}

async function embedChain(chain: ChainUse, read: Read): Promise<ChainUse> {
  const { file, ...rest } = chain
  if (file === undefined) return chain
  if (typeof file === 'string') return { ...rest, data: await readChainPart(file, rest, read) }
  const parts: ChainPart[] = []
  for (const entry of file) {
    const { file: name, ...options }: ChainOptions & { file: string } =
      typeof entry === 'string' ? { file: entry } : entry
    parts.push({
      data: expiring(await readChainPart(name, { ...rest, ...options }, read), options.expiry),
      options,
    })
  }
  const data = mergeChains(parts)
  if (data.quotes.length > LIMITS.chainQuotes)
    throw new InputError(
      `Its files hold ${counted(data.quotes.length, 'quote')}; the limit is ${formatCount(LIMITS.chainQuotes)}.`,
    )
  return { ...rest, data }
}

async function embedCurve(curve: QuotedCurve['curve'], read: Read): Promise<QuotedCurve['curve']> {
  const { file, ...rest } = curve
  if (file === undefined) return curve
  const reading = await read(file, rest, 'curve')
  return { ...rest, data: embeddedCurve(reading, reading.curve ?? refuseKind(reading, 'curve')) }
}

async function embedSurface(surface: SurfaceUse, read: Read): Promise<SurfaceUse> {
  const { file, ...rest } = surface
  if (file === undefined) return surface
  const reading = await read(file, rest, 'surface')
  return { ...rest, data: embedded(reading, reading.surface ?? refuseKind(reading, 'surface')) }
}

/** Reads each file once for each set of options, however many factors draw on it. */
function cachedReader(load: (file: string) => Promise<MarketFile>): Read {
  const readings = new Map<string, Promise<Reading>>()
  const optionsAlone = readerOptionsSchema.strip()
  return (file, fields, wanted) => {
    const options = optionsAlone.parse(fields)
    const key = JSON.stringify([file, options, wanted])
    const reading =
      readings.get(key) ?? load(file).then((loaded) => readMarketFile(loaded, options, { wanted }))
    readings.set(key, reading)
    return reading
  }
}

/** The analysis with every `file` of a history, a chain, a curve or a surface replaced by embedded `data`. */
export async function embedData(
  analysis: Analysis,
  load: (file: string) => Promise<MarketFile>,
): Promise<Analysis> {
  const read = cachedReader(load)

  async function at<T>(path: FieldPath, work: Promise<T>): Promise<T> {
    try {
      return await work
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      throw new InputError(`${describePath(analysis, path)}: ${error.message}`, path)
    }
  }

  async function embedRate(rate: Market['rate'], path: FieldPath): Promise<Market['rate']> {
    if (isQuotedCurve(rate))
      return { ...rate, curve: await at([...path, 'curve'], embedCurve(rate.curve, read)) }
    if (!isQuotedRate(rate)) return rate
    return { ...rate, history: await at([...path, 'history'], embedHistory(rate.history, undefined, read)) }
  }

  async function embedFactor<F extends Asset | Currency>(factor: F, path: FieldPath): Promise<F> {
    const { name, history, volHistory, chain, surface } = factor
    return {
      ...factor,
      ...(history && { history: await at([...path, 'history'], embedHistory(history, name, read)) }),
      ...(volHistory && {
        volHistory: await at([...path, 'volHistory'], embedHistory(volHistory, undefined, read)),
      }),
      ...(chain && { chain: await at([...path, 'chain'], embedChain(chain, read)) }),
      ...(surface && { surface: await at([...path, 'surface'], embedSurface(surface, read)) }),
    }
  }

  const rate = await embedRate(analysis.market.rate, ['market', 'rate'])
  const market: Market = { ...analysis.market, rate, assets: [], currencies: [] }
  for (const [i, asset] of analysis.market.assets.entries()) {
    market.assets.push(await embedFactor(asset, ['market', 'assets', i]))
  }
  for (const [i, currency] of analysis.market.currencies.entries()) {
    const path = ['market', 'currencies', i]
    const foreignRate = await embedRate(currency.rate, [...path, 'rate'])
    market.currencies.push({ ...(await embedFactor(currency, path)), rate: foreignRate })
  }
  return { ...analysis, market }
}
