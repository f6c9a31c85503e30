// The entry of the engine's utility process.
import { Worker } from 'node:worker_threads'
import { Channel } from '../src-engine/host/channel'
import type { HostRequest } from '../src-engine/host/requests'
import { EngineService } from '../src-engine/host/service'
import { PATHS } from './paths'

const service = new EngineService(() => new Worker(PATHS.worker))
const main = new Channel<never, HostRequest>(
  (message) => process.parentPort.postMessage(message),
  (request, call) => service.serve(request, call),
)
process.parentPort.on('message', (event) => main.receive(event.data))
