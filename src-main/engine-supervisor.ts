import { utilityProcess } from 'electron'
import { sharedController, unlessCancelled } from '../src-engine/host/cancel'
import { Channel, type Call, type Message } from '../src-engine/host/channel'
import { Crashed } from '../src-engine/host/outcome'
import type { HostRequest } from '../src-engine/host/requests'
import { PATHS } from './paths'

/** Owns the engine's process, which holds only caches. If it dies, the next request starts a new one. */
export class EngineSupervisor {
  private channel?: Channel<HostRequest>

  /** Starts the process if none is running. Electron ends it when the app quits. */
  start(): Channel<HostRequest> {
    if (this.channel) return this.channel
    const child = utilityProcess.fork(PATHS.engine, [], { serviceName: 'Quantoscope engine' })
    const channel = new Channel<HostRequest>((message) => child.postMessage(message))
    child.on('message', (message: Message) => channel.receive(message))
    child.once('exit', () => {
      this.channel = undefined
      channel.close(new Crashed('The engine stopped unexpectedly.'))
    })
    this.channel = channel
    return channel
  }

  async send(request: HostRequest, call: Call = { signal: sharedController().signal }): Promise<unknown> {
    try {
      return await unlessCancelled(this.start().send(request, call), call.signal)
    } catch (error) {
      if (!(error instanceof Crashed)) throw error
      throw new Crashed(`${error.message} A new one takes over, and your analysis is unchanged. Try again.`)
    }
  }
}
