import { expect, it } from 'vitest'
import { parseDraft } from '../../src-engine/schema/parse'
import { analysisText } from '../../src-main/analysis-text'
import { richAnalysis, setField } from '../schema/examples'

it('writes JSON that reads back to the last bit, with a history on a line', () => {
  const analysis = parseDraft(setField(richAnalysis(), 'market.rate', 0.1 + 0.2))
  const { text, lacksResults } = analysisText({ ...analysis, description: undefined })
  expect(JSON.parse(text)).toEqual(analysis)
  expect(lacksResults).toBe(false)
  expect(text).toMatch(/^ +"dates": \["2024-01-02","2024-01-03"\],$/m)
})

it('refuses inputs that could not be opened again', () => {
  expect(() => analysisText(setField(richAnalysis(), 'market.rate', NaN))).toThrow(/market\.rate/)
})

it('keeps the inputs, and says so, when the results hold a number that JSON cannot', () => {
  const table = { title: 'Gain', columns: [{ label: 'Ratio', format: 'ratio' }], rows: [[Infinity]] }
  const exhibit = { title: 'Gain', notes: [], warnings: [], tables: [table], charts: [] }
  const { text, lacksResults } = analysisText({
    ...richAnalysis(),
    saved: { studies: [{ fingerprint: '', exhibit }] },
  })
  expect(lacksResults).toBe(true)
  expect(JSON.parse(text)).toEqual(parseDraft(richAnalysis()))
})
