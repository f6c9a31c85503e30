import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT_FLAGS } from '../../scripts/electron-runtime.mjs'
import { digitsOf, quantoscope } from '../built'
import { callAnalysis } from '../schema/examples'
import {
  closeWindow,
  expectTitle,
  openFile,
  setStrike,
  shownPrice,
  strikeField,
  writeInto,
} from './desktop-steps'
import { expect, PROJECT, test } from './harness'
import { press } from './pricing-screens'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))
const strikeIn = (path) => readJson(path).trades[0].strike

function drafts(folder) {
  const place = join(folder, 'profile', 'drafts')
  const names = existsSync(place) ? readdirSync(place) : []
  return names.filter((name) => name.endsWith('.json')).map((name) => join(place, name))
}

/** Starts the app on a file, as a double click does, and changes the strike to 110. */
async function editedBook(launch, folder) {
  const path = writeInto(folder, 'book.quantoscope', callAnalysis())
  const app = await launch({ args: [path] })
  await expectTitle(app, 'book')
  await setStrike(app, '110')
  return { app, path }
}

test('a saved sample opens elsewhere with its results, and runs on the command line to the same digits', async ({
  launch,
  folder,
}) => {
  const app = await launch()
  await press(app.page, 'Basket of five stocks')
  await expect(app.page.getByRole('table', { name: 'Prices' })).toBeVisible()
  await expect(app.page.getByRole('progressbar')).toHaveCount(0)
  const price = await shownPrice(app)
  const typed = await app.willSave('Five stocks')
  await app.menu('save')
  await expectTitle(app, 'Five stocks')
  await app.kill()

  const moved = join(folder, 'moved.quantoscope')
  renameSync(`${typed}.quantoscope`, moved)
  const { market, saved } = readJson(moved)
  expect(market.assets.map(({ history }) => history.data.values.length > 200)).toEqual(Array(5).fill(true))
  expect(digitsOf(JSON.parse(quantoscope('run', moved, '--json').stdout))).toEqual(digitsOf(saved.run.result))

  const again = await launch({ args: [moved] })
  await expectTitle(again, 'moved')
  expect(await shownPrice(again)).toBe(price)
  await expect(again.page.getByText('Stale')).toHaveCount(0)
})

test('Save writes in place, Save As moves on, and both files are recent at the next start', async ({
  launch,
  folder,
}) => {
  const { app, path } = await editedBook(launch, folder)
  await app.menu('save')
  await expectTitle(app, 'book')
  await setStrike(app, '120')
  const copy = await app.willSave('copy.quantoscope')
  await app.menu('save-as')
  await expectTitle(app, 'copy')
  expect([strikeIn(path), strikeIn(copy)]).toEqual([110, 120])
  await closeWindow(app)
  await app.exited

  const again = await launch()
  const inMenu = await again.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .getMenuItemById('recent')
      .submenu.items.map(({ label }) => label),
  )
  expect(inMenu.slice(0, 2)).toEqual([copy, path])
  await again.page.getByRole('button', { name: /^book\.quantoscope/ }).click()
  await expectTitle(again, 'book')
  await expect(await strikeField(again)).toHaveValue('110')
})

test('closing with changes asks: Cancel stays, and Save saves and leaves', async ({ launch, folder }) => {
  const { app, path } = await editedBook(launch, folder)
  await app.willPress('Cancel')
  await closeWindow(app)
  await expect.poll(() => app.questions()).toEqual([expect.stringContaining('Save the changes to book?')])
  await expectTitle(app, 'book •')
  await app.willPress('Save')
  await closeWindow(app)
  await app.exited
  expect([strikeIn(path), drafts(folder)]).toEqual([110, []])
})

test('closing without saving leaves the file, and nothing to recover', async ({ launch, folder }) => {
  const { app, path } = await editedBook(launch, folder)
  await expect.poll(() => drafts(folder)).toHaveLength(1)
  await app.willPress('Don’t Save')
  await closeWindow(app)
  await app.exited
  expect([strikeIn(path), drafts(folder)]).toEqual([100, []])
})

test('after a kill, and after another, the unsaved work is offered back and saves to its file', async ({
  launch,
  folder,
}) => {
  const { app, path } = await editedBook(launch, folder)
  await expect.poll(() => drafts(folder).map(strikeIn)).toEqual([110])
  let current = app
  for (let kills = 0; kills < 2; kills++) {
    await current.kill()
    current = await launch()
    await press(current.page, 'Recover')
    await expectTitle(current, 'book •')
  }
  expect(strikeIn(path)).toBe(100)
  await current.menu('save')
  await expectTitle(current, 'book')
  expect(strikeIn(path)).toBe(110)
  await expect.poll(() => drafts(folder)).toEqual([])
})

test('a crashed page starts again and offers the work back', async ({ launch, folder }) => {
  const { app } = await editedBook(launch, folder)
  await expect.poll(() => drafts(folder)).toHaveLength(1)
  await app.electron.evaluate(({ webContents }) => {
    const [page] = webContents.getAllWebContents()
    process.kill(page.getOSProcessId(), 'SIGKILL')
    return new Promise((resolve) => page.once('did-finish-load', () => resolve(true)))
  })
  // Playwright cannot reach a page that has crashed, so the main process reads it.
  const pageText = () =>
    app.electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents()[0].executeJavaScript('document.body.innerText'),
    )
  await expect.poll(pageText).toMatch(/book was kept/)
  expect(await app.questions()).toEqual([expect.stringContaining('stopped unexpectedly')])
})

test('a damaged or newer file is refused and untouched, and the open analysis stays current', async ({
  launch,
  folder,
}) => {
  const { app, path } = await editedBook(launch, folder)
  const refused = [
    { text: JSON.stringify(callAnalysis()).slice(0, 150), message: /is damaged/ },
    { text: JSON.stringify(callAnalysis({ version: 3 })), message: /from a newer Quantoscope/ },
    { text: JSON.stringify(callAnalysis({ setings: {} })), message: /unknown field "setings"/ },
  ]
  const paths = refused.map(({ text }, i) => writeInto(folder, `refused-${i}.json`, text))
  for (const [i, { message }] of refused.entries()) {
    await app.willPress('Don’t Save')
    await openFile(app, paths[i])
    await expect(app.page.getByText(message)).toBeVisible()
  }
  await app.menu('save')
  await expectTitle(app, 'book')
  expect(strikeIn(path)).toBe(110)
  expect(paths.map((each) => readFileSync(each, 'utf8'))).toEqual(refused.map(({ text }) => text))
})

test('a save that fails says why, and the window stays open with its changes', async ({ launch, folder }) => {
  const share = join(folder, 'share')
  mkdirSync(share)
  const app = await launch({ args: [writeInto(share, 'book.json', callAnalysis())] })
  await expectTitle(app, 'book')
  await setStrike(app, '110')
  rmSync(share, { recursive: true })
  await app.willPress('Save')
  await closeWindow(app)
  await expect(app.page.getByText(/Cannot write .*book\.json/)).toBeVisible()
  await expectTitle(app, 'book •')
})

test('a second start hands its file to the running app', async ({ app, folder }) => {
  writeInto(folder, 'second.quantoscope', callAnalysis())
  const words = [PROJECT, ...ROOT_FLAGS, `--user-data-dir=${join(folder, 'profile')}`, 'second.quantoscope']
  const [status] = await once(
    spawn(process.env.QUANTOSCOPE_ELECTRON, words, { cwd: folder, stdio: 'ignore' }),
    'exit',
  )
  expect(status).toBe(0)
  await expectTitle(app, 'second')
})
