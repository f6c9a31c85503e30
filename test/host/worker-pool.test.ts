import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { expect, it, onTestFinished } from 'vitest'
import { Cancelled, InputError } from '../../src-engine/base/errors'
import { Crashed } from '../../src-engine/host/outcome'
import { WorkerPool } from '../../src-engine/host/worker-pool'

function scriptedPool() {
  const workers: Worker[] = []
  const pool = new WorkerPool(
    () => workers[workers.push(new Worker(new URL('./scripted-worker.mjs', import.meta.url))) - 1],
  )
  onTestFinished(() => pool.close())
  function give(task: string, limit = 1) {
    const controller = new AbortController()
    let answer
    const started = new Promise((onProgress) => {
      answer = pool.run({ kind: 'task', task }, limit, { signal: controller.signal, onProgress })
    })
    return { answer, started, cancel: () => controller.abort() }
  }
  return { pool, workers, give }
}

it('starts threads only as work needs them, and no more than the limit', async () => {
  const { workers, give } = scriptedPool()
  expect(workers).toHaveLength(0)
  await give('answer', 3).answer
  await give('answer', 3).answer
  expect(workers).toHaveLength(1)
  const threads = await Promise.all(Array.from({ length: 20 }, () => give('answer', 3).answer))
  expect(new Set(threads).size).toBe(3)
})

it('carries bad input across with its fields', async () => {
  const error = await scriptedPool()
    .give('refuse')
    .answer.catch((thrown) => thrown)
  expect(error).toBeInstanceOf(InputError)
  expect(error.problems).toEqual([{ path: ['trades', 0], message: 'No.' }])
})

it('ends a thread that ignores Cancel, without making the caller wait for that', async () => {
  const { workers, give } = scriptedPool()
  const blocked = give('block')
  await blocked.started
  const ended = once(workers[0], 'exit')
  blocked.cancel()
  const first = await Promise.race([blocked.answer.catch((thrown) => thrown), ended])
  expect(first).toBeInstanceOf(Cancelled)
  await ended
  expect(await give('answer').answer).toBe(workers[1].threadId)
})

it('never starts a task that was cancelled in the queue', async () => {
  const { workers, give } = scriptedPool()
  const [first, dropped, last] = [give('answer'), give('exit'), give('answer')]
  dropped.cancel()
  await expect(dropped.answer).rejects.toThrow(Cancelled)
  expect(await last.answer).toBe(await first.answer)
  expect(workers).toHaveLength(1)
})

it('starts no thread once closed, since that would keep the process alive', async () => {
  const { pool, workers, give } = scriptedPool()
  const [held, queued] = [give('block'), give('answer')]
  await held.started
  pool.close()
  await Promise.all([held, queued].map(({ answer }) => expect(answer).rejects.toThrow(Cancelled)))
  expect(workers).toHaveLength(1)
})

it.each([
  ['exit', /stopped unexpectedly \(exit code 3\)/],
  ['throw', /stopped unexpectedly \(out of luck\)/],
])('says so when a thread dies by %s, and serves the queue with a new one', async (task, message) => {
  const { workers, give } = scriptedPool()
  const [doomed, next] = [give(task), give('answer')]
  await expect(doomed.answer).rejects.toThrow(Crashed)
  await expect(doomed.answer).rejects.toThrow(message)
  expect(await next.answer).toBe(workers[1].threadId)
})
