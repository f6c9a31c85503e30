import { expect, it } from 'vitest'
import { parseAnalysis } from '../../../../src-engine/schema/parse'
import {
  changeKind,
  nameDomestic,
  removeFactor,
  renameFactor,
} from '../../../../src-renderer/screens/market/factors'
import {
  changeForwardKind,
  FORWARD_KINDS,
  forwardKindOf,
  type ForwardKind,
} from '../../../../src-renderer/screens/market/forward-kinds'

const option = { right: 'call', strike: 1, maturity: 1 }

const analysisWith = (a = 'A', usd = 'USD') =>
  parseAnalysis({
    version: 1,
    market: {
      currency: 'TWD',
      rate: 0,
      assets: [
        { name: a, spot: 1, currency: usd },
        { name: 'B', spot: 1, currency: 'TWD' },
      ],
      currencies: [{ name: usd, spot: 30, rate: 0 }],
    },
    models: [
      {
        name: 'Flat',
        type: 'black-scholes',
        factors: { [a]: { vol: 0.1 }, B: { vol: 0.2 }, [usd]: { vol: 0.3 } },
        correlation: {
          names: [a, 'B', usd],
          matrix: [
            [1, 0.1, 0.2],
            [0.1, 1, 0.3],
            [0.2, 0.3, 1],
          ],
        },
      },
    ],
    trades: [
      { ...option, name: 'Quanto', type: 'quanto', style: 'fixed-rate', asset: a },
      { ...option, name: 'Basket', type: 'basket', weights: { [a]: 1, B: 2 } },
      { name: 'Swap', type: 'rainbow', payoff: 'exchange', assets: ['B', a], maturity: 1 },
      { ...option, name: 'Plain', type: 'vanilla', asset: 'B' },
    ],
    studies: [
      { name: 'Both', type: 'spot-ladder', model: 'Flat', factors: [a, 'B'] },
      { name: 'One', type: 'spot-ladder', model: 'Flat', factors: [a] },
      { name: 'Fan', type: 'path-fan', model: 'Flat', trade: 'Quanto' },
    ],
  })

it('renaming a factor gives the analysis that had the new name all along', () => {
  const analysis = analysisWith()
  renameFactor(analysis, 'A', 'Dow')
  renameFactor(analysis, 'USD', 'Dollar')
  expect(JSON.stringify(analysis)).toBe(JSON.stringify(analysisWith('Dow', 'Dollar')))
})

it('removing a factor leaves an analysis that still passes its checks', () => {
  const analysis = analysisWith()
  expect(removeFactor(analysis, 'A').sort()).toEqual(['Fan', 'One'])
  const { models, trades, studies } = parseAnalysis(analysis)
  expect(models[0].correlation).toEqual({
    names: ['B', 'USD'],
    matrix: [
      [1, 0.3],
      [0.3, 1],
    ],
  })
  expect(trades.map(({ name }) => name)).toEqual(['Plain'])
  expect(studies).toMatchObject([{ name: 'Both', factors: ['B'] }])
})

it('an asset stays domestic when the domestic currency is renamed', () => {
  const analysis = analysisWith()
  nameDomestic(analysis, 'NTD')
  expect(parseAnalysis(analysis).market.assets.map(({ currency }) => currency)).toEqual(['USD', undefined])
})

const withCurves = () =>
  parseAnalysis({
    version: 2,
    market: {
      rate: 0.01,
      assets: [
        {
          name: 'A',
          spot: 100,
          dividendYield: 0.02,
          dividends: [{ time: 1, amount: 2 }],
          surface: { file: 'grid.csv' },
        },
      ],
      currencies: [{ name: 'USD', spot: 30, rate: { zero: [{ time: 1, rate: 0.05 }] } }],
    },
    models: [],
    trades: [],
  })

it('a change of kind keeps the grid and the yield, and names what it drops', () => {
  const analysis = withCurves()
  expect(changeKind(analysis, 'A')).toEqual(['1 dividend'])
  expect(changeKind(analysis, 'USD')).toEqual(['the zero curve of 1 pillar'])
  expect(parseAnalysis(analysis).market).toMatchObject({
    assets: [{ name: 'USD', spot: 30, dividendYield: undefined }],
    currencies: [{ name: 'A', rate: 0.02, surface: { file: 'grid.csv' } }],
  })
})

it.each(Object.keys(FORWARD_KINDS) as ForwardKind[])(
  'a forward changed to %s names every number that it drops',
  (kind) => {
    const analysis = withCurves()
    const dropped = changeForwardKind(analysis.market.assets[0], kind, [{ time: 1, price: 99 }])
    expect(dropped).toEqual(['the yield of 2.00%', '1 dividend'])
    expect(forwardKindOf(parseAnalysis(analysis).market.assets[0])).toBe(kind)
  },
)
