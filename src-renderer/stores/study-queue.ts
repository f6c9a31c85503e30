import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Problem } from '../../src-engine/base/errors'
import type { Analysis } from '../../src-engine/schema/analysis'
import type { Progress } from '../../src-engine/schema/results/row'
import type { Section } from '../../src-engine/schema/results/section'
import { useAnalysisStore } from './analysis'
import { useRequest } from './use-request'

export interface StudyQueue {
  /** The names of the running study, and then of those that wait. */
  names: Ref<string[]>
  running: ComputedRef<boolean>
  progress: Ref<Progress | undefined>
  /** Why studies failed since the last edit, by name. */
  failures: Ref<Map<string, Problem[]>>
  /** Resolves when the queue is empty. */
  add(names: string[]): Promise<void>
  cancel(): void
}

/** Runs studies one at a time, so that a study that fails or is cancelled costs no other result. */
export function useStudyQueue(keep: (asked: Analysis, section: Section) => void): StudyQueue {
  const store = useAnalysisStore()
  const request = useRequest('study')
  const names = shallowRef<string[]>([])
  const failures = shallowRef(new Map<string, Problem[]>())
  let working = Promise.resolve()
  let cancellations = 0

  async function work(): Promise<void> {
    const began = cancellations
    while (names.value.length > 0) {
      const [name] = names.value
      const { analysis } = store
      // A study may have been deleted while it waited.
      if (analysis.studies.some((study) => study.name === name)) {
        const section = await request.send({ analysis, name })
        if (cancellations !== began) return
        if (section) keep(analysis, section)
        else failures.value = new Map(failures.value).set(name, request.problems.value)
      }
      names.value = names.value.slice(1)
    }
  }

  function add(wanted: string[]): Promise<void> {
    const wasIdle = names.value.length === 0
    names.value = [...new Set([...names.value, ...wanted])]
    failures.value = new Map([...failures.value].filter(([name]) => !wanted.includes(name)))
    if (wasIdle) working = work()
    return working
  }

  function cancel(): void {
    cancellations++
    names.value = []
    request.cancel()
  }

  watch(
    () => store.analysis,
    () => (failures.value = new Map()),
    { flush: 'sync' },
  )
  const running = computed(() => names.value.length > 0)
  return { names, running, progress: request.progress, failures, add, cancel }
}
