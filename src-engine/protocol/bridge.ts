import type { Problem } from '../base/errors'
import type { Analysis } from '../schema/analysis'
import type { Progress } from '../schema/results/row'
import type { ChosenFile, EngineAnswers, EngineInput, EngineRequestName } from './requests'

/** A serialisable error. An `Error` loses its fields between processes, so failures travel as data. */
export interface Failure {
  /**
   * `input`: the user can correct it. `cancelled`: the user stopped it or dismissed a dialog; nothing to show.
   * `crashed`: the engine or a worker died and is replaced; asking again is safe. `internal`: a fault of ours.
   */
  kind: 'input' | 'cancelled' | 'crashed' | 'internal'
  /** Whole sentences, ready to show to the user. */
  message: string
  /** By field. Empty unless the kind is `input`. */
  problems: Problem[]
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure }

export interface PendingRequest<T> {
  /** Never rejects. */
  outcome: Promise<Outcome<T>>
  /** Settles `outcome` as `cancelled`, and stops the work. */
  cancel(): void
}

export interface Sample {
  id: string
  title: string
  description: string
}

export interface RecentFile {
  handle: string
  name: string
  folder: string
}

/** Work that was unsaved when the app last stopped. `keptAt` is an ISO time stamp. */
export interface Recovery {
  name: string
  keptAt: string
}

export type AnalysisSource =
  | { kind: 'dialog' }
  /** A recent file, a dropped one, or one that the system asked the app to open. */
  | { kind: 'file'; handle: string }
  | { kind: 'sample'; id: string }
  | { kind: 'recovery' }

export interface OpenedAnalysis {
  /** Its shape is checked and its market data embedded. It may still be work in progress. */
  analysis: Analysis
  /** The file that Save will write to. Absent for a sample, and for recovered work that never had one. */
  fileName?: string
  /** True for recovered work, which no file holds yet. */
  edited: boolean
  /** For a sample that has them: the files that carry its market on to the next day. */
  nextDayFiles?: ChosenFile[]
}

export const SCREENS = ['home', 'market', 'models', 'trades', 'results', 'risk', 'report'] as const

/** What the native menu and the system ask of the window. Before `new` and `open`, the window calls `askToSave`. */
export type Command =
  | { type: 'new' | 'save' | 'save-as' | 'import' | 'export' | 'undo' | 'redo' | 'run' | 'cancel' }
  | { type: 'open'; source: AnalysisSource }
  | { type: 'show'; screen: (typeof SCREENS)[number] }
  /** The user is closing the window and chose Save: call `saveAnalysis`, and on success `closeWindow`. */
  | { type: 'save-and-close' }

export const EXPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv', 'png', 'svg'] as const

export interface Export {
  /** The name to suggest, without an extension. */
  name: string
  format: (typeof EXPORT_FORMATS)[number]
  /** Text is written as UTF-8. For `pdf` this is a self-contained HTML page, which is printed without scripts. */
  content: Uint8Array | string
}

/** `window.quantoscope`: all that the window can do beyond drawing. Arguments must be plain data, not Vue proxies. */
export interface Bridge {
  request<N extends EngineRequestName>(
    name: N,
    input: EngineInput<N>,
    onProgress?: (progress: Progress) => void,
  ): PendingRequest<EngineAnswers[N]>

  /** Shows the system's dialog for market files or trade lists. Empty when it is dismissed. */
  chooseFiles(purpose: 'market' | 'trades'): Promise<ChosenFile[]>
  /** The files of the latest drop on the page. Call it from a `drop` handler. */
  droppedFiles(): Promise<ChosenFile[]>
  /** The clipboard's text as a file to import. Undefined unless it has two lines or more, as a table does. */
  pastedTable(): Promise<ChosenFile | undefined>

  samples(): Promise<Sample[]>
  recentFiles(): Promise<RecentFile[]>
  recovery(): Promise<Recovery | undefined>
  discardRecovery(): Promise<void>

  /** Forgets the current file and its unsaved work. */
  newAnalysis(): Promise<void>
  /** On a failure the current file stays current. */
  openAnalysis(source: AnalysisSource): Promise<Outcome<OpenedAnalysis>>
  /** Asks for a file when there is none yet, or for `save-as`. Success clears the edited mark and the draft. */
  saveAnalysis(analysis: Analysis, mode: 'save' | 'save-as'): Promise<Outcome<{ fileName: string }>>
  /** Call as soon as it changes. It marks the title and makes closing ask; false drops the draft. */
  setEdited(edited: boolean): Promise<void>
  /** Autosaves unsaved work for recovery after a crash. Call it within a second or so of each edit. */
  keepDraft(analysis: Analysis): Promise<Outcome<void>>
  /** The system's question about unsaved changes. Answers `discard` without asking when there are none. */
  askToSave(): Promise<'save' | 'discard' | 'cancel'>
  closeWindow(): Promise<void>

  /** Asks where to save, and writes the file atomically. */
  saveExport(file: Export): Promise<Outcome<{ fileName: string }>>
  /** Tab-separated text pastes into a spreadsheet as cells. */
  copyText(text: string): Promise<void>

  /** Commands that came before the first listener are delivered to it. Returns a function that stops listening. */
  onCommand(listener: (command: Command) => void): () => void
}

declare global {
  interface Window {
    quantoscope: Bridge
  }
}
