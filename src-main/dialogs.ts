import { existsSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron'
import { Cancelled } from '../src-engine/base/errors'

export const ANALYSIS_FILES: FileFilter = {
  name: 'Quantoscope analysis',
  extensions: ['quantoscope', 'json'],
}
const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] }
const IMPORTS = {
  market: { name: 'Market data', extensions: ['csv', 'tsv', 'txt', 'dat', 'xlsx'] },
  trades: { name: 'Trade list', extensions: ['csv', 'tsv', 'txt', 'xlsx'] },
} satisfies Record<string, FileFilter>

const MAX_FILES_PER_DIALOG = 15

/** Sanitises a name to be a valid file name on every system. */
function fileNameFor(name: string): string {
  return (
    name
      .replace(/[\p{C}/\\:*?"<>|]+/gu, ' ')
      .replace(/^[. ]+|[. ]+$/g, '')
      .slice(0, 80) || 'Untitled'
  )
}

/** Escapes control characters, line breaks and bidirectional marks, with which a path could be spoofed. */
function visible(path: string): string {
  return path.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`)
}

/** The system's dialogs. Those that need an answer to go on throw `Cancelled` without one. */
export class Dialogs {
  private lastFolder?: string

  constructor(private readonly window: BrowserWindow) {}

  chooseImports(purpose: keyof typeof IMPORTS): Promise<string[]> {
    return this.choose(IMPORTS[purpose], purpose === 'market')
  }

  async chooseAnalysis(): Promise<string> {
    const [path] = await this.choose(ANALYSIS_FILES, false)
    if (path === undefined) throw new Cancelled()
    return path
  }

  /** A file to write, ending in one of the filter's extensions. */
  async chooseDestination(name: string, filter: FileFilter, folder = this.lastFolder): Promise<string> {
    const [usual] = filter.extensions
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(folder ?? app.getPath('documents'), `${fileNameFor(name)}.${usual}`),
      filters: [filter],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled || !filePath) throw new Cancelled()
    this.lastFolder = dirname(filePath)
    if (filter.extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath
    // The system confirmed overwriting the name as typed, not the name with the extension added.
    const completed = `${filePath}.${usual}`
    if (existsSync(completed))
      await this.confirm(`Replace ${basename(completed)}?`, 'It already exists.', 'Replace')
    return completed
  }

  async askToSave(name: string): Promise<'save' | 'discard' | 'cancel'> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message: `Save the changes to ${name}?`,
      detail: 'They will be lost if you do not.',
      buttons: ['Save', 'Don’t Save', 'Cancel'],
      defaultId: 0,
      cancelId: 2,
      noLink: true,
    })
    return (['save', 'discard', 'cancel'] as const)[response]
  }

  /** Shows every path, a screenful at a time, so that none can hide at the end of a long list. */
  async confirmReading(analysisName: string, paths: string[]): Promise<void> {
    const count = paths.length === 1 ? 'a file' : `${paths.length} files`
    for (let first = 0; first < paths.length; first += MAX_FILES_PER_DIALOG) {
      const shown = paths.slice(first, first + MAX_FILES_PER_DIALOG)
      const part = shown.length < paths.length ? ` (${first + 1} to ${first + shown.length})` : ''
      await this.confirm(
        `${visible(analysisName)} asks to read ${count} on this computer${part}.`,
        `${shown.map(visible).join('\n')}\n\nWhat is read becomes part of the analysis and of its reports.`,
        'Read the Files',
      )
    }
  }

  async warn(message: string, detail: string): Promise<void> {
    await dialog.showMessageBox(this.window, { type: 'warning', message, detail, buttons: ['OK'] })
  }

  async confirm(message: string, detail: string, action: string): Promise<void> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message,
      detail,
      buttons: [action, 'Cancel'],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    })
    if (response !== 0) throw new Cancelled()
  }

  private async choose(filter: FileFilter, several: boolean): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.lastFolder,
      filters: [filter, ALL_FILES],
      properties: several ? ['openFile', 'multiSelections'] : ['openFile'],
    })
    if (canceled || filePaths.length === 0) return []
    this.lastFolder = dirname(filePaths[0])
    return filePaths
  }
}
