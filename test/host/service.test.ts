import { Worker } from 'node:worker_threads'
import { expect, it, onTestFinished } from 'vitest'
import { Cancelled } from '../../src-engine/base/errors'
import { Crashed } from '../../src-engine/host/outcome'
import { EngineService } from '../../src-engine/host/service'
import { built } from '../built'
import { CALL_PRICE, callAnalysis, endlessAnalysis, setField } from '../schema/examples'

function engine() {
  const workers: Worker[] = []
  const service = new EngineService(() => workers[workers.push(new Worker(built('engine/worker.cjs'))) - 1])
  onTestFinished(() => service.close())
  function run(analysis) {
    const controller = new AbortController()
    const updates = []
    const call = { signal: controller.signal, onProgress: (progress) => updates.push(progress) }
    const answer = service.serve({ kind: 'request', name: 'run', input: { analysis }, files: {} }, call)
    return { answer, updates, cancel: () => controller.abort() }
  }
  const priceOf = async (analysis) => (await run(analysis).answer).results[0].price.value
  return { workers, run, priceOf }
}

const PATIENTLY = { timeout: 60_000 }

it('refuses a request by the path that the forms know', async () => {
  const { answer } = engine().run(setField(callAnalysis(), 'trades.0.strike', -1))
  await expect(answer).rejects.toMatchObject({ problems: [{ path: ['trades', 0, 'strike'] }] })
})

it('reads no file that the user did not choose', async () => {
  const file = new URL('../../resources/samples/F-simulated.csv', import.meta.url).pathname
  const { answer } = engine().run(setField(callAnalysis(), 'market.assets.0.history', { file }))
  await expect(answer).rejects.toThrow(/is not a file that you chose/)
})

it('calibrates again for a new model or market, but not for a new strike', async () => {
  const { run } = engine()
  async function calibrates(path, value) {
    const { answer, updates } = run(setField(callAnalysis(), path, value))
    await answer
    return updates.some(({ label }) => label === 'Calibrating')
  }
  expect(await calibrates('trades.0.strike', 100)).toBe(true)
  expect(await calibrates('trades.0.strike', 110)).toBe(false)
  expect(await calibrates('models.0.factors.A.vol', 0.3)).toBe(true)
  expect(await calibrates('market.rate', 0.04)).toBe(true)
})

it('streams a narrowing interval, answers others meanwhile, and stops on Cancel', async () => {
  const { run, priceOf } = engine()
  const { answer, updates, cancel } = run(endlessAnalysis())
  const estimates = () => updates.flatMap(({ running }) => running ?? [])
  await expect.poll(() => estimates().at(-1)?.paths > 4 * estimates()[0]?.paths, PATIENTLY).toBe(true)
  expect(estimates().at(-1).price.halfWidth).toBeLessThan(estimates()[0].price.halfWidth)
  expect(await priceOf(callAnalysis())).toBeCloseTo(CALL_PRICE, 9)
  cancel()
  await expect(answer).rejects.toThrow(Cancelled)
})

it.each([
  ['holds the request', 0],
  ['simulates', -1],
])('says so when the worker that %s is killed, and prices again', async (_, victim) => {
  const { workers, run, priceOf } = engine()
  const { answer } = run(endlessAnalysis())
  let failure
  answer.catch((thrown) => (failure = thrown))
  await expect.poll(() => workers.length, PATIENTLY).toBe(3)
  // A thread that is still starting holds no work yet, and is replaced without a word.
  const afterKill = () =>
    workers
      .at(victim)
      .terminate()
      .then(() => failure)
  await expect.poll(afterKill, PATIENTLY).toBeInstanceOf(Crashed)
  expect(await priceOf(callAnalysis())).toBeCloseTo(CALL_PRICE, 9)
})
