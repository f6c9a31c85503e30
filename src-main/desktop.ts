import { basename, dirname, join } from 'node:path'
import { app, clipboard, type BrowserWindow } from 'electron'
import { SAMPLES } from '../resources/samples'
import { captureOutcome } from '../src-engine/host/outcome'
import { APP_ORIGIN, serveRenderer } from './app-protocol'
import { ChosenFiles } from './chosen-files'
import { Dialogs } from './dialogs'
import { Document, type DocumentServices } from './document'
import { Drafts } from './drafts'
import { EngineSupervisor } from './engine-supervisor'
import { saveExport } from './exports'
import { installMenu } from './menu'
import { PageLink } from './page-link'
import { RecentFiles } from './recent-files'
import { serveCalls, type CallHandlers } from './serve-calls'
import { createWindow, showTitle } from './window'

interface Parts extends DocumentServices {
  window: BrowserWindow
  link: PageLink
  document: Document
}

function assemble(window: BrowserWindow): Parts {
  const userData = app.getPath('userData')
  const services: DocumentServices = {
    engine: new EngineSupervisor(),
    dialogs: new Dialogs(window),
    files: new ChosenFiles(join(userData, 'dropped')),
    recent: new RecentFiles(join(userData, 'recent-files.json')),
    drafts: new Drafts(join(userData, 'drafts')),
    onChange: (origin, edited) => showTitle(window, origin, edited),
  }
  const link = new PageLink(window.webContents, services.engine)
  return { ...services, window, link, document: new Document(services) }
}

function callHandlers({ window, link, document, dialogs, files, recent }: Parts): CallHandlers {
  return {
    request: (id, name, input) =>
      link.request(id, { kind: 'request', name, input, files: files.pathsByHandle() }),
    cancel: (id) => link.cancel(id),
    listenForCommands: () => link.startCommands(),
    chooseFiles: async (purpose) => (await dialogs.chooseImports(purpose)).map((path) => files.grant(path)),
    acceptDrop: (dropped) => Promise.all(dropped.map((file) => files.grantDropped(file))),
    pastedTable: async () => files.grantPasted(await clipboard.readText()),
    samples: () => SAMPLES,
    recentFiles: () =>
      recent.paths.map((path) => ({
        handle: files.grant(path).handle,
        name: basename(path),
        folder: dirname(path),
      })),
    recovery: () => document.recovery(),
    discardRecovery: () => document.discardRecovery(),
    newAnalysis: () => document.reset(),
    openAnalysis: (source) => captureOutcome(() => document.open(source)),
    saveAnalysis: (analysis, mode) => captureOutcome(() => document.save(analysis, mode)),
    setEdited: (edited) => document.setEdited(edited),
    keepDraft: (analysis) => captureOutcome(() => document.keepDraft(analysis)),
    askToSave: () => document.askToSave(),
    closeWindow: () => window.close(),
    saveExport: (file) => captureOutcome(() => saveExport(file, dialogs)),
    copyText: (text) => clipboard.writeText(text),
  }
}

function askBeforeClosing({ window, link, document }: Parts): void {
  let asking = false
  window.on('close', async (event) => {
    if (!document.edited) return
    event.preventDefault()
    if (asking) return
    asking = true
    const answer = await document.askToSave()
    asking = false
    if (answer === 'save') link.send({ type: 'save-and-close' })
    if (answer === 'discard') await document.reset().then(() => window.destroy())
  })
}

/** After a reload or a renderer crash, the new page starts empty and offers to recover the draft. */
function handlePageLoss({ window, link, document, dialogs }: Parts): void {
  const forgetPage = (): void => {
    link.reset()
    void document.abandon()
  }
  window.webContents.on('did-navigate', forgetPage)
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return
    forgetPage()
    await dialogs.warn(
      'The window stopped unexpectedly.',
      'It will start again and offer back any unsaved work.',
    )
    if (!window.isDestroyed()) window.webContents.reload()
  })
}

/** Opens the app's one window. Returns a function that brings it forward and opens an analysis in it. */
export function startDesktop(): (path?: string) => void {
  const parts = assemble(createWindow())
  const { window, link, engine, files, recent } = parts
  const openPath = (path: string): void =>
    link.send({ type: 'open', source: { kind: 'file', handle: files.grant(path).handle } })

  recent.onChange = () => installMenu(recent, { send: (command) => link.send(command), openPath })
  recent.onChange()
  serveRenderer(window.webContents.session)
  serveCalls(window.webContents, callHandlers(parts))
  askBeforeClosing(parts)
  handlePageLoss(parts)
  window.on('closed', () => app.quit())
  app.on('quit', () => files.removeCopies())
  void window.loadURL(`${APP_ORIGIN}/index.html`)
  engine.start()

  return (path) => {
    if (window.isMinimized()) window.restore()
    window.focus()
    if (path !== undefined) openPath(path)
  }
}
