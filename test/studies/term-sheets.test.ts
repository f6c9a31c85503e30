import { expect, test } from 'vitest'
import { normalCdf } from '../validation/reference/maths'
import { ask, call, compute, flatModel, RATE } from './desk'

const market = { date: '2025-01-01', rate: RATE, assets: [{ name: 'A', spot: 100 }] }
const model = { ...flatModel('Flat', 0.2), factors: { A: { vol: 0.2 } }, correlation: undefined }
const note = {
  name: 'Note',
  type: 'autocallable',
  assets: ['A'],
  initial: { A: 100 },
  observations: 2,
  maturity: 1,
}
const holding = { name: 'Shares', type: 'holding', asset: 'A' }
const expired = { ...call, name: 'Expired', maturity: '2024-06-03' }
const struckToday = {
  ...call,
  name: 'Today',
  type: 'basket',
  asset: undefined,
  weights: { A: 1 },
  initial: market.date,
  strike: 1,
}
const trades = JSON.parse(JSON.stringify([note, holding, expired, struckToday]))
const options = { changes: { market, models: [model], trades, methods: [{ name: 'Best' }] } }
const sweep = (trade, parameter, values) => ({
  type: 'sweep',
  model: 'Flat',
  trade,
  parameter,
  values,
  paths: 4096,
})
const grid = (trade, axes) => ({ type: 'grid', models: ['Flat'], trade, ...axes })

test.each([
  [sweep('Note', 'maturity', [1]), '"Note" pays and ends date by date'],
  [sweep('Note', 'strike', [1]), '"Note" has no knock-in, without which its strike plays no part'],
  [sweep('Shares', 'maturity', [1]), '"Shares" does not mature'],
  [grid('Note', { maturities: [2] }), '"Note" pays and ends date by date'],
  [grid('Shares', { strikes: [2] }), '"Shares" has no single strike'],
])('refuses %j with its cause', async (study, cause) => {
  await expect(ask(study, options)).rejects.toThrow(cause)
})

test('a grid over the maturities of a trade that has matured says so, and does not fail', async () => {
  const { warnings } = await ask(grid('Expired', { maturities: [1, 2] }), options)
  expect(warnings).toEqual(['The maturity cannot move: "Expired" matured on 2024-06-03.'])
})

test('a protected note’s price is that of a bond at each swept coupon', async () => {
  const { curves } = await compute(sweep('Note', 'coupon', [0, 0.05]), options)
  const bond = (coupon) => coupon * Math.exp(-RATE / 2) + (1 + coupon) * Math.exp(-RATE)
  expect(curves[0].prices.map(({ value }) => value)).toEqual(
    [0, 0.05].map((coupon) => expect.closeTo(bond(coupon), 9)),
  )
})

test('an initial level that is fixed today stays while the spot is swept', async () => {
  const { curves } = await compute(sweep('Today', 'spot', [120]), options)
  const d = (Math.log(1.2) + RATE) / 0.2 + 0.1
  expect(curves.at(-1).prices[0].value).toBeCloseTo(
    1.2 * normalCdf(d) - Math.exp(-RATE) * normalCdf(d - 0.2),
    6,
  )
})
