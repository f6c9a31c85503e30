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
