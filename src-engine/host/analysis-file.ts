import { InputError } from '../base/errors'
import { LIMITS } from '../base/limits'
import type { Analysis } from '../schema/analysis'
import { isQuotedCurve, isQuotedRate, type Market } from '../schema/market'
import { lineAt, scanJson } from '../schema/scan-json'
import { loadFile, type LoadedFile } from './files'

/** Detects UTF-16 by its byte-order mark. Windows editors and shells write it, or UTF-8 with a mark. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8'
}

/** The JSON value in an analysis file, before any check of its shape. */
export function decodeAnalysis({ name, bytes }: LoadedFile): unknown {
  const refusal = (cause: string): InputError =>
    new InputError(`${name} is damaged, or is not an analysis file: ${cause}.`)
  let text: string
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    throw refusal('it is not UTF-8 text')
  }
  if (text.trim() === '') throw refusal('it is empty')
  if (!text.trimStart().startsWith('{')) throw refusal('it is not a JSON object')
  scanJson(text)
  try {
    return JSON.parse(text)
  } catch (error) {
    // The parser's own message quotes the file, which may be anything, so only the place is kept.
    const position = /position (\d+)/.exec((error as Error).message)?.[1]
    throw refusal(`it is not valid JSON${position ? ` (line ${lineAt(text, Number(position))})` : ''}`)
  }
}

export async function loadAnalysis(path: string): Promise<unknown> {
  return decodeAnalysis(await loadFile(path, LIMITS.analysisFileBytes))
}

/** The distinct market files that an analysis names instead of embedding. */
export function namedFiles({ rate, assets, currencies }: Market): string[] {
  const rates = [rate, ...currencies.map((currency) => currency.rate)]
  const sources = [
    ...[...assets, ...currencies].flatMap((factor) => [
      factor.history,
      factor.volHistory,
      factor.chain,
      factor.surface,
    ]),
    ...rates.map((quoted) =>
      isQuotedRate(quoted) ? quoted.history : isQuotedCurve(quoted) ? quoted.curve : undefined,
    ),
  ]
  const entries = sources.flatMap((source) => source?.file ?? [])
  return [...new Set(entries.map((entry) => (typeof entry === 'string' ? entry : entry.file)))]
}

/** Those of the market, and of the record of the last roll. */
export function allNamedFiles({ market, lastRoll }: Analysis): string[] {
  return [...new Set([market, lastRoll?.market].flatMap((own) => (own ? namedFiles(own) : [])))]
}
