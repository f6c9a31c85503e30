/** Where in an analysis a problem lies, such as `['trades', 0, 'strike']`. Empty when it has no one place. */
export type FieldPath = (string | number)[]

export interface Problem {
  path: FieldPath
  /** A whole sentence that names the field and quotes the bad value, so that it can stand alone. */
  message: string
}

/** Input that the user can correct. The command line exits with 2; the window shows each problem by its field. */
export class InputError extends Error {
  readonly problems: Problem[]

  constructor(cause: string | Problem[], path: FieldPath = []) {
    const problems = typeof cause === 'string' ? [{ path, message: cause }] : cause
    super(problems.map((problem) => problem.message).join('\n'))
    this.name = 'InputError'
    this.problems = problems
  }
}

/** Runs `work`, and returns an `InputError` instead of throwing it. Any other error is a bug, and is rethrown. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

/** The user stopped the work. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.')
    this.name = 'Cancelled'
  }
}

/** Records a problem. `predicate` completes a sentence whose subject is the field. */
export type ReportIssue = (path: FieldPath, predicate: string) => void
