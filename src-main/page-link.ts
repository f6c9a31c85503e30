import type { WebContents } from 'electron'
import { sharedController } from '../src-engine/host/cancel'
import { captureOutcome } from '../src-engine/host/outcome'
import type { HostRequest } from '../src-engine/host/requests'
import type { Command, Outcome } from '../src-engine/protocol/bridge'
import type { Progress } from '../src-engine/schema/results/row'
import type { EngineSupervisor } from './engine-supervisor'

/** The connection to the loaded page: its pending engine requests, and the commands queued until it listens. */
export class PageLink {
  private readonly requests = new Map<number, AbortController>()
  /** Undefined once the page listens. */
  private waitingCommands: Command[] | undefined = []

  constructor(
    private readonly page: WebContents,
    private readonly engine: EngineSupervisor,
  ) {}

  async request(id: number, request: HostRequest): Promise<Outcome<unknown>> {
    const controller = sharedController()
    const { signal } = controller
    const onProgress = (progress: Progress): void => {
      if (!signal.aborted) this.post('progress', id, progress)
    }
    this.requests.set(id, controller)
    const outcome = await captureOutcome(() => this.engine.send(request, { signal, onProgress }))
    this.requests.delete(id)
    return outcome
  }

  cancel(id: number): void {
    this.requests.get(id)?.abort()
  }

  send(command: Command): void {
    if (this.waitingCommands) this.waitingCommands.push(command)
    else this.post('command', command)
  }

  startCommands(): void {
    const waiting = this.waitingCommands ?? []
    this.waitingCommands = undefined
    for (const command of waiting) this.send(command)
  }

  /** Call when the page is gone. Cancels its requests, and queues commands for the next page. */
  reset(): void {
    for (const controller of this.requests.values()) controller.abort()
    this.waitingCommands ??= []
  }

  private post(channel: 'progress' | 'command', ...values: unknown[]): void {
    if (!this.page.isDestroyed()) this.page.send(channel, ...values)
  }
}
