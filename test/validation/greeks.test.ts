// Greeks against central differences of the reference pricers.
import { expect, it } from 'vitest'
import { asian, direct, expectAgrees, FOREIGN, FOUR_ASSETS, oneAsset, rowOf } from '../pricing/desk'
import { asianPrice, evenTimes } from './reference/asian'
import { QUANTO_MARKET, quantoPrice } from './reference/formulas'
import { curvatureAt, slopeAt } from './reference/maths'
import REFERENCE from './reference/values.json'

const greeksOf = async (parts) => (await rowOf({ ...parts, settings: { greeks: true } })).greeks

/** Allows for the error of the finite differences on both sides. */
const agrees = (estimate, value) => expectAgrees(estimate, value, { error: 5e-4 * Math.abs(value) })

it('a compo option has delta and gamma to its currency', async () => {
  const trade = {
    type: 'quanto',
    asset: 'A',
    style: 'domestic-strike',
    right: 'call',
    strike: 150,
    maturity: 0.5,
  }
  const { delta, gamma, vega } = await greeksOf({ ...FOREIGN, trade })
  const by = (input) => (level) => quantoPrice({ ...QUANTO_MARKET, [input]: level }, trade)
  ;[
    [delta.X, slopeAt(by('fx'), 1.5, 1e-4)],
    [gamma.X, curvatureAt(by('fx'), 1.5, 1e-4)],
    [vega.X, slopeAt(by('fxVol'), 0.1, 1e-4)],
  ].forEach((both) => agrees(...both))
})

it('a basket’s and an Asian’s Greeks come from the smoothed payoff', async () => {
  const basket = await greeksOf({
    ...FOUR_ASSETS,
    trade: {
      type: 'basket',
      weights: { A: 0.4, B: 0.3, C: 0.2, D: 0.1 },
      right: 'call',
      strike: 100,
      maturity: 1,
    },
  })
  ;[
    [basket.delta.B, REFERENCE.basketDelta.value],
    [basket.gamma.B, REFERENCE.basketGamma.value],
    [basket.vega.B, REFERENCE.basketVega.value],
  ].forEach((both) => agrees(...both))
  expect(basket.gamma.B.halfWidth).toBeLessThan(1e-3 * basket.gamma.B.value)
  const by = (input) => (level) =>
    asianPrice(
      { spot: 100, rate: 0.04, dividendYield: 0.025, vol: 0.3, [input]: level },
      { times: evenTimes(12, 1), strike: 105, maturity: 1, side: -1 },
    )
  const [delta, gamma, vega] = [
    slopeAt(by('spot'), 100, 0.05),
    curvatureAt(by('spot'), 100, 0.05),
    slopeAt(by('vol'), 0.3, 1e-3),
  ]
  for (const method of [{}, { estimator: 'curran', points: 128 }, direct('sobol', { points: 16_384 })]) {
    const put = await greeksOf({ ...oneAsset(0.3, 0.04, 0.025), trade: asian(105, { right: 'put' }), method })
    ;[
      [put.delta.A, delta],
      [put.gamma.A, gamma],
      [put.vega.A, vega],
    ].forEach((both) => agrees(...both))
  }
})
