import type { Analysis } from '../schema/analysis'
import {
  isQuotedCurve,
  isQuotedRate,
  type Asset,
  type ChainUse,
  type Currency,
  type History,
  type Market,
  type Rate,
} from '../schema/market'
import { PASTED_TABLE, type Source } from '../schema/market-data'
import type { RunResult } from '../schema/results/run-result'
import { startsAtLastRoll } from '../schema/studies/explain'
import type { Report } from './report'
import { printable } from './text'

/** Names each source's file. Different files of one name go in folders named by the start of their checksums. */
function fileNamer(): (source: Source) => string {
  const firstOfName = new Map<string, string>()
  return ({ name, sha256 }) => {
    if (!firstOfName.has(name)) firstOfName.set(name, sha256)
    return firstOfName.get(name) === sha256 ? name : `${sha256.slice(0, 8)}/${name}`
  }
}

/**
 * The market with its embedded data replaced by the files, series and columns that it was read from. A pasted table is
 * in no file, so its data stays.
 */
function withFileNames(market: Market, fileOf: (source: Source) => string): Market {
  const inFile = (source: Source): boolean => source.name !== PASTED_TABLE
  function named<Use extends { data?: { source: Source } }>(use: Use): Use {
    const { data } = use
    return data && inFile(data.source) ? { file: fileOf(data.source), ...use, data: undefined } : use
  }
  const history = (use: History): History =>
    named(use.data && inFile(use.data.source) ? { series: use.data.name, ...use } : use)
  function chain(use: ChainUse): ChainUse {
    const { data, ...rest } = use
    if (!data?.parts) return named(use)
    if (!data.parts.every(({ source }) => inFile(source))) return use
    return { file: data.parts.map(({ source, options }) => ({ file: fileOf(source), ...options })), ...rest }
  }
  function rate(given: Rate): Rate {
    if (isQuotedRate(given)) return { ...given, history: history(given.history) }
    return isQuotedCurve(given) ? { ...given, curve: named(given.curve) } : given
  }
  const factor = <F extends Asset | Currency>(given: F): F => ({
    ...given,
    history: given.history && history(given.history),
    volHistory: given.volHistory && history(given.volHistory),
    chain: given.chain && chain(given.chain),
    surface: given.surface && named(given.surface),
  })
  return {
    ...market,
    rate: rate(market.rate),
    assets: market.assets.map(factor),
    currencies: market.currencies.map((currency) => ({ ...factor(currency), rate: rate(currency.rate) })),
  }
}

/** JSON on one line. `printable` spells control characters as JSON does, so names survive every format. */
function oneLine(value: unknown): string {
  return printable(JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, ''))
}

/** JSON whose first `depth` levels have one entry a line: a line for each asset, model, trade and method. */
function spread(value: unknown, depth: number, indent: string): string {
  if (depth === 0 || typeof value !== 'object' || value === null) return oneLine(value)
  const isList = Array.isArray(value)
  const lines = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => {
      const inner = key === 'market' || key === 'lastRoll' ? depth : key === 'settings' ? 0 : depth - 1
      return `${indent}  ${isList ? '' : `"${key}": `}${spread(entry, inner, `${indent}  `)}`
    })
  if (lines.length === 0) return oneLine(value)
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`
}

/** Every input at full precision, as a file that the command line runs. Market data is named, not copied. */
export function repeatInstructions(analysis: Analysis, result: RunResult): Report['repeat'] {
  const fileOf = fileNamer()
  const market = withFileNames(analysis.market, fileOf)
  const record = analysis.studies.some(startsAtLastRoll) ? analysis.lastRoll : undefined
  const lastRoll = record && { ...record, market: withFileNames(record.market, fileOf) }
  const usesFiles = JSON.stringify([market, lastRoll?.market]).includes('"file":')
  const timedOut = result.results.some((row) => 'stopped' in row && row.stopped === 'time')
  return {
    analysisFile: spread({ ...analysis, market, lastRoll, saved: undefined }, 2, ''),
    steps: [
      'Save the text below as analysis.json. It holds every input at full precision.',
      ...(usesFiles
        ? [
            'Put the data files beside it, under the names that it gives them, and check their SHA-256 checksums against those under Market data.',
          ]
        : []),
      `Open it in Quantoscope ${result.engine}, or run: quantoscope run analysis.json`,
      `Prices and intervals will have the same digits on any number of threads${timedOut ? ', except in rows that the time limit ended' : ''}. Times, and what is derived from them, will differ.`,
    ],
  }
}
