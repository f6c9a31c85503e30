import type { Worker } from 'node:worker_threads'
import { Cancelled } from '../base/errors'
import { onCancel, unlessCancelled } from './cancel'
import { Channel, type Call, type Message, type Serve } from './channel'
import { Crashed } from './outcome'
import type { ServiceOrder, WorkerOrder } from './requests'

/**
 * How long a cancelled worker has to stop by itself, and so keep its compiled code, before it is ended.
 * A simulation listens every 20 ms. A fit or an import never does, so for those the wait is lost.
 */
const GRACE_MILLISECONDS = 50
/** A worker left idle this long is ended, which gives back the memory of a large import. */
const IDLE_MILLISECONDS = 60_000

interface Thread {
  worker: Worker
  channel: Channel<WorkerOrder, ServiceOrder>
  retirement?: NodeJS.Timeout
}

/** Worker threads that take one order at a time. Each starts when first needed, and a dead one is replaced. */
export class WorkerPool {
  private readonly threads = new Set<Thread>()
  /** The last to finish is the first to be used again, since its code is the warmest. */
  private idle: Thread[] = []
  private readonly queue: { limit: number; start(): void }[] = []
  private running = 0
  private closed = false

  constructor(
    private readonly startWorker: () => Worker,
    private readonly serve?: Serve<ServiceOrder>,
  ) {}

  /** Runs the order once fewer than `limit` others are running. Rejects as soon as the call is cancelled. */
  run(order: WorkerOrder, limit: number, call: Call): Promise<unknown> {
    const turn = new Promise<void>((start) => this.queue.push({ limit, start }))
    this.advance()
    const answer = turn
      .then(() => this.execute(order, call))
      .finally(() => {
        this.running--
        this.advance()
      })
    return unlessCancelled(answer, call.signal)
  }

  /** Ends every thread, and cancels what it held and what was waiting. */
  close(): void {
    this.closed = true
    for (const thread of this.threads) this.end(thread, new Cancelled())
  }

  private advance(): void {
    while (this.queue.length > 0 && this.running < this.queue[0].limit) {
      this.running++
      this.queue.shift()?.start()
    }
  }

  private async execute(order: WorkerOrder, call: Call): Promise<unknown> {
    if (this.closed || call.signal.aborted) throw new Cancelled()
    const thread = this.idle.pop() ?? this.start()
    clearTimeout(thread.retirement)
    let deadline: NodeJS.Timeout | undefined
    try {
      return await onCancel(thread.channel.send(order, call), call.signal, () => {
        deadline = setTimeout(() => this.end(thread, new Cancelled()), GRACE_MILLISECONDS)
      })
    } finally {
      clearTimeout(deadline)
      this.rest(thread)
    }
  }

  private start(): Thread {
    const worker = this.startWorker()
    const thread: Thread = {
      worker,
      channel: new Channel((message) => worker.postMessage(message), this.serve),
    }
    const lost = (cause: string): void =>
      this.end(thread, new Crashed(`A worker thread of the engine stopped unexpectedly (${cause}).`))
    worker.on('message', (message: Message) => thread.channel.receive(message))
    worker.on('error', (error) => lost(error.message))
    worker.on('exit', (code) => lost(`exit code ${code}`))
    this.threads.add(thread)
    return thread
  }

  private rest(thread: Thread): void {
    if (!this.threads.has(thread)) return
    thread.retirement = setTimeout(() => this.end(thread, new Cancelled()), IDLE_MILLISECONDS).unref()
    this.idle.push(thread)
  }

  private end(thread: Thread, reason: Error): void {
    if (!this.threads.delete(thread)) return
    this.idle = this.idle.filter((other) => other !== thread)
    clearTimeout(thread.retirement)
    thread.channel.close(reason)
    void thread.worker.terminate()
  }
}
