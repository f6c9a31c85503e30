import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Problem } from '../../../src-engine/analysis/errors'
import type { Exhibit } from '../../../src-engine/analysis/exhibit'
import type { Row } from '../../../src-engine/analysis/results'
import type { RunResult, SavedResults } from '../../../src-engine/analysis/run-result'
import type { Analysis } from '../../../src-engine/analysis/schema'
import { runFingerprint, studyFingerprint } from '../fingerprint'
import { frozen } from '../immutable'
import { useRequest } from '../use-request'
import { useAnalysisStore } from './analysis'

function missingParts({ market, models, trades, methods }: Analysis): Problem[] {
  if (market.assets.length + market.currencies.length === 0) {
    return [{ path: ['market'], message: 'There is no market data yet.' }]
  }
  return Object.entries({ models, trades, methods })
    .filter(([, entries]) => entries.length === 0)
    .map(([list]) => ({ path: [list], message: `There are no ${list} yet.` }))
}

/** The run of the whole analysis, which goes on across screens, and the last results with their staleness. */
export const useRunStore = defineStore('run', () => {
  const store = useAnalysisStore()
  const request = useRequest('run')
  const saved = shallowRef<SavedResults>({ studies: [] })
  /** The rows finished so far by the run in hand. */
  const rowsSoFar = shallowRef<Row[]>([])
  const refused = shallowRef<Problem[]>([])

  const result = computed(() => saved.value.run?.result)
  const stale = computed(
    () => !!saved.value.run && saved.value.run.fingerprint !== runFingerprint(store.analysis),
  )
  /** What must be put right or added before a run can start. */
  const obstacles = computed(() => [...missingParts(store.analysis), ...store.problems])

  /** A study's last exhibit, which is titled with its name. */
  function studyResult(name: string): { exhibit: Exhibit; stale: boolean } | undefined {
    const study = store.analysis.studies.find((entry) => entry.name === name)
    const kept = saved.value.studies.find(({ exhibit }) => exhibit.title === name)
    if (!study || !kept) return undefined
    return { exhibit: kept.exhibit, stale: kept.fingerprint !== studyFingerprint(store.analysis, study) }
  }

  /** The prices with every study, if all of them are up to date: what a report may be made from. */
  const currentResult = computed<RunResult | undefined>(() => {
    if (!result.value || stale.value) return undefined
    const kept = store.analysis.studies.map(({ name }) => studyResult(name))
    const studies = kept.flatMap((study) => (study && !study.stale ? [study.exhibit] : []))
    return studies.length === kept.length ? { ...result.value, studies } : undefined
  })

  /** Keeps a study's exhibit. `asked` is the analysis as it was sent, which may have been edited since. */
  function keepStudy(asked: Analysis, exhibit: Exhibit): void {
    const study = asked.studies.find(({ name }) => name === exhibit.title)
    if (!study) return
    const others = saved.value.studies.filter((kept) => kept.exhibit.title !== study.name)
    const studies = [...others, { fingerprint: studyFingerprint(asked, study), exhibit }]
    saved.value = frozen({ ...saved.value, studies })
  }

  /** Prices the analysis and runs its studies. Resolves to undefined if that fails or is cancelled. */
  async function start(): Promise<RunResult | undefined> {
    request.reset()
    rowsSoFar.value = []
    refused.value = obstacles.value
    if (refused.value.length > 0) return undefined
    const { analysis } = store
    const answer = await request.send({ analysis }, ({ rows }) => {
      if (rows?.length) rowsSoFar.value = [...rowsSoFar.value, ...rows]
    })
    if (!answer) return undefined
    const run = { fingerprint: runFingerprint(analysis), result: { ...answer, studies: [] } }
    saved.value = frozen({ ...saved.value, run })
    for (const exhibit of answer.studies) keepStudy(analysis, exhibit)
    return answer
  }

  /** Takes over the results of an analysis that was just opened. */
  function load(opened: SavedResults = { studies: [] }): void {
    request.reset()
    rowsSoFar.value = []
    saved.value = frozen(opened)
  }

  // The reasons for which a run failed may not outlive the next edit.
  watch(
    () => store.analysis,
    () => {
      refused.value = []
      request.failure.value = undefined
    },
    { flush: 'sync' },
  )

  return {
    saved,
    result,
    stale,
    currentResult,
    obstacles,
    rowsSoFar,
    running: request.running,
    progress: request.progress,
    /** Why the last run failed or could not start. */
    problems: computed(() => [...refused.value, ...request.problems.value]),
    start,
    cancel: request.cancel,
    studyResult,
    keepStudy,
    load,
  }
})
