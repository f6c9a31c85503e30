import { Immer } from 'immer'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { FieldPath } from '../../src-engine/base/errors'
import { FORMAT_VERSION, type Analysis } from '../../src-engine/schema/analysis'
import { checkAnalysis } from '../../src-engine/schema/check-analysis'
import { parseDraft } from '../../src-engine/schema/parse'
import { assignAt, frozen, startsWith } from './immutable'
import { reword, shapeProblems, type FieldProblem } from './problems'

const MAX_UNDO_STEPS = 200
const immer = new Immer({ autoFreeze: false })

export function emptyAnalysis(): Analysis {
  return parseDraft({ version: FORMAT_VERSION, market: { rate: 0, assets: [] }, models: [], trades: [] })
}

interface Step {
  label: string
  analysis: Analysis
}

/** A frozen copy with a change, which shares all the rest. */
export function edited(analysis: Analysis, change: (draft: Analysis) => void): Analysis {
  return frozen(immer.produce(analysis, (draft: Analysis) => void change(draft)))
}

/**
 * The open analysis, without its results. It is frozen: each edit makes a new one that shares whatever did not
 * change, so an undo step costs a few objects however much market data is embedded.
 */
export const useAnalysisStore = defineStore('analysis', () => {
  const analysis = shallowRef(frozen(emptyAnalysis()))
  const past = shallowRef<Step[]>([])
  const future = shallowRef<Step[]>([])
  /** Increases when another analysis is opened, so that screens can reset their state. */
  const generation = ref(0)
  /** The state before the current typing began. Its keystrokes make one undo step. */
  let typing: { id: symbol; analysis: Analysis; past: Step[] } | undefined

  /** The validation problems that block a run. Work in progress may have them. */
  const problems = computed(() => checkAnalysis(analysis.value).map((p) => reword(analysis.value, p)))

  /** The problems at a path or below it. */
  function problemsAt(path: FieldPath): FieldProblem[] {
    return problems.value.filter((problem) => startsWith(problem.path, path))
  }

  function advance(label: string, next: Analysis, from: { analysis: Analysis; past: Step[] }): void {
    const step = { label, analysis: from.analysis }
    past.value = next === from.analysis ? from.past : [...from.past, step].slice(-MAX_UNDO_STEPS)
    if (next !== analysis.value) future.value = []
    analysis.value = next
  }

  /**
   * Changes a draft of the analysis, as one undo step. Returns nothing on success. A change that the schema
   * refuses leaves the analysis as it was, and its problems are returned.
   */
  function edit(label: string, change: (draft: Analysis) => void): FieldProblem[] {
    const next = edited(analysis.value, change)
    const refused = shapeProblems(next)
    if (refused.length > 0) return refused.map((problem) => reword(next, problem))
    typing = undefined
    advance(label, next, { analysis: analysis.value, past: past.value })
    return []
  }

  /**
   * Sets one field; undefined removes it. Unlike `edit`, it also refuses a value that is at odds with other
   * fields, such as a name in use. Successive calls with one `typingId` make one undo step.
   */
  function set(path: FieldPath, value: unknown, label = 'Edit', typingId = Symbol()): FieldProblem[] {
    if (typing?.id !== typingId) typing = { id: typingId, analysis: analysis.value, past: past.value }
    const next = edited(typing.analysis, (draft) => assignAt(draft, path, value))
    let refused = shapeProblems(next)
    if (refused.length === 0 && next !== typing.analysis) {
      refused = checkAnalysis(next).filter((problem) => startsWith(problem.path, path))
    }
    // A refused "1200" must not leave behind the "120" that was typed on the way to it.
    advance(label, refused.length > 0 ? typing.analysis : next, typing)
    return refused.map((problem) => reword(next, problem))
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    typing = undefined
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { label: step.label, analysis: analysis.value }]
    analysis.value = step.analysis
  }

  /** Starts on another analysis, with nothing to undo. */
  function load(opened: Analysis): void {
    typing = undefined
    past.value = []
    future.value = []
    analysis.value = frozen({ ...opened, saved: undefined })
    generation.value++
  }

  return {
    analysis,
    generation,
    problems,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    problemsAt,
    edit,
    set,
    load,
    undo: (): void => travel(past, future),
    redo: (): void => travel(future, past),
  }
})
