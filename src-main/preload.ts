// The preload script. It runs sandboxed, in an isolated world, and exposes only the bridge to the page.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge, Command, Outcome } from '../src-engine/protocol/bridge'
import type { Progress } from '../src-engine/schema/results/row'
import type { CallAnswer, CallArguments, CallName, DroppedFile } from './calls'

function call<N extends CallName>(name: N, ...values: CallArguments<N>): Promise<CallAnswer<N>> {
  return ipcRenderer.invoke(name, ...values)
}

/** Arguments that cannot be cloned are a bug, reported to the page as an internal failure. */
function failed(error: Error): Outcome<never> {
  return { ok: false, failure: { kind: 'internal', message: error.message, problems: [] } }
}

const progressListeners = new Map<number, (progress: Progress) => void>()
let lastRequest = 0
ipcRenderer.on('progress', (_event, id: number, progress: Progress) => progressListeners.get(id)?.(progress))

const request: Bridge['request'] = (name, input, onProgress) => {
  const id = ++lastRequest
  if (onProgress) progressListeners.set(id, onProgress)
  const outcome = (async () => call('request', id, name, input))()
    .catch(failed)
    .finally(() => progressListeners.delete(id))
  const cancel = (): void => {
    progressListeners.delete(id)
    void call('cancel', id)
  }
  return { outcome: outcome as Promise<Outcome<never>>, cancel }
}

// Paths are taken from the browser's own drop event, never from the page, which could make one up.
let dropped: File[] = []
window.addEventListener('drop', (event) => (dropped = [...(event.dataTransfer?.files ?? [])]), true)

async function describeDropped(file: File): Promise<DroppedFile> {
  // Electron before version 29 has no `webUtils`, and puts the path on the file.
  const path = webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path
  return path ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
}

function onCommand(listener: (command: Command) => void): () => void {
  const forward = (_event: unknown, command: Command): void => listener(command)
  ipcRenderer.on('command', forward)
  void call('listenForCommands')
  return () => void ipcRenderer.off('command', forward)
}

const bridge: Bridge = {
  request,
  chooseFiles: (purpose) => call('chooseFiles', purpose),
  droppedFiles: async () => call('acceptDrop', await Promise.all(dropped.map(describeDropped))),
  pastedTable: () => call('pastedTable'),
  samples: () => call('samples'),
  recentFiles: () => call('recentFiles'),
  recovery: () => call('recovery'),
  discardRecovery: () => call('discardRecovery'),
  newAnalysis: () => call('newAnalysis'),
  openAnalysis: (source) => call('openAnalysis', source),
  saveAnalysis: (analysis, mode) => call('saveAnalysis', analysis, mode),
  setEdited: (edited) => call('setEdited', edited),
  keepDraft: (analysis) => call('keepDraft', analysis),
  askToSave: () => call('askToSave'),
  closeWindow: () => call('closeWindow'),
  saveExport: (file) => call('saveExport', file),
  copyText: (text) => call('copyText', text),
  onCommand,
}
contextBridge.exposeInMainWorld('quantoscope', bridge)
