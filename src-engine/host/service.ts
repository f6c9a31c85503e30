import type { Worker } from 'node:worker_threads'
import type { Call } from './channel'
import { paceProgress } from './progress'
import type { EngineOrder, ServiceOrder } from './requests'
import { WorkerPool } from './worker-pool'

const MAX_ORDERS_AT_ONCE = 8
const MAX_REMEMBERED = 32

/**
 * The engine's dispatcher. It computes nothing itself, so it always responds to a cancellation: each request runs on
 * its own thread, which can be terminated, and all requests share one pool for their simulation tasks.
 */
export class EngineService {
  private readonly orders: WorkerPool
  private readonly tasks: WorkerPool
  /** An LRU cache of calibrations, oldest first. It lives here so that it outlasts the thread that filled it. */
  private readonly memory = new Map<string, unknown>()

  constructor(startWorker: () => Worker) {
    this.orders = new WorkerPool(startWorker, (order, call) => this.help(order, call))
    this.tasks = new WorkerPool(startWorker)
  }

  async serve(order: EngineOrder, { signal, onProgress }: Call): Promise<unknown> {
    const progress = paceProgress((news) => onProgress?.(news))
    try {
      return await this.orders.run(order, MAX_ORDERS_AT_ONCE, { signal, onProgress: progress.report })
    } finally {
      progress.flush()
    }
  }

  close(): void {
    this.orders.close()
    this.tasks.close()
  }

  private async help(order: ServiceOrder, { signal }: Call): Promise<unknown> {
    if (order.kind === 'task')
      return this.tasks.run({ kind: 'task', task: order.task }, order.threads, { signal })
    if (order.kind === 'remember') return this.remember(order.key, order.value)
    const value = this.memory.get(order.key)
    if (value !== undefined) this.remember(order.key, value)
    return value
  }

  private remember(key: string, value: unknown): void {
    this.memory.delete(key)
    this.memory.set(key, value)
    const [oldest] = this.memory.keys()
    if (this.memory.size > MAX_REMEMBERED) this.memory.delete(oldest)
  }
}
