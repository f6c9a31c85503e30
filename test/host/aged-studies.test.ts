import { expect, it } from 'vitest'
import { runAnalysis } from '../../src-engine/host/run-analysis'
import { bookOf, oneAsset, vanilla } from '../pricing/desk'

function run(trade) {
  const { market, model } = oneAsset(0.2)
  const book = bookOf({ market: { ...market, date: '2024-06-03' }, model, trade: [trade, vanilla(100)] })
  const studies = [{ name: 'Fan', type: 'path-fan', trade: 'trade0', model: 'model0', paths: 3 }]
  return runAnalysis({ ...book, analysis: { ...book, market: { ...market, currencies: [] }, studies } }, {})
}

it.each([
  [vanilla(100, { maturity: '2024-05-31' }), /nothing left to observe/],
  [vanilla(100, { type: 'asian', fixings: ['2024-05-31'] }), /no close on 2024-05-31/],
])('prices the book though a study’s trade has left it behind: %#', async (trade, cause) => {
  const { results, studies } = await run(trade)
  expect(results[1].price.value).toBeCloseTo(10.4506, 4)
  expect(studies).toMatchObject([
    { title: 'Fan', warningCodes: ['study-left-out'], warnings: [expect.stringMatching(cause)] },
  ])
})

it('still refuses a study that never had a meaning', async () => {
  await expect(run({ type: 'holding', asset: 'A' })).rejects.toThrow(/nothing left to observe/)
})
