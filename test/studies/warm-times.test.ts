import { expect, test, vi } from 'vitest'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { priceBook } from '../../src-engine/pricing/price-book'
import { comparableTimes, warmTime } from '../../src-engine/studies/warm-times'
import { desk } from './desk'

/** On a clock that stands still every repeat takes no time at all. */
const context = { now: () => 0, pause: async () => {} }
const row = (priceSeconds: number, paths = 100) => ({ price: {}, stopped: 'samples', priceSeconds, paths })

test('a cold first run gives way to the best repeat, and nothing else changes', async () => {
  const analysis = desk()
  const book = {
    ...analysis,
    ...resolveAnalysis(analysis),
    methods: analysis.methods.slice(0, 2),
    trades: analysis.trades.slice(0, 2),
  }
  const rows = await priceBook(book, context)
  const cold = rows.map((warm) => (warm.method === 'Plain' ? { ...warm, priceSeconds: 0.8 } : warm))
  expect(await comparableTimes(book, cold, context)).toEqual(rows)
})

test('a long run is not repeated', async () => {
  const reprice = vi.fn()
  expect(await warmTime(row(5), reprice, context)).toEqual(row(5))
  expect(reprice).not.toHaveBeenCalled()
})

test('a repeat that the time limit ended elsewhere does not count', async () => {
  expect(await warmTime(row(1), async () => [row(0.5, 60)], context)).toEqual(row(1))
})
