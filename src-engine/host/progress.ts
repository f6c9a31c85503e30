import type { Progress } from '../schema/results/row'

const INTERVAL_MILLISECONDS = 50

export interface PacedProgress {
  report(progress: Progress): void
  /** Delivers any pending update. Call it when the work ends. */
  flush(): void
}

/**
 * Throttles progress to twenty messages a second, so that a large book cannot flood the window. Rows are batched,
 * never dropped.
 */
export function paceProgress(deliver: (progress: Progress) => void): PacedProgress {
  let latest: Progress | undefined
  let rows: NonNullable<Progress['rows']>[] = []
  let quiet: NodeJS.Timeout | undefined

  function flush(): void {
    clearTimeout(quiet)
    quiet = undefined
    if (latest) deliver(rows.length > 0 ? { ...latest, rows: rows.flat() } : latest)
    latest = undefined
    rows = []
  }

  function deliverAndWait(): void {
    const hadNews = latest !== undefined
    flush()
    if (hadNews) quiet = setTimeout(deliverAndWait, INTERVAL_MILLISECONDS)
  }

  function report(progress: Progress): void {
    latest = progress
    if (progress.rows) rows.push(progress.rows)
    if (!quiet) deliverAndWait()
  }

  return { report, flush }
}
