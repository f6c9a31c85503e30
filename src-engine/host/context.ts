import { availableParallelism } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { LIMITS } from '../base/limits'
import type { PricingContext } from '../monte-carlo/context'
import type { Settings } from '../schema/methods'
import type { Call } from './channel'
import type { LoadedFile } from './files'

/** What a request can ask of its host, which is the desktop's service or the command line. */
export interface RequestContext extends Call {
  /** In the window `file` is a handle, and any other is refused. On the command line it is a path. */
  readFile(file: string): Promise<LoadedFile>
  /** Runs one simulation task on a pool of at most `threads` workers. */
  runTask(task: unknown, threads: number, signal: AbortSignal): Promise<unknown>
  /** Caches the result of `compute` by key. The key and the value must be plain data. */
  memoize<T>(key: unknown, compute: () => T | Promise<T>): Promise<T>
}

/**
 * The thread pool, clock and cancellation for the pricer. One thread means the calling thread; the default is one per
 * processor.
 */
export function pricingContext(settings: Pick<Settings, 'threads'>, context: RequestContext): PricingContext {
  const threads = settings.threads ?? Math.min(availableParallelism(), LIMITS.threads)
  return {
    pool:
      threads > 1 ? { threads, run: (task, signal) => context.runTask(task, threads, signal) } : undefined,
    ...ownThreadContext(context.signal),
  }
}

/** For work that stays on the calling thread. */
export function ownThreadContext(signal: AbortSignal): PricingContext {
  return { signal, now: () => performance.now() / 1000, pause: () => setImmediate() }
}
