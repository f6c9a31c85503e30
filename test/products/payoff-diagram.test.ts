import { expect, it } from 'vitest'
import { payoffDiagram } from '../../src-engine/products/payoff-diagram'
import { tradeSchema } from '../../src-engine/schema/products/registry'

const market = {
  rate: 0.03,
  factors: [
    { name: 'A', kind: 'asset', spot: 100, yield: 0 },
    { name: 'B', kind: 'asset', spot: 50, yield: 0, currency: 'USD' },
    { name: 'USD', kind: 'currency', spot: 30, yield: 0 },
  ],
}
const draw = (terms, along?) =>
  payoffDiagram(tradeSchema.parse({ name: 'T', maturity: 1, right: 'call', ...terms }), market, along).series

function expectCurve({ x, y }, payoff) {
  expect(Math.max(...y)).toBeGreaterThan(0)
  x.forEach((level, i) => expect(y[i]).toBeCloseTo(payoff(level), 6))
}

it('reaches a strike that is far from the spot', () => {
  expectCurve(draw({ type: 'vanilla', asset: 'A', strike: 400 }, 'A')[0], (level) => Math.max(level - 400, 0))
})

it('drops upright at a barrier', () => {
  const barrier = { knock: 'out', upper: 61.3, observations: 4 }
  const [line] = draw({ type: 'quanto', asset: 'B', style: 'fixed-rate', strike: 50, barrier }, 'B')
  expect(Math.max(...line.y)).toBeCloseTo(30 * 11.3, 4)
  expect(line.y.at(-1)).toBe(0)
})

it('shows what the exchange rate does to a floating-rate quanto', () => {
  const [, stronger] = draw({ type: 'quanto', asset: 'B', style: 'floating-rate', strike: 50 }, 'B')
  expectCurve(stronger, (level) => 33 * Math.max(level - 50, 0))
})

it('counts an Asian’s past fixings', () => {
  const [line] = draw({ type: 'asian', asset: 'A', strike: 100, fixings: 3, pastFixings: [120] }, 'A')
  expectCurve(line, (level) => Math.max((120 + 3 * level) / 4 - 100, 0))
})

it('moves a basket’s assets together, or one alone', () => {
  const basket = { type: 'basket', weights: { A: 1, B: 2 }, strike: 210 }
  expectCurve(draw(basket)[0], (change) => Math.max(200 * (1 + change) - 210, 0))
  expectCurve(draw(basket, 'B')[0], (level) => Math.max(100 + 2 * level - 210, 0))
})
