/** Threads that run simulation tasks. Tasks and their results are plain data. */
export interface TaskPool<Task = unknown, Result = unknown> {
  readonly threads: number
  /** Has a worker thread call `runTask`. Rejects with `Cancelled` as soon as the signal fires. */
  run(task: Task, signal: AbortSignal): Promise<Result>
}

/** What the host lends to the pricer. No digit of a price depends on it, unless the time limit ends the run. */
export interface PricingContext {
  /** Absent: everything runs on the calling thread. Short runs do so anyway, sparing the threads' start. */
  pool?: TaskPool
  signal?: AbortSignal
  /** Seconds on a steady clock. */
  now(): number
  /** Lets the calling thread's other events through, such as a request to cancel. */
  pause(): Promise<void>
}

/** Work that has no result until it ends may run so long past its deadline, which a cold start alone can use up. */
const GRACE_SECONDS = 0.5

export function isOverdue(context: PricingContext, deadline: number): boolean {
  return context.now() > deadline + GRACE_SECONDS
}
