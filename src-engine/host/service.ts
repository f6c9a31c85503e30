import type { Worker } from 'node:worker_threads'
import type { Call } from './channel'
import { throttleProgress } from './progress'
import type { HostRequest, ServiceRequest } from './requests'
import { WorkerPool } from './worker-pool'

const MAX_CONCURRENT_REQUESTS = 8
const MAX_CACHED = 32

/**
 * The engine's dispatcher. It computes nothing itself, so it always responds to a cancellation: each request runs on
 * its own thread, which can be terminated, and all requests share one pool for their simulation tasks.
 */
export class EngineService {
  private readonly requests: WorkerPool
  private readonly tasks: WorkerPool
  /** An LRU cache of calibrations, oldest first. It lives here so that it outlasts the thread that filled it. */
  private readonly cache = new Map<string, unknown>()

  constructor(startWorker: () => Worker) {
    this.requests = new WorkerPool(startWorker, (request, call) => this.serveWorker(request, call))
    this.tasks = new WorkerPool(startWorker)
  }

  async serve(request: HostRequest, { signal, onProgress }: Call): Promise<unknown> {
    const progress = throttleProgress((update) => onProgress?.(update))
    try {
      return await this.requests.run(request, MAX_CONCURRENT_REQUESTS, {
        signal,
        onProgress: progress.report,
      })
    } finally {
      progress.flush()
    }
  }

  close(): void {
    this.requests.close()
    this.tasks.close()
  }

  private async serveWorker(request: ServiceRequest, { signal }: Call): Promise<unknown> {
    if (request.kind === 'task')
      return this.tasks.run({ kind: 'task', task: request.task }, request.threads, { signal })
    if (request.kind === 'cache-set') return this.store(request.key, request.value)
    const value = this.cache.get(request.key)
    if (value !== undefined) this.store(request.key, value)
    return value
  }

  private store(key: string, value: unknown): void {
    this.cache.delete(key)
    this.cache.set(key, value)
    const [oldest] = this.cache.keys()
    if (this.cache.size > MAX_CACHED) this.cache.delete(oldest)
  }
}
