import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { parseDraft } from '../../../src-engine/schema/parse'
import { useAnalysisStore } from '../../../src-renderer/stores/analysis'
import { useDocumentStore } from '../../../src-renderer/stores/document'
import { useNoticesStore } from '../../../src-renderer/stores/notices'
import { useRunStore } from '../../../src-renderer/stores/run'
import { exhibit, fakeBridge } from '../fake-bridge'

const STRIKE = ['trades', 0, 'strike']
const answer = (engine = '1') => ({
  ok: true,
  value: {
    engine,
    market: { rate: 0, factors: [], notes: [] },
    models: [],
    results: [],
    comparisons: [],
    studies: [exhibit],
    warnings: [],
  },
})
const failure = (kind, message) => ({ ok: false, failure: { kind, message, problems: [] } })
let bridge, requests, store, run, file

async function runToEnd(outcome = answer()) {
  const running = run.start()
  requests.at(-1).settle(outcome)
  await running
}

beforeEach(async () => {
  vi.useFakeTimers()
  ;({ bridge, requests } = fakeBridge())
  ;[store, run, file] = [useAnalysisStore(), useRunStore(), useDocumentStore()]
  await file.open({ kind: 'dialog' })
})
afterEach(() => vi.useRealTimers())

describe('results', () => {
  it('go stale with an input, and are fresh again when it is undone', async () => {
    await runToEnd()
    store.set(STRIKE, 101)
    expect([run.stale, run.studyResult('Narrowing').stale, run.currentResult]).toEqual([
      true,
      true,
      undefined,
    ])
    store.undo()
    expect(run.currentResult).toEqual(answer().value)
  })

  it('stay fresh when the title, the threads or a study change', async () => {
    await runToEnd()
    store.set(['title'], 'Book')
    store.set(['settings', 'threads'], 2)
    store.set(['studies', 0, 'maxPaths'], 4096)
    expect([run.stale, run.studyResult('Narrowing').stale, run.currentResult]).toEqual([
      false,
      true,
      undefined,
    ])
  })

  it('are stale on arrival if the inputs changed during the run', async () => {
    const running = run.start()
    store.set(STRIKE, 101)
    requests[0].settle(answer())
    await running
    expect(run.stale).toBe(true)
  })

  it('come from the newest run alone', async () => {
    const older = run.start()
    await runToEnd(answer('newer'))
    requests[0].settle(answer('older'))
    await older
    expect(requests[0].cancel).toHaveBeenCalled()
    expect(run.result.engine).toBe('newer')
  })

  it('outlive a crash of the engine, which is reported', async () => {
    await runToEnd()
    await runToEnd(failure('crashed', 'The engine stopped.'))
    expect(run.currentResult).toBeDefined()
    expect(useNoticesStore().notices.map(({ text }) => text)).toEqual(['The engine stopped.'])
  })

  it('are still fresh after a trip through a file, which reorders fields', async () => {
    store.edit('Add', (draft) =>
      draft.trades.push({
        strike: 1,
        quantity: 1,
        right: 'put',
        maturity: 1,
        asset: 'A',
        type: 'vanilla',
        name: 'X',
      }),
    )
    await runToEnd()
    await file.save('save')
    const analysis = parseDraft(JSON.parse(JSON.stringify(bridge.saveAnalysis.mock.calls[0][0])))
    bridge.openAnalysis.mockResolvedValue({ ok: true, value: { analysis, edited: false } })
    await file.open({ kind: 'dialog' })
    expect(run.currentResult).toEqual(answer().value)
  })
})

describe('the file', () => {
  it('is edited until it is saved or the edit is undone, and a draft is kept meanwhile', async () => {
    store.set(STRIKE, 101)
    await vi.advanceTimersByTimeAsync(1000)
    expect(bridge.setEdited).toHaveBeenLastCalledWith(true)
    expect(bridge.keepDraft.mock.calls[0][0].trades[0].strike).toBe(101)
    store.undo()
    expect(file.edited).toBe(false)
    store.redo()
    await file.save('save')
    expect(file.edited).toBe(false)
  })

  it('stays edited if it changed while it was being written', async () => {
    const saving = file.save('save')
    store.set(STRIKE, 101)
    await saving
    expect(bridge.setEdited).toHaveBeenLastCalledWith(true)
  })

  it('is kept when the save before leaving it fails', async () => {
    store.set(STRIKE, 101)
    bridge.askToSave.mockResolvedValue('save')
    bridge.saveAnalysis.mockResolvedValue(failure('input', 'The disk is full.'))
    await file.startNew()
    expect([store.analysis.trades[0].strike, file.edited]).toEqual([101, true])
  })

  it('is kept when another cannot be opened', async () => {
    const before = store.analysis
    bridge.openAnalysis.mockResolvedValue(failure('input', 'It is damaged.'))
    await file.open({ kind: 'dialog' })
    expect(store.analysis).toBe(before)
    expect(useNoticesStore().notices[0]).toMatchObject({ tone: 'error', text: 'It is damaged.' })
  })
})
