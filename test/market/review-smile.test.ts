import { expect, it } from 'vitest'
import { reviewSmile } from '../../src-engine/market/review-smile'
import { marketSchema } from '../../src-engine/schema/market'
import { leftOutTable } from '../../src-engine/views/quoted-smiles'
import { simulatedChain, SOURCE } from './simulated-chain'

const review = (asset: object) =>
  reviewSmile(marketSchema.parse({ date: '2030-01-01', rate: 0.05, assets: [{ name: 'A', ...asset }] }), 'A')

it('gives back the volatilities of the bids and the asks, and why a quote is left out', () => {
  const data = simulatedChain(100 * Math.exp(0.05))
  data.quotes[1].bid = data.quotes[1].ask + 1
  const { smiles, warnings } = review({ chain: { data } }).chain
  const used = smiles[0].quotes.filter(({ leftOut }) => !leftOut)
  expect(used.map(({ type, strike }) => `${type} ${strike}`)).toEqual([
    'put 90',
    'put 100',
    'call 110',
    'call 120',
  ])
  for (const { bidVol, askVol } of used) {
    expect(bidVol).toBeCloseTo(0.19, 7)
    expect(askVol).toBeCloseTo(0.21, 7)
  }
  expect(smiles[0].atTheMoneyVol).toBeCloseTo(0.2, 3)
  expect(warnings).toEqual([])
  expect(leftOutTable(smiles, smiles[0]).rows).toEqual([
    ['Used', 4],
    ['Left out: in the money', 5],
    ['Left out: bid above the ask', 1],
  ])
})

it('warns of a forward that put-call parity contradicts, until the chain gives it', () => {
  const chain = { data: simulatedChain(102) }
  expect(review({ chain }).chain.warnings).toEqual([expect.stringMatching(/forward of 102 .*105\.127/)])
  const { smiles, warnings } = review({ chain, forwards: 'chain' }).chain
  expect(warnings).toEqual([])
  expect(smiles[0].forward).toBeCloseTo(102, 8)
})

it('draws a grid in percent of spot at its prices, whatever stops the chain', () => {
  const data = {
    expiries: [0.5, 1],
    strikes: [90, 110],
    vols: [
      [0.3, 0.2],
      [0.28, 0.22],
    ],
    source: SOURCE,
  }
  const { chain, grid } = review({
    spot: 4000,
    forwards: 'flat',
    surface: { data },
    chain: { data: { quotes: [], source: SOURCE } },
  })
  expect(chain.error).toMatch(/no quote/)
  expect(grid.smiles[1].points).toEqual([
    { strike: 3600, vol: 0.28 },
    { strike: 4400, vol: 0.22 },
  ])
  expect(grid.smiles[0].atTheMoneyVol).toBeCloseTo(0.25, 12)
  expect(grid.notes).toEqual([expect.stringContaining('percents of the spot')])
})
