import { once } from 'node:events'
import { copyFileSync, readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { callAnalysis, setField } from '../schema/examples'
import { closeWindow, expectTitle, openFile, shownPrice, writeInto } from './desktop-steps'
import { expect, samplePath, test as base } from './harness'
import { needsPdfReader, pagesOf } from './pdf'
import { press } from './pricing-screens'

/** A server of the test's own, which counts the connections that reach it. */
const test = base.extend<{ server: { url: string; connections: number } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  server: async ({}, use) => {
    const listener = createServer((_request, response) => response.end()).listen(0, '127.0.0.1')
    await once(listener, 'listening')
    const server = { url: `http://127.0.0.1:${listener.address().port}/`, connections: 0 }
    listener.on('connection', () => server.connections++)
    await use(server)
    listener.close()
  },
})

const naming = (file) => setField(callAnalysis(), 'market.assets.0.history', { file })

test('the page is sandboxed, has no Node, and runs no script but its own', async ({ app, page }) => {
  const preferences = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  })
  const seen = await page.evaluate(async () => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))
    const { state } = await navigator.permissions.query({ name: 'geolocation' })
    return [
      typeof window.require,
      typeof window.process,
      'ran' in window,
      state,
      await Notification.requestPermission(),
    ]
  })
  expect(seen).toEqual(['undefined', 'undefined', false, 'denied', 'denied'])
  expect(app.errors.splice(0).join()).toContain('Content Security Policy')
})

test('the page cannot navigate, open a window or fetch', async ({ app, page, server }) => {
  const seen = await page.evaluate(async (url) => {
    const fetched = await fetch(url).then(
      () => true,
      () => false,
    )
    const opened = window.open(url) !== null
    location.href = url
    return { fetched, opened }
  }, server.url)
  expect(seen).toEqual({ fetched: false, opened: false })
  // Behind the page's policy, the session refuses too.
  const fromSession = await app.electron.evaluate(({ net }, url) => net.fetch(url).catch(String), server.url)
  expect(fromSession).toContain('ERR_BLOCKED_BY_CLIENT')
  const urls = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents().map((each) => each.getURL()),
  )
  expect(urls).toEqual(['app://quantoscope/index.html'])
  expect(server.connections).toBe(0)
  expect(app.errors.splice(0).join()).toContain('Content Security Policy')
})

test('the bridge refuses wrong arguments, paths, and any other sender', async ({ app, page, folder }) => {
  const path = writeInto(folder, 'private.json', callAnalysis())
  const answers = await page.evaluate(async (path) => {
    const bridge = window.quantoscope
    return [
      await bridge.saveExport({ name: 'x', format: 'sh', content: '' }).catch(String),
      await bridge.openAnalysis({ kind: 'file', path }).catch(String),
      (await bridge.openAnalysis({ kind: 'file', handle: path })).failure.message,
      (await bridge.request('read-analysis', { path }).outcome).failure.message,
    ]
  }, path)
  const causes = [
    /Refused saveExport/,
    /Refused openAnalysis/,
    /not a file that you chose/,
    /Refused request/,
  ]
  expect(answers).toEqual(causes.map((cause) => expect.stringMatching(cause)))

  const fromStranger = await app.electron.evaluate(async ({ app, BrowserWindow }) => {
    const preload = `${app.getAppPath()}/out/preload/index.cjs`
    const stranger = new BrowserWindow({ show: false, webPreferences: { preload } })
    await stranger.loadURL('data:text/html,')
    return stranger.webContents.executeJavaScript('quantoscope.recentFiles().catch(String)')
  })
  expect(fromStranger).toContain("the sender is not the app's page")
})

test('an analysis that names files reads them only with leave, and Save does not overwrite it', async ({
  app,
  folder,
}) => {
  const data = join(folder, 'positions.csv')
  copyFileSync(samplePath('F-simulated.csv'), data)
  symlinkSync(data, join(folder, 'harmless.csv'))
  const path = writeInto(folder, 'theirs.json', naming('harmless.csv'))
  await app.willPress('Cancel')
  await openFile(app, path)
  await expect.poll(() => app.questions()).toEqual([expect.stringContaining(data)])
  await expectTitle(app, 'Untitled')

  await app.willPress('Read the Files')
  await openFile(app, path)
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('Trades')
  await expect.poll(() => app.title()).toBe('theirs — Quantoscope')
  const mine = await app.willSave('mine.quantoscope')
  await app.menu('save')
  await expectTitle(app, 'mine')
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(naming('harmless.csv'))
  expect(JSON.parse(readFileSync(mine, 'utf8')).market.assets[0].history.data.source.name).toBe(
    'harmless.csv',
  )
})

test('a page printed to PDF is numbered, and reaches no script, file or server', async ({
  app,
  page,
  folder,
  server,
}) => {
  needsPdfReader()
  const secret = pathToFileURL(writeInto(folder, 'secret.txt', 'SECRET'))
  const content = `<!doctype html><title>Title</title><p style="break-after: page">First</p><p>Second</p>
    <script>document.write('SCRI' + 'PTED')</script><iframe src="${secret}"></iframe><img src="${server.url}">`
  const path = await app.willSave('page.pdf')
  const outcome = await page.evaluate(
    (content) => window.quantoscope.saveExport({ name: 'page', format: 'pdf', content }),
    content,
  )
  expect(outcome).toEqual({ ok: true, value: { fileName: 'page.pdf' } })
  const text = pagesOf(path).join('')
  expect(text).toMatch(/First[^]*Page 1 of 2[^]*Second[^]*Page 2 of 2/)
  expect(text).not.toMatch(/SECRET|SCRIPTED/)
  expect(server.connections).toBe(0)
})

test('a whole session asks nothing of the network, not even for a dictionary', async ({
  launch,
  folder,
  server,
}) => {
  const log = join(folder, 'net-log.json')
  const app = await launch({ args: [`--log-net-log=${log}`] })
  await press(app.page, 'Basket of five stocks')
  expect(await shownPrice(app)).toContain('±')
  await app.menu('trades')
  await app.page.getByLabel('Name', { exact: true }).pressSequentially(' mispeled wrds ')
  await app.willSave('page.pdf')
  await app.page.evaluate(() =>
    window.quantoscope.saveExport({ name: 'page', format: 'pdf', content: 'Text' }),
  )
  // One request on purpose, with the session's guard lifted, shows that the log would record others.
  await app.electron.evaluate(({ session }, url) => {
    const control = session.fromPartition('control')
    control.webRequest.onBeforeRequest(null)
    return control.fetch(url).catch(String)
  }, server.url)
  await app.willPress('Don’t Save')
  await closeWindow(app)
  await app.exited

  const { events } = JSON.parse(readFileSync(log, 'utf8'))
  const addresses = events.flatMap(({ params }) => params?.url ?? params?.address ?? [])
  expect([...new Set(addresses)]).toEqual([server.url])
  expect(server.connections).toBe(0)
})
