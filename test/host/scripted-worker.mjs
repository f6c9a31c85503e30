// A worker that does what a task says, in the messages of host/channel.ts.
import { parentPort, threadId } from 'node:worker_threads'

const answer = (id, outcome) => parentPort.postMessage({ type: 'outcome', id, outcome })
const fail = (id, kind, problems = []) =>
  answer(id, { ok: false, failure: { kind, message: kind, problems } })

parentPort.on('message', ({ type, id, request }) => {
  if (type === 'cancel') return fail(id, 'cancelled')
  parentPort.postMessage({ type: 'progress', id, progress: { label: 'started', fraction: 0 } })
  if (request.task === 'answer') answer(id, { ok: true, value: threadId })
  if (request.task === 'refuse') fail(id, 'input', [{ path: ['trades', 0], message: 'No.' }])
  if (request.task === 'throw') throw new Error('out of luck')
  if (request.task === 'exit') process.exit(3)
  while (request.task === 'block');
})
