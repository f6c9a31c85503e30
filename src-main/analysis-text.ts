import { InputError } from '../src-engine/analysis/errors'
import { LIMITS } from '../src-engine/analysis/limits'
import type { Analysis } from '../src-engine/analysis/schema'

const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null

/** Indented JSON in which a list or object of plain values takes one line, so that a history does not take thousands. */
function layOut(value: unknown, indent: string): string {
  if (isPlain(value) || Object.values(value as object).every(isPlain)) return JSON.stringify(value)
  const inner = `${indent}  `
  if (Array.isArray(value))
    return `[\n${value.map((item) => inner + layOut(item, inner)).join(',\n')}\n${indent}]`
  const fields = Object.entries(value as object)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => `${inner}${JSON.stringify(key)}: ${layOut(field, inner)}`)
  return `{\n${fields.join(',\n')}\n${indent}}`
}

/** The text of an analysis file. One too large to open again is refused now, while the work can still be cut down. */
export function analysisText(analysis: Analysis): string {
  const text = `${layOut(analysis, '')}\n`
  if (Buffer.byteLength(text) <= LIMITS.analysisFileBytes) return text
  throw new InputError(
    `The analysis is past the limit of ${LIMITS.analysisFileBytes / 2 ** 20} MB for a file. Remove some market data.`,
  )
}
