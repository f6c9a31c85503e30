import type { z } from 'zod'
import { checkAnalysis } from './checks'
import { describeIssue } from './describe-issue'
import { InputError, type Problem } from './errors'
import { analysisSchema, FORMAT_VERSION, type Analysis } from './schema'

const MOST_PROBLEMS = 20

function refuse(problems: Problem[]): never {
  const more = problems.length - MOST_PROBLEMS
  const rest = more > 0 ? [{ path: [], message: `There are ${more} more problems.` }] : []
  throw new InputError([...problems.slice(0, MOST_PROBLEMS), ...rest])
}

/** The input as the schema reads it, or an `InputError` that names each field at fault. */
export function parseWith<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input)
  return parsed.success
    ? parsed.data
    : refuse(parsed.error.issues.flatMap((issue) => describeIssue(input, issue)))
}

/** Checks the shape alone and fills in the defaults. Work in progress can be saved and opened in this state. */
export function parseDraft(input: unknown): Analysis {
  const version = (input as { version?: unknown } | null)?.version
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `This analysis has format version ${version}, from a newer Quantoscope. This one reads up to version ${FORMAT_VERSION}.`,
      ['version'],
    )
  }
  return parseWith(analysisSchema, input)
}

/** An analysis that is fit to resolve and run, or an `InputError` that lists what is wrong. */
export function parseAnalysis(input: unknown): Analysis {
  const analysis = parseDraft(input)
  const problems = checkAnalysis(analysis)
  return problems.length === 0 ? analysis : refuse(problems)
}
