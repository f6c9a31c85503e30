import { expect, test } from 'vitest'
import { bookGreeks } from '../../../src-engine/schema/results/book-greeks'
import { estimate, failedRow, pricedRow } from './rows'

const market = {
  rate: 0,
  factors: Object.entries({ A: 200, B: 50, Unused: 1 }).map(([name, spot]) => ({
    name,
    kind: 'asset',
    spot,
    yield: 0,
  })),
}
const trades = [
  { name: 'Call', type: 'vanilla', asset: 'A', quantity: 10 },
  { name: 'Exchange', type: 'rainbow', payoff: 'exchange', assets: ['A', 'B'], quantity: -4 },
]
const call = pricedRow('Call', estimate(8), {
  greeks: {
    delta: { A: estimate(0.5, 0.125) },
    gamma: { A: estimate(0.25) },
    vega: { A: estimate(30) },
    rho: estimate(40),
    theta: estimate(-6),
    foreignRho: {},
    correlation: {},
  },
})
const exchange = pricedRow('Exchange', estimate(3), {
  greeks: {
    delta: { A: estimate(-0.25, 0.0625), B: estimate(0.75) },
    gamma: { A: estimate(0.125), B: estimate(0.5) },
    vega: { A: estimate(5), B: estimate(7) },
    rho: estimate(1),
    theta: estimate(-2),
    foreignRho: {},
    correlation: { B: { A: estimate(-9) } },
    allCorrelations: estimate(-9),
  },
})

test("the book's Greeks are the trades' times their quantities, over the factors that are used", () => {
  expect(bookGreeks(trades, market, [call, exchange]).total).toEqual({
    value: estimate(80 - 12),
    rho: estimate(400 - 4),
    theta: estimate(-60 + 8),
    allCorrelations: estimate(36),
    byPillar: [],
    byFactor: [
      {
        factor: 'A',
        // 10 × 0.5 + 4 × 0.25, with a standard error of 10 × 0.125 + 4 × 0.0625. 1% of the spot is 2.
        delta: estimate(6, 1.5),
        onePercentDelta: estimate(12, 3),
        gamma: estimate(2.5 - 0.5),
        vega: estimate(300 - 20),
        foreignRho: null,
      },
      {
        factor: 'B',
        delta: estimate(-3),
        onePercentDelta: estimate(-1.5),
        gamma: estimate(-2),
        vega: estimate(-28),
        foreignRho: null,
      },
    ],
    byPair: [{ pair: ['A', 'B'], correlation: estimate(36) }],
  })
})

test("each trade's are for one unit, and a trade on one factor has no correlation risk", () => {
  const [first, second] = bookGreeks(trades, market, [call, exchange]).trades
  expect(first.perUnit).toMatchObject({ value: estimate(8), allCorrelations: estimate(0), byPair: [] })
  expect(second).toMatchObject({ trade: 'Exchange', quantity: -4 })
  expect(second.perUnit.byFactor.map(({ onePercentDelta }) => onePercentDelta.value)).toEqual([-0.5, 0.375])
})

test('a trade without a price makes null only the sums that need it', () => {
  const { total } = bookGreeks(trades, market, [failedRow('Call'), exchange])
  expect(total.value).toBeNull()
  expect(total.byFactor.map(({ delta }) => delta)).toEqual([null, estimate(-3)])
  expect(total.allCorrelations).toEqual(estimate(36))
})

const withGreeks = (row, more) => ({ ...row, greeks: { ...row.greeks, ...more } })
const pillar = (time: number, value: number) => ({ time, ...estimate(value) })
const splitCall = withGreeks(call, {
  rhoByPillar: [pillar(1, 30), pillar(2, 10)],
  vegaByPillar: { A: [pillar(1, 30)] },
})

test('a pillar that a trade does not list is zero for it', () => {
  const split = withGreeks(exchange, {
    rhoByPillar: [pillar(0.5, 3), pillar(1, -2)],
    vegaByPillar: { A: [pillar(0.5, 5)] },
  })
  expect(bookGreeks(trades, market, [splitCall, split]).total.byPillar).toEqual([
    { greek: 'rho', time: 0.5, sensitivity: estimate(-12) },
    { greek: 'rho', time: 1, sensitivity: estimate(300 + 8) },
    { greek: 'rho', time: 2, sensitivity: estimate(100) },
    { greek: 'vega', factor: 'A', time: 0.5, sensitivity: estimate(-20) },
    { greek: 'vega', factor: 'A', time: 1, sensitivity: estimate(300) },
  ])
})

test('a trade with no split blanks the pillars, unless its whole Greek is exactly zero', () => {
  const unsplit = withGreeks(exchange, { vega: { A: estimate(0), B: estimate(7) } })
  const { byPillar } = bookGreeks(trades, market, [splitCall, unsplit]).total
  expect(byPillar.map(({ sensitivity }) => sensitivity)).toEqual([null, null, estimate(300)])
})
