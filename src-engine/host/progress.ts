import type { Progress } from '../schema/results/row'

const INTERVAL_MILLISECONDS = 50

export interface ThrottledProgress {
  report(progress: Progress): void
  /** Delivers any pending update. Call it when the work ends. */
  flush(): void
}

/**
 * Throttles progress to twenty messages a second, so that a large book cannot flood the window. Rows are batched,
 * never dropped.
 */
export function throttleProgress(deliver: (progress: Progress) => void): ThrottledProgress {
  let latest: Progress | undefined
  let rows: NonNullable<Progress['rows']>[] = []
  let timer: NodeJS.Timeout | undefined

  function flush(): void {
    clearTimeout(timer)
    timer = undefined
    if (latest) deliver(rows.length > 0 ? { ...latest, rows: rows.flat() } : latest)
    latest = undefined
    rows = []
  }

  function deliverAndWait(): void {
    const hadUpdate = latest !== undefined
    flush()
    if (hadUpdate) timer = setTimeout(deliverAndWait, INTERVAL_MILLISECONDS)
  }

  function report(progress: Progress): void {
    latest = progress
    if (progress.rows) rows.push(progress.rows)
    if (!timer) deliverAndWait()
  }

  return { report, flush }
}
