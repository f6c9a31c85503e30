import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Problem } from '../../src-engine/base/errors'
import type { Analysis } from '../../src-engine/schema/analysis'
import type { Row } from '../../src-engine/schema/results/row'
import type { RunResult, SavedResults } from '../../src-engine/schema/results/run-result'
import type { Section } from '../../src-engine/schema/results/section'
import { useAnalysisStore } from './analysis'
import { runFingerprint, studyFingerprint } from './fingerprint'
import { frozen } from './immutable'
import { useStudyQueue } from './study-queue'
import { useRequest } from './use-request'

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
  const studies = useStudyQueue(keepStudy)
  const saved = shallowRef<SavedResults>({ studies: [] })
  /** The rows finished so far by the run in progress. */
  const rowsSoFar = shallowRef<Row[]>([])
  const refused = shallowRef<Problem[]>([])
  /** Whether the last run was stopped before its prices were done. */
  const cancelled = shallowRef(false)

  const result = computed(() => saved.value.run?.result)
  const stale = computed(
    () => !!saved.value.run && saved.value.run.fingerprint !== runFingerprint(store.analysis),
  )
  /** What must be put right or added before a run can start. */
  const obstacles = computed(() => [...missingParts(store.analysis), ...store.problems])

  /** A study's last section, which is titled with its name. */
  function studyResult(name: string): { fingerprint: string; exhibit: Section; stale: boolean } | undefined {
    const study = store.analysis.studies.find((entry) => entry.name === name)
    if (!study) return undefined
    const current = studyFingerprint(store.analysis, study)
    // Looking by fingerprint first lets a renamed study keep its result.
    const kept =
      saved.value.studies.find(({ fingerprint }) => fingerprint === current) ??
      saved.value.studies.find(({ exhibit }) => exhibit.title === name)
    return kept && { ...kept, exhibit: { ...kept.exhibit, title: name }, stale: kept.fingerprint !== current }
  }

  /** The prices with every study, if all of them are up to date: what a report may be made from. */
  const currentResult = computed<RunResult | undefined>(() => {
    if (!result.value || stale.value) return undefined
    const kept = store.analysis.studies.map(({ name }) => studyResult(name))
    const fresh = kept.flatMap((study) => (study && !study.stale ? [study.exhibit] : []))
    return fresh.length === kept.length ? { ...result.value, studies: fresh } : undefined
  })

  /** Keeps a study's result. `asked` is the analysis as it was sent, which may have been edited since. */
  function keepStudy(asked: Analysis, section: Section): void {
    const study = asked.studies.find(({ name }) => name === section.title)
    if (!study) return
    const others = saved.value.studies.filter((kept) => kept.exhibit.title !== study.name)
    const newest = { fingerprint: studyFingerprint(asked, study), exhibit: section }
    saved.value = frozen({ ...saved.value, studies: [newest, ...others] })
  }

  /** Prices the analysis, then runs its stale studies. Resolves to undefined if that fails or is cancelled. */
  async function start(): Promise<RunResult | undefined> {
    request.reset()
    rowsSoFar.value = []
    cancelled.value = false
    refused.value = obstacles.value
    if (refused.value.length > 0) return undefined
    const { analysis } = store
    const answer = await request.send({ analysis: { ...analysis, studies: [] } }, ({ rows }) => {
      if (rows?.length) rowsSoFar.value = [...rowsSoFar.value, ...rows]
    })
    if (!answer) return undefined
    const run = { fingerprint: runFingerprint(analysis), result: answer }
    saved.value = frozen({ ...saved.value, run })
    const names = store.analysis.studies.map(({ name }) => name)
    await studies.add(names.filter((name) => studyResult(name)?.stale ?? true))
    return currentResult.value
  }

  function cancel(): void {
    cancelled.value ||= request.running.value
    request.cancel()
    studies.cancel()
  }

  /** Takes over the results of an analysis that was just opened. */
  function load(opened: SavedResults = { studies: [] }): void {
    request.reset()
    studies.cancel()
    rowsSoFar.value = []
    cancelled.value = false
    saved.value = frozen(opened)
  }

  // An edit clears the last run's failure, which may no longer apply.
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
    cancelled,
    /** Whether the prices are being worked out. `running` counts studies too. */
    pricing: request.running,
    running: computed(() => request.running.value || studies.running.value),
    progress: computed(() => request.progress.value ?? studies.progress.value),
    /** Why the last run failed or could not start. */
    problems: computed(() => [
      ...refused.value,
      ...request.problems.value,
      ...[...studies.failures.value.values()].flat(),
    ]),
    start,
    cancel,
    runStudies: studies.add,
    queuedStudies: studies.names,
    studyFailures: studies.failures,
    studyResult,
    load,
  }
})
