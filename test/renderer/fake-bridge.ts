import { createPinia, setActivePinia } from 'pinia'
import { vi } from 'vitest'
import { parseDraft } from '../../src-engine/schema/parse'

export function smallAnalysis() {
  const source = { name: 'a.csv', bytes: 1, sha256: '0' }
  const data = { name: 'A', column: 'Close', dates: ['2024-01-02', '2024-01-03'], values: [99, 100], source }
  return parseDraft({
    version: 1,
    market: { date: '2024-01-03', rate: 0.03, assets: [{ name: 'A', history: { data } }] },
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
    trades: [
      { name: 'Call', type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 },
      { name: 'Put', type: 'vanilla', asset: 'A', right: 'put', strike: 90, maturity: 1 },
    ],
    studies: [{ name: 'Narrowing', type: 'convergence', trade: 'Call', model: 'Flat' }],
  })
}

export const exhibit = { title: 'Narrowing', notes: [], warnings: [], tables: [], charts: [] }

/** Fresh stores over a bridge whose engine answers a study at once, and a run when a test tells it to. */
export function fakeBridge() {
  const requests = []
  const bridge = {
    request(name, input, onProgress) {
      if (name === 'study') return { outcome: Promise.resolve({ ok: true, value: exhibit }), cancel() {} }
      const request = { name, input: structuredClone(input), onProgress, cancel: vi.fn(), settle: undefined }
      requests.push(request)
      return { outcome: new Promise((resolve) => (request.settle = resolve)), cancel: request.cancel }
    },
    setEdited: vi.fn(async () => {}),
    keepDraft: vi.fn(async () => ({ ok: true })),
    askToSave: vi.fn(async () => 'discard'),
    newAnalysis: vi.fn(async () => {}),
    openAnalysis: vi.fn(async () => ({
      ok: true,
      value: { analysis: smallAnalysis(), fileName: 'book.json', edited: false },
    })),
    saveAnalysis: vi.fn(async () => ({ ok: true, value: { fileName: 'book.json' } })),
  }
  vi.stubGlobal('window', { quantoscope: bridge })
  setActivePinia(createPinia())
  return { bridge, requests }
}
