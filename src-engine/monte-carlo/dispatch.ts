// Hands a job's chunks to threads and yields their results in order. Only the timing depends on the clock here.
import { listOf } from '../base/collections'
import { Cancelled } from '../base/errors'
import { generateChunks, type Chunk } from './chunks'
import type { PricingContext } from './context'
import type { SimulationJob } from './job'
import { runTask, type Task, type TaskResult } from './task'

/** A run shorter than this is over before other threads could help. */
const SINGLE_THREAD_SECONDS = 0.05
const TASK_SECONDS = 0.025
const PAUSE_SECONDS = 0.02
/** Set-up grows with the cube of the dimension, and past this could hold up a request to cancel. */
const SLOW_SETUP_DIMENSION = 300
/** Values, over all scenarios and payoffs, that one chunk may compute on the calling thread. */
const SLOW_CHUNK_VALUES = 2 ** 21

let jobs = 0
let lastPause = -Infinity

/** Yields to the event loop every few milliseconds, and throws `Cancelled` if the work has been cancelled. */
export async function yieldAndCheckCancel(context: PricingContext): Promise<void> {
  if (Math.abs(context.now() - lastPause) > PAUSE_SECONDS) {
    await context.pause()
    lastPause = context.now()
  }
  if (context.signal?.aborted) throw new Cancelled()
}

function isHeavy({ layout, problem, scenarios }: SimulationJob): boolean {
  const { sampler } = layout.sampling
  const cubic = problem.construction === 'pca' || sampler === 'spherical' || sampler === 'systematic'
  const values = layout.dimension * layout.width * scenarios.length * problem.payoffs.length
  return (
    layout.dimension > (cubic ? SLOW_SETUP_DIMENSION : 10 * SLOW_SETUP_DIMENSION) ||
    values > SLOW_CHUNK_VALUES
  )
}

export interface Finished {
  task: Task
  result: TaskResult
}

/** `wanted` is asked afresh for each task. Leaving the loop early abandons the tasks still under way. */
export async function* dispatch(
  job: SimulationJob,
  context: PricingContext,
  wanted: () => number[],
): AsyncGenerator<Finished> {
  const chunks = generateChunks(job.layout)
  const started = context.now()
  let pathsDone = 0

  /** As many chunks as should take about `TASK_SECONDS`, and none past a checkpoint. */
  const nextTask = (id: string, threads: number): Task | undefined => {
    const budget = (pathsDone * TASK_SECONDS) / threads / Math.max(context.now() - started, 1e-9)
    const taken: Chunk[] = []
    for (let paths = 0; paths <= budget && !taken.at(-1)?.checkpoint;) {
      const { value: chunk } = chunks.next()
      if (!chunk) break
      taken.push(chunk)
      paths += chunk.units * chunk.points
    }
    return taken.length > 0 ? { id, job, chunks: taken, wanted: wanted() } : undefined
  }
  const finished = (task: Task, result: TaskResult): Finished => {
    for (const { units, points } of task.chunks) pathsDone += units * points
    return { task, result }
  }

  const { pool, signal = new AbortController().signal } = context
  const ownId = String(jobs++)
  // The pool's threads also serve other callers, whose counters could collide with ours, so there the job's JSON is its id.
  let sharedId: string | undefined
  let ready: Promise<unknown> | undefined
  let poolHasAnswered = false
  while (!pool || !(poolHasAnswered || isHeavy(job))) {
    await yieldAndCheckCancel(context)
    const task = nextTask(ownId, 1)
    if (!task) return
    yield finished(task, runTask(task))
    if (!pool || sharedId || context.now() - started < SINGLE_THREAD_SECONDS) continue
    // The work goes on here while the threads start and build the job, so that no run waits for them.
    const empty: Task = { id: (sharedId = JSON.stringify(job)), job, chunks: [], wanted: [] }
    ready = Promise.all(listOf(pool.threads, () => pool.run(empty, signal)))
    const handOver = (): void => void (poolHasAnswered = true)
    ready.then(handOver, handOver)
  }

  // A thread that died as it started fails the run here.
  await ready
  sharedId ??= JSON.stringify(job)
  const underWay: Promise<Finished>[] = []
  for (;;) {
    // Each thread has a task in hand and one waiting, so none idles while results are merged.
    while (underWay.length < 2 * pool.threads) {
      const task = nextTask(sharedId, pool.threads)
      if (!task) break
      const promise = pool.run(task, signal).then((result) => finished(task, result as TaskResult))
      promise.catch(() => undefined) // An abandoned task's failure concerns no one.
      underWay.push(promise)
    }
    const oldest = underWay.shift()
    if (!oldest) return
    yield await oldest
    if (signal.aborted) throw new Cancelled()
  }
}
