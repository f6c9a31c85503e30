import { basename, dirname, parse } from 'node:path'
import { loadSampleFile, nextDayFiles } from '../resources/samples'
import { InputError } from '../src-engine/base/errors'
import { writeAtomically } from '../src-engine/host/files'
import type { AnalysisOnDisk } from '../src-engine/host/requests'
import type { AnalysisSource, OpenedAnalysis, Recovery } from '../src-engine/protocol/bridge'
import type { Analysis } from '../src-engine/schema/analysis'
import { analysisText } from './analysis-text'
import type { ChosenFiles } from './chosen-files'
import { ANALYSIS_FILES, type Dialogs } from './dialogs'
import { UNTITLED, type Drafts, type Origin } from './drafts'
import type { EngineSupervisor } from './engine-supervisor'
import type { RecentFiles } from './recent-files'

export interface DocumentServices {
  engine: EngineSupervisor
  dialogs: Dialogs
  files: ChosenFiles
  recent: RecentFiles
  drafts: Drafts
  onChange(origin: Origin, edited: boolean): void
}

/** Which file the window's analysis belongs to, and whether it has changes. The analysis itself lives in the window. */
export class Document {
  edited = false
  private origin = UNTITLED

  constructor(private readonly services: DocumentServices) {}

  /** Resets to an untitled document and deletes the draft. The user has agreed to lose unsaved work. */
  reset(): Promise<void> {
    return this.setOrigin(UNTITLED)
  }

  /** Resets after the window lost its analysis in a crash or reload. The draft is kept for recovery. */
  abandon(): Promise<void> {
    this.services.drafts.release()
    return this.reset()
  }

  async setEdited(edited: boolean): Promise<void> {
    this.edited = edited
    this.services.onChange(this.origin, edited)
    if (!edited) await this.services.drafts.remove()
  }

  async keepDraft(input: unknown): Promise<void> {
    if (this.edited) await this.services.drafts.keep(analysisText(input).text, this.origin)
  }

  async askToSave(): Promise<'save' | 'discard' | 'cancel'> {
    return this.edited ? this.services.dialogs.askToSave(this.origin.name) : 'discard'
  }

  async recovery(): Promise<Recovery | undefined> {
    const draft = await this.services.drafts.newestOrphan()
    return draft && { name: draft.origin.name, keptAt: draft.keptAt.toISOString() }
  }

  async discardRecovery(): Promise<void> {
    const draft = await this.services.drafts.newestOrphan()
    if (draft) await this.services.drafts.remove(draft.id)
  }

  async open(source: AnalysisSource): Promise<OpenedAnalysis> {
    switch (source.kind) {
      case 'dialog':
        return this.openFile(await this.services.dialogs.chooseAnalysis())
      case 'file':
        return this.openFile(this.services.files.pathOf(source.handle))
      case 'sample':
        return this.openSample(source.id)
      case 'recovery':
        return this.recover()
    }
  }

  async save(input: unknown, mode: 'save' | 'save-as'): Promise<{ fileName: string }> {
    const { text, lacksResults } = analysisText(input)
    const { name, path: current } = this.origin
    const path =
      mode === 'save' && current
        ? current
        : await this.services.dialogs.chooseDestination(name, ANALYSIS_FILES, current && dirname(current))
    await writeAtomically(path, text)
    await this.setOrigin({ name: parse(path).name, path })
    await this.services.recent.add(path)
    if (lacksResults) {
      const detail = 'They hold a number that the file cannot. Run the analysis again after opening it.'
      await this.services.dialogs.warn('The analysis is saved, but without its results.', detail)
    }
    return { fileName: basename(path) }
  }

  private async openFile(path: string): Promise<OpenedAnalysis> {
    const { dialogs, files, recent } = this.services
    const onDisk = await this.read(path)
    await dialogs.confirmReading(basename(path), onDisk.namedFiles)
    const analysis = await this.embed(onDisk, path)
    // Saving embeds the data, so it must not silently overwrite a file that refers to its data by path.
    const savesInPlace = onDisk.namedFiles.length === 0 && !files.isCopy(path)
    await this.setOrigin({ name: parse(path).name, path: savesInPlace ? path : undefined })
    if (!files.isCopy(path)) await recent.add(path)
    return this.opened(analysis)
  }

  private async openSample(id: string): Promise<OpenedAnalysis> {
    const analysis = (await this.services.engine.send({ kind: 'read-sample', id })) as Analysis
    const files = await Promise.all(nextDayFiles(id).map(loadSampleFile))
    const granted = await Promise.all(files.map((file) => this.services.files.grantDropped(file)))
    await this.setOrigin({ name: analysis.title ?? id })
    return { ...this.opened(analysis), ...(granted.length > 0 && { nextDayFiles: granted }) }
  }

  private async recover(): Promise<OpenedAnalysis> {
    const { drafts } = this.services
    const draft = await drafts.newestOrphan()
    if (!draft) throw new InputError('There is no unsaved work to recover.')
    const { analysis } = await this.read(draft.file)
    await this.setOrigin(draft.origin)
    drafts.adopt(draft.id)
    await this.setEdited(true)
    return this.opened(analysis)
  }

  private read(path: string): Promise<AnalysisOnDisk> {
    return this.services.engine.send({ kind: 'read-analysis', path }) as Promise<AnalysisOnDisk>
  }

  private async embed({ analysis, namedFiles }: AnalysisOnDisk, path: string): Promise<Analysis> {
    if (namedFiles.length === 0) return analysis
    return (await this.services.engine.send({
      kind: 'embed-files',
      analysis,
      folder: dirname(path),
    })) as Analysis
  }

  private setOrigin(origin: Origin): Promise<void> {
    this.origin = origin
    return this.setEdited(false)
  }

  private opened(analysis: Analysis): OpenedAnalysis {
    const { path } = this.origin
    return { analysis, fileName: path && basename(path), edited: this.edited }
  }
}
