// The entry point of every worker thread. It loads the simulation code or the request handlers on demand.
import { parentPort } from 'node:worker_threads'
import { Channel, type Call, type Message } from './channel'
import type { ServiceOrder, WorkerOrder } from './requests'

async function serve(order: WorkerOrder, call: Call): Promise<unknown> {
  if (order.kind === 'task') {
    const { runTask } = await import('../monte-carlo/task')
    return runTask(order.task as Parameters<typeof runTask>[0])
  }
  const { serveOrder } = await import('./serve-request')
  return serveOrder(order, call, service)
}

const service = new Channel<ServiceOrder, WorkerOrder>((message) => parentPort?.postMessage(message), serve)
parentPort?.on('message', (message: Message) => service.receive(message))
