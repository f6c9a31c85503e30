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
