import { InputError, type FieldPath } from '../base/errors'
import { itemised } from '../base/wording'
import type { Reading, ReadSeries } from '../protocol/reading'
import type { Analysis } from '../schema/analysis'
import { describePath } from '../schema/describe-issue'
import type { Asset, ChainUse, Currency, History, Market } from '../schema/market'
import { readerOptionsSchema, type EmbeddedSeries, type ReaderOptions } from '../schema/market-data'
import { readMarketFile, type MarketFile } from './read'

type Read = (file: string, options: ReaderOptions) => Promise<Reading>

/** A series with its source and the reader's notes and warnings, as embedded in an analysis. */
export function embeddedSeries(reading: Reading, series: ReadSeries): EmbeddedSeries {
  const notes = [...reading.notes, ...series.notes]
  return { ...series, source: reading.source, notes, warnings: [...reading.warnings, ...series.warnings] }
}

/** The series asked for; else the only one; else the one named like the factor. */
function pickSeries(reading: Reading, asked: string | undefined, factor: string | undefined): ReadSeries {
  const { series, source } = reading
  if (reading.chain) throw new InputError(`${source.name} is an option chain, not a history.`)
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
  const reading = await read(file, rest)
  return { ...rest, data: embeddedSeries(reading, pickSeries(reading, history.series, factor)) }
}

async function embedChain(chain: ChainUse, read: Read): Promise<ChainUse> {
  const { file, ...rest } = chain
  if (file === undefined) return chain
  const { chain: quotes, source, notes, warnings } = await read(file, rest)
  if (!quotes) throw new InputError(`${source.name} is a history, not an option chain: it has no strikes.`)
  return { ...rest, data: { ...quotes, source, notes, warnings } }
}

/** Reads each file once for each set of options, however many factors draw on it. */
function cachedReader(load: (file: string) => Promise<MarketFile>): Read {
  const readings = new Map<string, Promise<Reading>>()
  const optionsAlone = readerOptionsSchema.strip()
  return (file, fields) => {
    const options = optionsAlone.parse(fields)
    const key = JSON.stringify([file, options])
    const reading = readings.get(key) ?? load(file).then((loaded) => readMarketFile(loaded, options))
    readings.set(key, reading)
    return reading
  }
}

/** The analysis with every `file` of a history, a chain or a quoted rate replaced by embedded `data`. */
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
    if (typeof rate === 'number') return rate
    return { ...rate, history: await at([...path, 'history'], embedHistory(rate.history, undefined, read)) }
  }

  async function embedFactor<F extends Asset | Currency>(factor: F, path: FieldPath): Promise<F> {
    const { name, history, chain } = factor
    return {
      ...factor,
      ...(history && { history: await at([...path, 'history'], embedHistory(history, name, read)) }),
      ...(chain && { chain: await at([...path, 'chain'], embedChain(chain, read)) }),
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
