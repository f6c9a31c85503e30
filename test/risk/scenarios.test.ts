import { expect, test } from 'vitest'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { revalueBook } from '../../src-engine/risk/scenarios'
import { blackScholes, desk } from '../studies/desk'

test('the matrix has each trade in each scenario, and a total only where all have a price', async () => {
  const analysis = desk()
  const { market, models } = resolveAnalysis(analysis)
  const { trades, methods, settings } = analysis
  const { pnl, warnings } = await revalueBook(
    { market, model: models[0], method: methods[0], settings, trades: trades.slice(0, 2) },
    [{ spot: { A: 0.1, B: -0.5 } }, { spot: { F: 0.1 }, correlation: 0.1 }, { vol: { A: -0.3 } }],
    { now: () => 0, pause: async () => {} },
  )
  const call = blackScholes({ spot: 110 }) - blackScholes({})
  const putAt = (spot: number) => blackScholes({ spot, strike: 55, vol: 0.3, sign: -1 })
  const put = putAt(30) - putAt(60)
  const values = (estimates) => estimates.map((estimate) => estimate?.value ?? null)
  expect(pnl.trades.map(({ unitPnl }) => values(unitPnl))).toEqual([
    [expect.closeTo(call, 9), 0, null],
    [expect.closeTo(put, 9), 0, 0],
  ])
  expect(values(pnl.book)).toEqual([expect.closeTo(10 * call - 20 * put, 8), 0, null])
  expect(warnings.at(-1)).toEqual({
    code: 'no-price',
    message: 'Call: The volatility of A would be below zero.',
  })
})
