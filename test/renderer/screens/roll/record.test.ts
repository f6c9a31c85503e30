import { expect, test } from 'vitest'
import { removeFactor, renameFactor } from '../../../../src-renderer/screens/market/factors'
import { recordAfterRoll } from '../../../../src-renderer/screens/roll/record'
import { edited } from '../../../../src-renderer/stores/analysis'
import { studyFingerprint } from '../../../../src-renderer/stores/fingerprint'
import { renameEntry } from '../../../../src-renderer/stores/references'
import { A, B, call, F, FROM, market, model, TODAY } from '../../../studies/dated-desk'
import { compute, desk } from '../../../studies/desk'

const onB = { ...call, name: 'Sold', asset: 'B', strike: 50 }
const held = desk({
  market: market({ date: FROM }),
  models: [model('black-scholes', { vol: 0.25 })],
  trades: [call, onB],
})
const noData = { analysis: held, ratios: new Map(), notes: [], warnings: [] }
const moved = (date: string) => edited(held, (draft) => (draft.market.date = date))

const rolled = desk({
  market: market(),
  models: [model()],
  trades: [{ ...call, quantity: 3 }],
  studies: [
    { name: 'Explain', type: 'explain', model: 'Model' },
    {
      name: 'Stress',
      type: 'stress',
      model: 'Model',
      scenarios: [
        { name: 'A', spot: { A: 0.1 } },
        { name: 'B', vol: { B: 0.1 } },
      ],
    },
  ],
  lastRoll: recordAfterRoll(held, noData, moved(TODAY)),
})
const explained = (analysis) => compute(analysis.studies[0], { changes: analysis })

test('only a roll to a later date makes a record, and an update of the same day keeps it unless a share has split', () => {
  expect(rolled.lastRoll.market.date).toBe(FROM)
  expect(recordAfterRoll(held, noData, moved('2024-02-01'))).toBeUndefined()
  expect(recordAfterRoll(rolled, noData, rolled)).toBe(rolled.lastRoll)
  expect(recordAfterRoll(rolled, { ...noData, ratios: new Map([['A', 2]]) }, rolled)).toBeUndefined()
})

test('the record has the old option quotes, and after a split the restated spot and none', () => {
  const chain = (name: string) => ({ data: { quotes: [], source: { name, bytes: 1, sha256: name } } })
  const on = (spot: number, file: string, date: string) =>
    desk({ market: market({ date, assets: [{ ...A, spot, chain: chain(file) }, B, F] }), trades: [call] })
  const [before, after] = [on(100, 'old', FROM), on(50, 'new', TODAY)]
  const recorded = (ratios) =>
    recordAfterRoll(before, { ...noData, analysis: after, ratios }, after).market.assets[0]
  expect(recorded(new Map()).chain.data.source.name).toBe('old')
  expect(recorded(new Map([['A', 2]]))).toEqual({ name: 'A', spot: 50 })
})

test('renaming a factor, a model or a trade leaves the explanation as it was, even onto the name of a removed trade', async () => {
  const renamed = edited(rolled, (draft) => {
    renameFactor(draft, 'A', 'Acme')
    renameEntry(draft, 'model', 0, 'Desk')
    renameEntry(draft, 'trade', 0, 'Sold')
  })
  const [before, after] = [await explained(rolled), await explained(renamed)]
  expect(before.book.steps.volatility.value).toBeLessThan(0)
  expect(after.book).toEqual(before.book)
  expect(after.trades.map(({ trade, change }) => `${trade} ${change}`)).toEqual([
    'Sold changed',
    'Sold (former) removed',
  ])
  expect(renamed.studies[1].scenarios[0].spot).toEqual({ Acme: 0.1 })
})

test('a factor that takes the name of a removed one does not lend it its history', async () => {
  const changed = edited(rolled, (draft) => {
    removeFactor(draft, 'B')
    renameFactor(draft, 'A', 'B')
  })
  const { trades, missing } = await explained(changed)
  expect(trades[0].total).toEqual((await explained(rolled)).trades[0].total)
  expect(missing.map(({ trade }) => trade)).toEqual(['Sold'])
  expect(changed.studies[1].scenarios).toEqual([{ name: 'A', spot: { B: 0.1 } }])
})

test('another record makes the explanation stale, and no other study', () => {
  const other = edited(rolled, (draft) => draft.lastRoll.trades.pop())
  const isSame = (study) => studyFingerprint(rolled, study) === studyFingerprint(other, study)
  expect(rolled.studies.map(isSame)).toEqual([false, true])
})
