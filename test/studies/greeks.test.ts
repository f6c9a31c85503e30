import { describe, expect, test } from 'vitest'
import { normalCdf } from '../../src-engine/numerics/normal'
import { ask, call, put, RATE, records } from './desk'

describe('Greeks', () => {
  const d1 = RATE / 0.2 + 0.1

  test("the book's are the trades' times their quantities", async () => {
    // Ten calls less four puts at one strike: by parity, six calls and four forwards.
    const trades = [
      { ...call, quantity: 10 },
      { ...call, name: 'Put', right: 'put', quantity: -4 },
    ]
    const section = await ask({ type: 'greeks', model: 'Flat' }, { changes: { trades } })
    const density = Math.exp(-(d1 ** 2) / 2) / Math.sqrt(2 * Math.PI)
    const [a] = records(section, 'Book by factor')
    expect(a.Delta.value).toBeCloseTo(6 * normalCdf(d1) + 4, 3)
    expect(a.Gamma.value).toBeCloseTo((6 * density) / 20, 4)
    expect(a.Vega.value).toBeCloseTo(600 * density, 1)
    expect(records(section, 'Book as a whole')[0].Rho.value).toBeCloseTo(
      100 * Math.exp(-RATE) * (6 * normalCdf(d1 - 0.2) + 4),
      1,
    )
  })

  test('a trade without a price blanks the totals that need it, and no others', async () => {
    const trades = [call, { ...put, type: 'asian', fixings: 4 }]
    const methods = [{ name: 'Formula', estimator: 'closed-form' }]
    const section = await ask(
      { type: 'greeks', model: 'Flat', method: 'Formula' },
      { changes: { trades, methods } },
    )
    const [a, b] = records(section, 'Book by factor')
    expect(a.Delta.value).toBeCloseTo(normalCdf(d1), 4)
    expect(b.Delta).toBeNull()
    expect(records(section, 'Book as a whole')[0].Value).toBeNull()
    expect(section.warnings.join()).toMatch(/^Put: /)
    expect(section.warningCodes).toEqual(['no-price'])
  })
})

test('figures hold the book’s Greeks, and each trade’s for one unit', async () => {
  const { figures } = await ask({ type: 'greeks', model: 'Flat', trades: ['Call'] })
  // The textbook call: N(d1), with d1 = (0.03 + 0.02) / 0.2.
  expect(figures).toMatchObject({
    byFactor: [{ factor: 'A', delta: { value: expect.closeTo(5.98706, 3) } }],
    trades: {
      Call: { quantity: 10, perUnit: { byFactor: [{ delta: { value: expect.closeTo(0.598706, 4) } }] } },
    },
  })
})
