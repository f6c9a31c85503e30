import { callAnalysis, endlessAnalysis } from '../schema/examples'
import { expectTitle, openFile, setStrike, shownPrice, strikeField, writeInto } from './desktop-steps'
import { expect, test, type App } from './harness'

const enginePids = (app: App) =>
  app.electron.evaluate(({ app }) =>
    app.getAppMetrics().flatMap(({ name, pid }) => (name === 'Quantoscope engine' ? pid : [])),
  )

async function startEndlessRun(app: App) {
  await openFile(app, writeInto(app.folder, 'endless.json', endlessAnalysis()))
  await expectTitle(app, 'endless')
  await setStrike(app, '110')
  await app.menu('run')
  await expect(
    app.page
      .getByRole('main')
      .getByText(/6\.0\d+ ± /)
      .first(),
  ).toBeVisible()
}

async function expectNothingLostAndEngineBack(app: App) {
  await expect(await strikeField(app)).toHaveValue('110')
  await app.willPress('Don’t Save')
  await openFile(app, writeInto(app.folder, 'call.json', callAnalysis()))
  await expectTitle(app, 'call')
  await app.menu('run')
  expect(await shownPrice(app)).toBe('10.450584')
}

test('Cancel ends a run, and the same engine takes the next', async ({ app, page }) => {
  await startEndlessRun(app)
  const before = await enginePids(app)
  await app.menu('cancel')
  await expect(page.getByRole('progressbar')).toHaveCount(0)
  await expectNothingLostAndEngineBack(app)
  expect(before).toHaveLength(1)
  expect(await enginePids(app)).toEqual(before)
})

test('when the engine is killed in a run, the app says so, starts another and loses nothing', async ({
  app,
  page,
}) => {
  await startEndlessRun(app)
  const [pid] = await enginePids(app)
  process.kill(pid, 'SIGKILL')
  await expect(page.getByText(/The engine stopped unexpectedly/).first()).toBeVisible()
  await expectNothingLostAndEngineBack(app)
  expect(await enginePids(app)).not.toContain(pid)
})

/** A thread cannot be killed from outside its process. This wraps the real engine, and does it on a signal. */
const ENGINE_WITH_KILL_SWITCH = `
const threads = require('node:worker_threads')
let newest
threads.Worker = class extends threads.Worker {
  constructor(...values) { super(...values); newest = this }
}
process.on('SIGUSR2', () => newest.terminate())
require(process.env.REAL_ENGINE)`

test('when a worker is killed in a run, the app says so and loses nothing', async ({ app, page, folder }) => {
  test.skip(process.platform === 'win32', 'Windows has no such signal.')
  const wrapper = writeInto(folder, 'engine.cjs', ENGINE_WITH_KILL_SWITCH)
  await app.electron.evaluate(({ utilityProcess }, wrapper) => {
    const { fork } = utilityProcess
    utilityProcess.fork = (real, words, options) =>
      fork(wrapper, words, { ...options, env: { ...process.env, REAL_ENGINE: real } })
  }, wrapper)
  await expect.poll(() => enginePids(app)).toHaveLength(1)
  process.kill((await enginePids(app))[0], 'SIGKILL')
  await expect.poll(() => enginePids(app)).toEqual([])

  await startEndlessRun(app)
  // A thread that is still starting holds no work yet, and is replaced without a word.
  await expect(async () => {
    process.kill((await enginePids(app))[0], 'SIGUSR2')
    const message = page.getByText(/A worker thread of the engine stopped unexpectedly/).first()
    await expect(message).toBeVisible({ timeout: 3000 })
  }).toPass({ timeout: 60_000 })
  await expectNothingLostAndEngineBack(app)
})
