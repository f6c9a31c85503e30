import { InputError } from '../src-engine/base/errors'
import { LIMITS } from '../src-engine/base/limits'
import { megabytes } from '../src-engine/base/wording'
import { parseDraft } from '../src-engine/schema/parse'
import { savedResultsSchema } from '../src-engine/schema/results/run-result'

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

/**
 * Serialises an analysis. Inputs that could not be reopened are rejected now, while the user can still correct them.
 * Results that the file cannot hold, such as an infinite ratio, are dropped so that the inputs are still saved.
 */
export function analysisText(input: unknown): { text: string; lacksResults: boolean } {
  const { saved, ...inputs } = { saved: undefined, ...(input as object) }
  const results = savedResultsSchema.optional().safeParse(saved)
  const text = `${layOut({ ...parseDraft(inputs), saved: results.data }, '')}\n`
  if (Buffer.byteLength(text) <= LIMITS.analysisFileBytes) return { text, lacksResults: !results.success }
  throw new InputError(
    `The analysis is past the limit of ${megabytes(LIMITS.analysisFileBytes)} for a file. Remove some market data.`,
  )
}
