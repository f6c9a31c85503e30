import type { Worker } from 'node:worker_threads'
import { Cancelled } from '../base/errors'
import { onCancel, unlessCancelled } from './cancel'
import { Channel, type Call, type Message, type Serve } from './channel'
import { Crashed } from './outcome'
import type { ServiceRequest, WorkerRequest } from './requests'

/**
 * How long a cancelled worker has to stop by itself, and so keep its JIT-compiled code, before it is terminated. A
 * simulation checks for cancellation every 20 ms. A fit or an import never does, and is always terminated.
 */
const GRACE_MILLISECONDS = 50
/** A worker idle for this long is terminated, which frees the memory of a large import. */
const IDLE_MILLISECONDS = 60_000

interface Thread {
  worker: Worker
  channel: Channel<WorkerRequest, ServiceRequest>
  idleTimer?: NodeJS.Timeout
}

/** Worker threads that serve one request at a time. Each starts on demand, and a dead one is replaced. */
export class WorkerPool {
  private readonly threads = new Set<Thread>()
  /** A stack: the last thread to finish is reused first, since its JIT-compiled code is the warmest. */
  private idle: Thread[] = []
  private readonly queue: { limit: number; start(): void }[] = []
  private running = 0
  private closed = false

  constructor(
    private readonly startWorker: () => Worker,
    private readonly serve?: Serve<ServiceRequest>,
  ) {}

  /** Runs the request once fewer than `limit` others are running. Rejects as soon as the call is cancelled. */
  run(request: WorkerRequest, limit: number, call: Call): Promise<unknown> {
    const turn = new Promise<void>((start) => this.queue.push({ limit, start }))
    this.advance()
    const answer = turn
      .then(() => this.execute(request, call))
      .finally(() => {
        this.running--
        this.advance()
      })
    return unlessCancelled(answer, call.signal)
  }

  /** Terminates every thread, and cancels running and queued requests. */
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

  private async execute(request: WorkerRequest, call: Call): Promise<unknown> {
    if (this.closed || call.signal.aborted) throw new Cancelled()
    const thread = this.idle.pop() ?? this.start()
    clearTimeout(thread.idleTimer)
    let deadline: NodeJS.Timeout | undefined
    try {
      return await onCancel(thread.channel.send(request, call), call.signal, () => {
        deadline = setTimeout(() => this.end(thread, new Cancelled()), GRACE_MILLISECONDS)
      })
    } finally {
      clearTimeout(deadline)
      this.release(thread)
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

  private release(thread: Thread): void {
    if (!this.threads.has(thread)) return
    thread.idleTimer = setTimeout(() => this.end(thread, new Cancelled()), IDLE_MILLISECONDS).unref()
    this.idle.push(thread)
  }

  private end(thread: Thread, reason: Error): void {
    if (!this.threads.delete(thread)) return
    this.idle = this.idle.filter((other) => other !== thread)
    clearTimeout(thread.idleTimer)
    thread.channel.close(reason)
    void thread.worker.terminate()
  }
}
