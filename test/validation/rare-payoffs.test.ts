// Prices far out of the money, against formulas and quadrature.
import { expect, it } from 'vitest'
import {
  asian,
  blackScholesCall,
  expectAgrees,
  FOREIGN,
  oneAsset,
  overNormal,
  rowOf,
  twoAssets,
  vanilla,
} from '../pricing/desk'
import { asianPrice, evenTimes } from './reference/asian'
import { normalCdf } from './reference/maths'

const settings = { tolerance: 0.01 }

it('auto finds an Asian far out of the money', async () => {
  const { price } = await rowOf({ ...oneAsset(0.2), trade: asian(170) })
  const expected = asianPrice(
    { spot: 100, rate: 0.05, dividendYield: 0, vol: 0.2 },
    { times: evenTimes(12, 1), strike: 170, maturity: 1 },
  )
  expectAgrees(price, expected, { within: 5e-4 })
})

it('auto finds each of the ways in which a rainbow can pay', async () => {
  // Independent assets: integrate the chance that the greatest ends above each level.
  const names = ['A', 'B', 'C']
  const above = (level) => normalCdf(-(Math.log(level / 100) + 0.02) / 0.2)
  let expected = 0
  for (let level = 350.005; level < 700; level += 0.01)
    expected += -Math.expm1(3 * Math.log1p(-above(level))) * 0.01
  const { price, used } = await rowOf({
    market: { rate: 0, assets: names.map((name) => ({ name, spot: 100 })) },
    model: {
      type: 'black-scholes',
      factors: Object.fromEntries(names.map((name) => [name, { vol: 0.2 }])),
      correlation: {
        names,
        matrix: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      },
    },
    trade: { type: 'rainbow', payoff: 'max', assets: names, strike: 350, maturity: 1 },
    settings,
  })
  expect(used.description).toMatch(/importance sampling/)
  expectAgrees(price, expected, { within: 0.005 })
})

it.each([
  ['a call that either asset can pay alone', 1, 900],
  ['a spread', -1, 400],
])('auto finds %s', async (_, weight, strike) => {
  const given = (z) => {
    const left = strike - weight * 100 * Math.exp(0.03 - 0.08 + 0.4 * z)
    return left > 0 ? blackScholesCall(100, left, 1, 0.03, 0, 0.4) : 100 - left * Math.exp(-0.03)
  }
  const { price } = await rowOf({
    ...twoAssets(0, [0.4, 0.4]),
    trade: { type: 'basket', weights: { A: 1, B: weight }, right: 'call', strike, maturity: 1 },
    settings,
  })
  expectAgrees(price, overNormal(given, 1e-3, 12), { within: 0.005 })
})

it('auto finds a payoff that needs every asset to rise', async () => {
  // A distance of at most 30 from (250, 350), for independent assets.
  const density = (level, vol) =>
    Math.exp(-((Math.log(level / 100) - 0.03 + vol ** 2 / 2) ** 2) / (2 * vol ** 2)) /
    (level * vol * Math.sqrt(2 * Math.PI))
  let expected = 0
  for (let x = -29.95; x < 30; x += 0.1) {
    for (let y = -29.95; y < 30; y += 0.1)
      expected += Math.max(30 - Math.hypot(x, y), 0) * density(250 + x, 0.2) * density(350 + y, 0.3) * 0.01
  }
  const trade = {
    type: 'rainbow',
    payoff: 'madonna',
    right: 'put',
    assets: ['A', 'B'],
    strikes: [250, 350],
    strike: 30,
    maturity: 1,
  }
  expectAgrees((await rowOf({ ...twoAssets(0), trade, settings })).price, Math.exp(-0.03) * expected, {
    within: 0.005,
  })
})

it('auto finds a distant knock-in', async () => {
  const trade = {
    type: 'quanto',
    asset: 'A',
    style: 'fixed-rate',
    right: 'call',
    strike: 100,
    maturity: 0.5,
    barrier: { upper: 220, knock: 'in', observations: 1 },
  }
  const pays = (z) => 100 * Math.exp((0.004 - 0.02) * 0.5 + 0.2 * Math.sqrt(0.5) * z)
  const expected = 1.5 * Math.exp(-0.04) * overNormal((z) => (pays(z) >= 220 ? pays(z) - 100 : 0), 1e-5)
  expectAgrees((await rowOf({ ...FOREIGN, trade, settings })).price, expected, {
    error: 1e-4 * expected,
    within: 0.005,
  })
})

it.each([
  [
    'NGARCH',
    { type: 'ngarch', factors: { A: { omega: 0.04 / 252, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 } } },
  ],
  [
    'Heston',
    {
      type: 'heston',
      stepsPerYear: 100,
      factors: {
        A: { variance: 0.04, meanVariance: 0.04, reversion: 1, volOfVol: 0, spotVolCorrelation: -0.5 },
      },
    },
  ],
  [
    'Hull-White',
    { type: 'hull-white', factors: { A: { vol: 0.2, drift: 0, volOfVol: 0, spotVolCorrelation: -0.5 } } },
  ],
])('auto finds a far strike under %s with a constant variance', async (_, model) => {
  const { price } = await rowOf({
    market: oneAsset(0).market,
    model,
    trade: vanilla(140, { maturity: 20 / 252 }),
    settings: { tolerance: 0.03 },
  })
  expectAgrees(price, blackScholesCall(100, 140, 20 / 252, 0.05, 0, 0.2), { within: 0.015 })
})
