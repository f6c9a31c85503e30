import type { Outcome } from '../protocol/bridge'
import type { Progress } from '../schema/results/row'
import { onCancel, sharedController } from './cancel'
import { captureOutcome, toError } from './outcome'

export type Message =
  | { type: 'request'; id: number; request: unknown }
  | { type: 'cancel'; id: number }
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'outcome'; id: number; outcome: Outcome<unknown> }

/** The cancellation signal and progress callback of one request, on either side of a channel. */
export interface Call {
  signal: AbortSignal
  onProgress?: (progress: Progress) => void
}

export type Serve<Request> = (request: Request, call: Call) => Promise<unknown>

interface Pending {
  resolve(answer: unknown): void
  reject(error: Error): void
  onProgress: Call['onProgress']
}

/**
 * One end of a two-way RPC link between threads or processes. Either end may send requests, each with its own
 * progress, cancellation and response. The owner passes incoming messages to `receive`.
 */
export class Channel<Sent, Served = never> {
  private readonly waiting = new Map<number, Pending>()
  private readonly serving = new Map<number, AbortController>()
  private lastId = 0

  constructor(
    private readonly post: (message: Message) => void,
    private readonly serve?: Serve<Served>,
  ) {}

  /** Settles only when the other end responds, even after a cancellation, since only then is that end idle. */
  send(request: Sent, { signal, onProgress }: Call): Promise<unknown> {
    const id = ++this.lastId
    const answer = new Promise((resolve, reject) => {
      this.post({ type: 'request', id, request })
      this.waiting.set(id, { resolve, reject, onProgress })
    })
    return onCancel(answer, signal, () => this.post({ type: 'cancel', id }))
  }

  receive(message: Message): void {
    if (message.type === 'request') return void this.answer(message.id, message.request as Served)
    if (message.type === 'cancel') return this.serving.get(message.id)?.abort()
    const waiting = this.waiting.get(message.id)
    if (message.type === 'progress') return waiting?.onProgress?.(message.progress)
    this.waiting.delete(message.id)
    if (message.outcome.ok) waiting?.resolve(message.outcome.value)
    else waiting?.reject(toError(message.outcome.failure))
  }

  /** Call when the other end has died. Rejects the requests sent to it, and aborts those received from it. */
  close(reason: Error): void {
    for (const waiting of this.waiting.values()) waiting.reject(reason)
    for (const controller of this.serving.values()) controller.abort()
    this.waiting.clear()
  }

  private async answer(id: number, request: Served): Promise<void> {
    const controller = sharedController()
    this.serving.set(id, controller)
    const onProgress = (progress: Progress): void => this.post({ type: 'progress', id, progress })
    // Posted inside `captureOutcome`, so that a value that cannot be cloned is reported as a failure.
    const end = await captureOutcome(async () => {
      const value = await this.serve?.(request, { signal: controller.signal, onProgress })
      this.post({ type: 'outcome', id, outcome: { ok: true, value } })
    })
    this.serving.delete(id)
    if (!end.ok) this.post({ type: 'outcome', id, outcome: end })
  }
}
