import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { AnalysisSource, OpenedAnalysis } from '../../src-engine/protocol/bridge'
import type { ChosenFile } from '../../src-engine/protocol/requests'
import type { Analysis } from '../../src-engine/schema/analysis'
import type { SavedResults } from '../../src-engine/schema/results/run-result'
import { emptyAnalysis, useAnalysisStore } from './analysis'
import { useNavigationStore } from './navigation'
import { useNoticesStore } from './notices'
import { useRunStore } from './run'

const DRAFT_MILLISECONDS = 700

/** The analysis as a file: opening, saving, and keeping unsaved work for recovery. */
export const useDocumentStore = defineStore('document', () => {
  const store = useAnalysisStore()
  const run = useRunStore()
  const navigation = useNavigationStore()
  const notices = useNoticesStore()
  const bridge = window.quantoscope

  const fileName = ref<string>()
  /** What was last opened or saved. Undefined for recovered work, which no file holds. */
  const onDisk = shallowRef<{ analysis: Analysis; saved: SavedResults } | undefined>(snapshot())
  /** The files that a sample can be rolled to, and the valuation date that they follow. */
  const nextDay = shallowRef<{ from?: string; files: ChosenFile[] }>()
  let draftTimer: ReturnType<typeof setTimeout> | undefined

  function snapshot(): { analysis: Analysis; saved: SavedResults } {
    return { analysis: store.analysis, saved: run.saved }
  }

  /** New results mark a saved file as edited, but not a sample, so that running one does not prompt to save. */
  const edited = computed(
    () =>
      onDisk.value?.analysis !== store.analysis ||
      (fileName.value !== undefined && onDisk.value.saved !== run.saved),
  )

  function withResults(): Analysis {
    const { analysis, saved } = snapshot()
    const studies = analysis.studies
      .flatMap(({ name }) => run.studyResult(name) ?? [])
      .map(({ fingerprint, exhibit }) => ({ fingerprint, exhibit }))
    return saved.run || studies.length > 0 ? { ...analysis, saved: { ...saved, studies } } : analysis
  }

  async function keepDraft(): Promise<void> {
    draftTimer = undefined
    if (!edited.value) return
    const outcome = await bridge.keepDraft(withResults())
    if (outcome.ok) return
    notices.show('warning', `Unsaved work cannot be kept for recovery. ${outcome.failure.message}`)
  }

  function scheduleDraft(): void {
    if (edited.value) draftTimer ??= setTimeout(() => void keepDraft(), DRAFT_MILLISECONDS)
  }
  watch(edited, (isEdited) => void bridge.setEdited(isEdited))
  watch(snapshot, scheduleDraft)

  async function save(mode: 'save' | 'save-as'): Promise<boolean> {
    const written = snapshot()
    const saved = notices.unwrap(await bridge.saveAnalysis(withResults(), mode))
    if (!saved) return false
    fileName.value = saved.fileName
    onDisk.value = written
    // Saving cleared the mark and the draft, though the analysis may have changed while it was written.
    await bridge.setEdited(edited.value)
    scheduleDraft()
    notices.show('success', `Saved ${saved.fileName}.`)
    return true
  }

  async function mayLeave(): Promise<boolean> {
    await bridge.setEdited(edited.value)
    const answer = await bridge.askToSave()
    return answer === 'save' ? save('save') : answer === 'discard'
  }

  function adopt(opened: OpenedAnalysis): void {
    store.load(opened.analysis)
    run.load(opened.analysis.saved)
    fileName.value = opened.fileName
    nextDay.value = opened.nextDayFiles && { from: opened.analysis.market.date, files: opened.nextDayFiles }
    onDisk.value = opened.edited ? undefined : snapshot()
  }

  async function startNew(): Promise<void> {
    if (!(await mayLeave())) return
    await bridge.newAnalysis()
    adopt({ analysis: emptyAnalysis(), edited: false })
    navigation.go('market')
  }

  /** A sample is priced at once. Anything else opens on its results, or where its work stopped. */
  async function open(source: AnalysisSource): Promise<void> {
    if (!(await mayLeave())) return
    const opened = notices.unwrap(await bridge.openAnalysis(source))
    if (!opened) return
    adopt(opened)
    if (source.kind === 'sample' || run.result) navigation.go('results')
    else navigation.go(opened.analysis.trades.length > 0 ? 'trades' : 'market')
    if (source.kind === 'sample') await run.start()
  }

  const name = computed(() => fileName.value ?? store.analysis.title ?? 'Untitled')
  return { name, fileName, edited, nextDay, save, open, startNew }
})
