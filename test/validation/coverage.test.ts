// Over 2,000 seeds of small runs, a 95% interval must cover the known price 92 to 98% of the time.
import { expect, it } from 'vitest'
import { priceBook } from '../../src-engine/pricing/price-book'
import { knocked } from '../estimators/fixtures'
import {
  asian,
  blackScholesCall,
  bookOf,
  context,
  direct,
  DOW,
  dowCall,
  FOREIGN,
  FOUR_ASSETS,
  oneAsset,
  overNormal,
  vanilla,
} from '../pricing/desk'
import { asianPrice, evenTimes } from './reference/asian'
import { barrierCall } from './reference/barrier'
import { geometricBasketCall, QUANTO_MARKET } from './reference/formulas'
import { FOUR_ASSET_MARKET } from './reference/multi-asset'
import REFERENCE from './reference/values.json'

const SEEDS = 2000

async function expectHonest(parts, price) {
  const book = bookOf(parts)
  let covered = 0
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [row] = await priceBook({ ...book, settings: { ...book.settings, seed } }, context)
    if (Math.abs(row.price.value - price) <= row.price.halfWidth) covered++
  }
  expect(covered / SEEDS).toBeGreaterThanOrEqual(0.92)
  expect(covered / SEEDS).toBeLessThanOrEqual(0.98)
}

const GEOMETRIC = {
  ...FOUR_ASSETS,
  trade: {
    type: 'basket',
    weights: { A: 0.4, B: 0.3, C: 0.2, D: 0.1 },
    right: 'call',
    strike: 100,
    maturity: 2,
    average: 'geometric',
  },
}

it.each([
  ['random', { samples: 1000 }],
  ['antithetic', { samples: 500 }],
  ['systematic', { samples: 200 }],
  ['spherical', { samples: 100 }],
  ['sobol', { points: 64, randomization: 'linear' }],
  ['sobol', { points: 64, randomization: 'shift' }],
  ['sobol', { points: 32, randomization: 'nested' }],
  ['halton', { points: 32, randomization: 'permutation' }],
  ['halton', { points: 32, randomization: 'shift' }],
  ['halton', { points: 16, randomization: 'linear' }],
  ['halton', { points: 16, randomization: 'nested' }],
  ['lattice', { points: 1021 }],
])('the %s sampler with %j', (sampler, options) =>
  expectHonest(
    { ...GEOMETRIC, method: direct(sampler, options) },
    geometricBasketCall(FOUR_ASSET_MARKET, [0.4, 0.3, 0.2, 0.1], 100, 2),
  ),
)

/** Two steps of Heston's scheme: given the volatility's shocks, Black and Scholes's formula does the rest. */
function twoStepHestonCall() {
  const [v, kappa, theta, xi, rho, h] = [0.04, 1, 0.05, 0.3, -0.6, 0.5]
  return overNormal((z) => {
    const next = Math.max(v + kappa * (theta - v) * h + xi * Math.sqrt(v * h) * z, 0)
    const spot = 100 * Math.exp(rho * Math.sqrt(v * h) * z - (rho ** 2 * v * h) / 2)
    return blackScholesCall(spot, 100, 1, 0.05, 0, Math.sqrt(((1 - rho ** 2) * v + next) * h))
  }, 1e-4)
}

const TWO_STEP_HESTON = {
  market: oneAsset(0).market,
  model: {
    type: 'heston',
    stepsPerYear: 2,
    factors: {
      A: { variance: 0.04, meanVariance: 0.05, reversion: 1, volOfVol: 0.3, spotVolCorrelation: -0.6 },
    },
  },
}
const rainbow = { type: 'rainbow', assets: ['A', 'B', 'C', 'D'], maturity: 1.5 }
const doubleKnockOut = knocked({ lower: 80, upper: 130, knock: 'out' })

// The references' errors are a tenth of these runs' or less.
it.each([
  [
    'an Asian',
    { ...oneAsset(0.5), trade: asian(100) },
    1e-3,
    asianPrice(
      { spot: 100, rate: 0.05, dividendYield: 0, vol: 0.5 },
      { times: evenTimes(12, 1), strike: 100, maturity: 1 },
    ),
  ],
  [
    'a long-short basket',
    {
      ...FOUR_ASSETS,
      trade: {
        type: 'basket',
        weights: { A: 1, B: -0.5, C: 0.5, D: -1 },
        right: 'call',
        strike: 3,
        maturity: 1,
      },
    },
    1e-4,
    REFERENCE.longShortBasket.value,
  ],
  [
    'a call on the best of four',
    { ...FOUR_ASSETS, trade: { ...rainbow, payoff: 'max', strike: 117.1 } },
    3e-3,
    REFERENCE.maxCall.value,
  ],
  [
    'a pyramid',
    {
      ...FOUR_ASSETS,
      trade: { ...rainbow, payoff: 'pyramid', strikes: [102, 96.9, 112.2, 104.04], strike: 30.5 },
    },
    2e-3,
    REFERENCE.pyramid.value,
  ],
  [
    'a double knock-out',
    { ...FOREIGN, trade: doubleKnockOut },
    0.02,
    barrierCall(QUANTO_MARKET, doubleKnockOut),
  ],
  ['an NGARCH quanto', { ...DOW, trade: dowCall(5) }, 0.01, REFERENCE.ngarch5Days.value],
  ['a Heston call', { ...TWO_STEP_HESTON, trade: vanilla(100) }, 0.01, twoStepHestonCall()],
])('auto on %s', (_, parts, tolerance, price) => expectHonest({ ...parts, settings: { tolerance } }, price))
