// Writes values.json, from the reference pricers that are too slow for a test run:
//
//   npx tsx test/validation/reference/generate.ts [name ...]
//
// With names, only those entries are made again. A simulation's `error` is its standard error. A quadrature's is its
// distance from a coarser rule, and at least one part in a billion.
import { readFileSync, writeFileSync } from 'node:fs'
import { asianPrice, evenTimes } from './asian'
import { egarch, garchQuanto, ngarch } from './garch'
import { curvatureAt, slopeAt } from './maths'
import {
  basket,
  extreme,
  FOUR_ASSET_MARKET,
  madonna,
  multiAssetPrice,
  multiStrike,
  pyramid,
  withAssets,
} from './multi-asset'
import { pairedBasketCall, pairedMaxCall } from './paired-assets'
import { FAR_GARCH_CALL, STEPPED_CASES } from './stepped-cases'
import { errorRatios, heston, hullWhite, schemePrice } from './stochastic-volatility'

const refined = (price, coarse, fine) => () => {
  const value = price(fine)
  return { value, error: Math.max(Math.abs(value - price(coarse)), 1e-9 * Math.abs(value)) }
}

/** For a grid whose error falls with the square of its fineness. */
const extrapolated = (price) => () => {
  const [coarse, fine] = [price(3), price(6)]
  return { value: fine + (fine - coarse) / 3, error: Math.abs(fine - coarse) / 3 }
}

const ASIAN_MARKET = { spot: 100, rate: 0.05, dividendYield: 0, vol: 0.5 }
const asianCall = (fixings) =>
  refined(
    (nodes) => asianPrice(ASIAN_MARKET, { times: evenTimes(fixings, 1), strike: 100, maturity: 1 }, nodes),
    1.5,
    2,
  )

/** `order` picks among the four assets, and the payoff takes them in that order. */
const onAssets = (payoff, years, order = [0, 1, 2, 3]) =>
  refined((nodes) => multiAssetPrice(withAssets(FOUR_ASSET_MARKET, order), payoff, years, nodes), 5, 6)

const STRIKES = [102, 96.9, 112.2, 104.04]
const REVERSED = [3, 2, 1, 0]

/** A Greek of a basket call to the second asset. */
function basketGreek(difference, input, bump) {
  const price = (nodes) => (level) => {
    const assets = FOUR_ASSET_MARKET.assets.map((asset, i) =>
      i === 1 ? { ...asset, [input]: level } : asset,
    )
    return multiAssetPrice(
      withAssets({ ...FOUR_ASSET_MARKET, assets }, REVERSED),
      basket([0.1, 0.2, 0.3, 0.4], 100),
      1,
      nodes,
    )
  }
  const level = FOUR_ASSET_MARKET.assets[1][input]
  return refined(([nodes, size]) => difference(price(nodes), level, size), [5, 2 * bump], [6, bump])
}

/** Teng and Zhao's Table 5. */
const DOW = {
  spot: 285.3843945,
  fx: 29.9075,
  rate: 0.01035,
  foreignRate: 0.0154,
  correlation: -0.2176,
  asset: ngarch({ omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176, riskPremium: 0.0642 }),
  currency: ngarch({ omega: 1.26e-7, alpha: 0.0683, beta: 0.9198, leverage: 0.0541, riskPremium: -0.0203 }),
}
const EGARCH = {
  ...DOW,
  correlation: -0.25,
  asset: egarch({ omega: -0.465785, beta: 0.95, sign: -0.15, size: 0.15, riskPremium: 0.03, variance: 9e-5 }),
  currency: egarch({
    omega: -0.230259,
    beta: 0.98,
    sign: 0.02,
    size: 0.12,
    riskPremium: 0.03,
    variance: 1e-5,
  }),
}
const dowCall = (days, moneyness, paths, seed) => () =>
  garchQuanto(DOW, { days, strike: moneyness * DOW.spot }, paths, seed)

const hestonPair = (leverages, correlation, yields = [0, 0]) => ({
  rate: 0.05,
  spots: [30, 30],
  carries: yields.map((dividendYield) => 0.05 - dividendYield),
  schemes: [
    heston({ variance: 0.01, meanVariance: 0.015, reversion: 2, volOfVol: 0.2 }, 100),
    heston({ variance: 0.04, meanVariance: 0.05, reversion: 2, volOfVol: 0.2 }, 100),
  ],
  leverages,
  correlation,
  steps: 100,
})
const HULL_WHITE_QUANTO = {
  rate: 0.03,
  spots: [1100, 1200],
  carries: [0.02, 0.01],
  schemes: [
    hullWhite({ vol: 0.12, drift: -0.02, volOfVol: 0.2 }, 100),
    hullWhite({ vol: 0.2, drift: 0.05, volOfVol: 0.3 }, 100),
  ],
  leverages: [0, -0.5],
  correlation: -0.5,
  strike: 1200,
  steps: 100,
}
/** A put, as the exchange of the asset for one that stays at the strike. */
const FELLER_PUT = {
  rate: 0.02,
  spots: [100, 90],
  carries: [0.02, 0],
  schemes: [
    heston({ variance: 0.04, meanVariance: 0.04, reversion: 1.5, volOfVol: 0.8 }, 48),
    heston({ variance: 0, meanVariance: 0, reversion: 0, volOfVol: 0 }, 48),
  ],
  leverages: [-0.7, 0],
  correlation: 0,
  steps: 48,
}
const withRatios = (inputs, paths, seed) => () => ({
  ...schemePrice(inputs, paths, seed),
  errorRatios: errorRatios(inputs, 20_000, seed),
})

const ENTRIES = {
  asian12: asianCall(12),
  asian360: asianCall(360),
  basketPut: onAssets(basket([0.1, 0.2, 0.3, 0.4], 100, -1), 2, REVERSED),
  longShortBasket: onAssets(basket([1, -0.5, 0.5, -1], 3), 1),
  negativeStrikeBasket: onAssets(basket([1, -1], -8), 1, [0, 2]),
  spread: onAssets(basket([-1, 1], -3), 1.5, [0, 1]),
  bestOf: onAssets(extreme(Math.max, 0), 1.5),
  worstOf: onAssets(extreme(Math.min, 0), 1.5),
  maxCall: onAssets(extreme(Math.max, 117.1), 1.5),
  maxPut: onAssets(extreme(Math.max, 117.1, -1), 1.5),
  minCall: onAssets(extreme(Math.min, 86.5), 1.5),
  minPut: onAssets(extreme(Math.min, 86.5, -1), 1.5),
  multiStrike: onAssets(multiStrike(STRIKES), 1.5),
  madonna: onAssets(madonna(STRIKES, 20.4), 1.5),
  pyramid: onAssets(pyramid(STRIKES, 30.5), 1.5),
  basketDelta: basketGreek(slopeAt, 'spot', 0.25),
  basketGamma: basketGreek(curvatureAt, 'spot', 0.5),
  basketVega: basketGreek(slopeAt, 'vol', 0.002),
  pairedBasket10: refined((cell) => pairedBasketCall(10, 112.5, cell), 2.5, 1.25),
  pairedBasket30: refined((cell) => pairedBasketCall(30, 162.5, cell), 2.5, 1.25),
  pairedMax10: refined((cell) => pairedMaxCall(10, 112.5, cell), 2, 1),
  ngarch5Days: dowCall(5, 1, 4_000_000, 1),
  ngarch20Days: dowCall(20, 1, 1_800_000, 2),
  ngarch20DaysOutOfTheMoney: dowCall(20, 1.05, 1_000_000, 3),
  ngarch120Days: dowCall(120, 1, 60_000, 4),
  ngarch120DaysInTheMoney: dowCall(120, 0.9, 20_000, 5),
  egarchCall: () => garchQuanto(EGARCH, { days: 40, strike: 293.95 }, 40_000, 6),
  egarchFloatingPut: () =>
    garchQuanto(EGARCH, { days: 40, strike: 279.68, side: -1, floating: true }, 60_000, 7),
  hestonExchange: withRatios(hestonPair([-0.5, -0.25], 0.3, [0.01, 0.02]), 1_100_000, 8),
  hestonNoLeverage: withRatios(hestonPair([0, 0], 0), 20_000, 9),
  hestonStrongLeverage: withRatios(hestonPair([0.75, 0.75], 0), 20_000, 10),
  hestonIndependent: () => schemePrice(hestonPair([-0.5, -0.5], 0), 60_000, 11),
  hestonFellerPut: () => schemePrice(FELLER_PUT, 100_000, 12),
  farGarchCall: refined(FAR_GARCH_CALL.reference, 3, 4),
  hullWhiteQuanto: withRatios(HULL_WHITE_QUANTO, 1_100_000, 13),
  ...Object.fromEntries(
    Object.entries(STEPPED_CASES).map(([name, { reference }]) => [name, extrapolated(reference)]),
  ),
}

const file = new URL('values.json', import.meta.url)
const asked = process.argv.slice(2)
const unknown = asked.filter((name) => !Object.hasOwn(ENTRIES, name))
if (unknown.length > 0) throw new Error(`There is no entry named ${unknown.join(', ')}.`)
const stored = asked.length > 0 ? JSON.parse(readFileSync(file, 'utf8')) : {}
const values = Object.fromEntries(Object.keys(ENTRIES).map((name) => [name, stored[name]]))
for (const name of asked.length > 0 ? asked : Object.keys(ENTRIES)) {
  const { value, error, ...more } = ENTRIES[name]()
  values[name] = { value: Number(value.toPrecision(11)), error: Number(error.toPrecision(2)), ...more }
  console.log(name, JSON.stringify(values[name]))
}
writeFileSync(file, `${JSON.stringify(values, null, 2)}\n`)
