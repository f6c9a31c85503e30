import { expect, it } from 'vitest'
import { summariseTrade } from '../../src-engine/schema/products/describe'

const trade = { type: 'asian', asset: 'IBM', right: 'call', strike: 100, maturity: 0.5 }

it.each([
  ['Hedge', 'Asian call 100 · 0.5y · IBM'],
  ['Asian', 'Call 100 · 0.5y · IBM'],
  ['Asian call 100', '0.5y · IBM'],
  ['Asian call 1000', 'Call 100 · 0.5y · IBM'],
])('sums up a trade named "%s" as "%s"', (name, summary) =>
  expect(summariseTrade({ ...trade, name })).toBe(summary),
)

it.each([
  [
    { type: 'basket', weights: { A: 1 }, initial: 0, right: 'put', strike: 1.05, barrier: { knock: 'in' } },
    'Basket put 105% knock-in · 0.5y · A',
  ],
  [
    { type: 'autocallable', assets: ['A'], strike: 1, coupon: 0.02 },
    'Reverse convertible 2% coupon · 0.5y · A',
  ],
  [{ ...trade, style: 'average-strike', strike: undefined }, 'Average strike call · 0.5y · IBM'],
])('sums up %j', (terms, summary) =>
  expect(summariseTrade({ name: 'T', maturity: 0.5, ...terms })).toBe(summary),
)
