import { Cancelled, InputError } from '../base/errors'
import type { Failure, Outcome } from '../protocol/bridge'

/** A process or thread died during a request. The next request starts its replacement. */
export class Crashed extends Error {
  constructor(message: string) {
    super(message)
    this.name = 'Crashed'
  }
}

function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error)
  if (error instanceof InputError) return { kind: 'input', message, problems: error.problems }
  if (error instanceof Cancelled) return { kind: 'cancelled', message, problems: [] }
  return { kind: error instanceof Crashed ? 'crashed' : 'internal', message, problems: [] }
}

export function toError({ kind, message, problems }: Failure): Error {
  if (kind === 'input') return new InputError(problems)
  if (kind === 'cancelled') return new Cancelled()
  return kind === 'crashed' ? new Crashed(message) : new Error(message)
}

/** Runs `work`, and returns its value or error as plain data that can cross to another thread or process. */
export async function captureOutcome<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    const failure = toFailure(error)
    if (failure.kind === 'internal') console.error(error)
    return { ok: false, failure }
  }
}
