import type { z } from 'zod'
import { InputError, type Problem } from '../base/errors'
import { analysisSchema, FORMAT_VERSION, type Analysis } from './analysis'
import { checkAnalysis } from './check-analysis'
import { describeIssue } from './describe-issue'
import { migrate } from './migrate'

const MAX_PROBLEMS = 20

function refuse(problems: Problem[]): never {
  const rest =
    problems.length > MAX_PROBLEMS
      ? [{ path: [], message: `These are the first ${MAX_PROBLEMS} problems; there are more.` }]
      : []
  throw new InputError([...problems.slice(0, MAX_PROBLEMS), ...rest])
}

/** The input as the schema reads it, or an `InputError` that names each field at fault. */
export function parseWith<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data
  // A list past its limit comes first, since the faults of its entries would bury it.
  const { issues } = parsed.error
  const tooLong = issues.filter((issue) => issue.code === 'too_big' && issue.origin === 'array')
  const first = (tooLong.length > 0 ? tooLong : issues).slice(0, MAX_PROBLEMS + 1)
  return refuse(first.flatMap((issue) => describeIssue(input, issue)))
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
  return parseWith(analysisSchema, migrate(input))
}

/** A draft that passes the checks that span fields, or an `InputError` that lists what is wrong. */
export function checked(analysis: Analysis): Analysis {
  const problems = checkAnalysis(analysis)
  return problems.length === 0 ? analysis : refuse(problems)
}

/** An analysis that is fit to resolve and run, or an `InputError` that lists what is wrong. */
export function parseAnalysis(input: unknown): Analysis {
  return checked(parseDraft(input))
}
