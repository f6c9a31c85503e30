import { expect, test } from 'vitest'
import { allNamedFiles } from '../../src-engine/host/analysis-file'
import { embedFiles } from '../../src-engine/host/run-analysis'
import { repeatInstructions } from '../../src-engine/report/repeat'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { recordOf } from '../../src-engine/schema/roll/last-roll'
import { call, FROM, model, TODAY } from '../studies/dated-desk'

const GRID = 'Expiry,90%,100%,110%\n2024-06-21,24%,22%,21%\n2024-09-20,23%,21%,20%\n'
const readFile = async (name: string) => ({ name, bytes: new TextEncoder().encode(GRID) })

const on = (date: string, asset: object) =>
  parseAnalysis({
    version: 2,
    market: { date, rate: 0, assets: [{ name: 'A', spot: 100, ...asset }] },
    models: [{ ...model(), factors: { A: { vol: 0.2 } }, correlation: undefined }],
    trades: [call],
  })

test('a report names the old surface of the last roll as a file, which is read again', async () => {
  const lastRoll = recordOf(await embedFiles(on(FROM, { surface: { file: 'old.csv' } }), readFile), FROM)
  const rolled = { ...on(TODAY, {}), lastRoll }
  const repeated = (studies) => repeatInstructions({ ...rolled, studies }, { results: [] }).analysisFile
  expect(repeated([])).not.toContain('lastRoll')

  const text = repeated([{ name: 'Explain', type: 'explain', model: 'Model' }])
  expect(text).not.toContain('expiries')
  const analysis = parseAnalysis(JSON.parse(text))
  expect(allNamedFiles(analysis)).toEqual(['old.csv'])
  expect((await embedFiles(analysis, readFile)).lastRoll).toEqual(lastRoll)
})
