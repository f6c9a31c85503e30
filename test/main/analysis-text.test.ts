import { expect, it } from 'vitest'
import { parseDraft } from '../../src-engine/analysis/parse'
import { analysisText } from '../../src-main/analysis-text'
import { richAnalysis, setField } from '../analysis/examples'

it('writes JSON that reads back to the last bit, with a history on a line', () => {
  const analysis = parseDraft(setField(richAnalysis(), 'market.rate', 0.1 + 0.2))
  const text = analysisText({ ...analysis, description: undefined })
  expect(JSON.parse(text)).toEqual(analysis)
  expect(text).toMatch(/^ +"dates": \["2024-01-02","2024-01-03"\],$/m)
})
