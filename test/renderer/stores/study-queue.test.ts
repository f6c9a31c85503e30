import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, test, vi } from 'vitest'
import { useAnalysisStore } from '../../../src-renderer/stores/analysis'
import { useRunStore } from '../../../src-renderer/stores/run'
import { desk } from '../../studies/desk'

let requests, store, run

const section = (title: string) => ({ title, notes: [], warnings: [], tables: [], charts: [] })

async function answer(outcome) {
  requests.at(-1).settle(outcome)
  await new Promise((resolve) => setTimeout(resolve))
}

beforeEach(() => {
  requests = []
  const request = (_name, input) => ({
    outcome: new Promise((settle) => requests.push({ study: input.name, settle })),
    cancel: () => {},
  })
  vi.stubGlobal('window', { quantoscope: { request } })
  setActivePinia(createPinia())
  store = useAnalysisStore()
  run = useRunStore()
  const studies = ['spot-ladder', 'vol-ladder'].map((type) => ({ name: type, type, model: 'Flat' }))
  store.load(desk({ studies }))
})

test('a study that fails costs neither the prices nor the next study', async () => {
  void run.start()
  await answer({ ok: true, value: { results: [] } })
  await answer({ ok: false, failure: { kind: 'input', message: 'No.', problems: [] } })
  await answer({ ok: true, value: section('vol-ladder') })
  expect(run.result).toEqual({ results: [] })
  expect(run.studyResult('vol-ladder').stale).toBe(false)
  expect(run.problems.map(({ message }) => message)).toEqual(['No.'])
  expect([run.running, run.currentResult]).toEqual([false, undefined])
})

test('after Cancel a late answer is dropped, and only what is asked anew runs', async () => {
  void run.runStudies(['spot-ladder', 'vol-ladder'])
  run.cancel()
  void run.runStudies(['vol-ladder'])
  requests[0].settle({ ok: true, value: section('spot-ladder') })
  await answer({ ok: true, value: section('vol-ladder') })
  expect(requests.map(({ study }) => study)).toEqual(['spot-ladder', 'vol-ladder'])
  expect(run.studyResult('spot-ladder')).toBeUndefined()
  expect(run.running).toBe(false)
})

test('a renamed study keeps its exhibit, and an edited one goes stale', async () => {
  void run.runStudies(['spot-ladder'])
  await answer({ ok: true, value: section('spot-ladder') })
  store.set(['studies', 0, 'name'], 'Crash')
  expect(run.studyResult('Crash')).toMatchObject({ exhibit: section('Crash'), stale: false })
  store.undo()
  store.set(['studies', 0, 'shifts'], [0.5])
  expect(run.studyResult('spot-ladder').stale).toBe(true)
})
