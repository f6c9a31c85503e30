// The entry point of every worker thread. It loads the simulation code or the request handlers on demand.
import { parentPort } from 'node:worker_threads'
import type { RevaluationTask } from '../risk/revalue'
import { Channel, type Call, type Message } from './channel'
import { ownThreadContext } from './context'
import type { ServiceRequest, WorkerRequest } from './requests'

const isRevaluation = (task: unknown): task is RevaluationTask =>
  (task as RevaluationTask).kind === 'revaluation'

async function serve(request: WorkerRequest, call: Call): Promise<unknown> {
  if (request.kind === 'task' && isRevaluation(request.task)) {
    const { revalue } = await import('../risk/revalue')
    return revalue(request.task, ownThreadContext(call.signal))
  }
  if (request.kind === 'task') {
    const { runTask } = await import('../monte-carlo/task')
    return runTask(request.task as Parameters<typeof runTask>[0])
  }
  const { serveRequest } = await import('./serve-request')
  return serveRequest(request, call, service)
}

const service = new Channel<ServiceRequest, WorkerRequest>(
  (message) => parentPort?.postMessage(message),
  serve,
)
parentPort?.on('message', (message: Message) => service.receive(message))
