// European payoffs on a few lognormal assets, by nested Gauss-Legendre quadrature with one normal for each asset.
// A payoff is `pays(levels)`, and `kinks(earlier)`: the levels of the next asset at which it is not smooth.
import { cholesky, gaussLegendre, normalPdf, panels, sum } from './maths'

/** The inputs of the tests' four assets. */
export const FOUR_ASSET_MARKET = {
  rate: 0.03,
  assets: [
    { spot: 100, dividendYield: 0.01, vol: 0.2 },
    { spot: 95, dividendYield: 0, vol: 0.3 },
    { spot: 110, dividendYield: 0.03, vol: 0.25 },
    { spot: 102, dividendYield: 0.02, vol: 0.4 },
  ],
  correlation: [
    [1, 0.5, 0.3, -0.2],
    [0.5, 1, 0.4, 0],
    [0.3, 0.4, 1, 0.1],
    [-0.2, 0, 0.1, 1],
  ],
}

/** The normals are integrated over a ball of this radius, which leaves out a probability of 2e-11. */
const RADIUS = 7.5
const PANEL = 2

/** The market with only these assets, in this order. */
export const withAssets = ({ rate, assets, correlation }, order) => ({
  rate,
  assets: order.map((i) => assets[i]),
  correlation: order.map((i) => order.map((j) => correlation[i][j])),
})

export function multiAssetPrice({ rate, assets, correlation }, { pays, kinks }, years, order) {
  const root = cholesky(correlation)
  const rule = gaussLegendre(order)
  const [normals, levels] = [[], []]
  function expectation(i, radiusSquared) {
    const { spot, dividendYield, vol } = assets[i]
    const deviation = vol * Math.sqrt(years)
    const known = sum(normals.slice(0, i).map((z, j) => root[i][j] * z))
    const centre = Math.log(spot) + (rate - dividendYield - vol ** 2 / 2) * years + deviation * known
    const own = deviation * root[i][i]
    const reach = Math.sqrt(radiusSquared)
    const breaks = kinks(levels.slice(0, i))
      .map((level) => (Math.log(level) - centre) / own)
      .filter((z) => Math.abs(z) < reach)
      .sort((a, b) => a - b)
    let total = 0
    for (const { x, weight } of panels([-reach, ...breaks, reach], PANEL, rule)) {
      normals[i] = x
      levels[i] = Math.exp(centre + own * x)
      total +=
        weight *
        normalPdf(x) *
        (i === assets.length - 1 ? pays(levels) : expectation(i + 1, radiusSquared - x * x))
    }
    return total
  }
  return Math.exp(-rate * years) * expectation(0, RADIUS ** 2)
}

const sumOver = (levels, term) => levels.reduce((total, level, i) => total + term(level, i), 0)

/** Converges fastest with the heaviest asset last. */
export function basket(weights, strike, side = 1) {
  const excess = (levels) => sumOver(levels, (level, i) => weights[i] * level) - strike
  return {
    pays: (levels) => Math.max(side * excess(levels), 0),
    kinks: (earlier) => (earlier.length === weights.length - 1 ? [-excess(earlier) / weights.at(-1)] : []),
  }
}

/** An option on the greatest or the least level: `pick` is Math.max or Math.min. */
export const extreme = (pick, strike, side = 1) => ({
  pays: (levels) => Math.max(side * (levels.reduce((a, b) => pick(a, b)) - strike), 0),
  kinks: (earlier) => [strike, pick(...earlier)],
})

/** The best of the calls, each with its own strike. */
export function multiStrike(strikes) {
  const pays = (levels) => levels.reduce((best, level, i) => Math.max(best, level - strikes[i]), 0)
  return { pays, kinks: (earlier) => [strikes[earlier.length] + pays(earlier)] }
}

/** A call on the distance from the strikes, with `toTerm` and `fromSum` defining the norm. */
function distanceCall(strikes, strike, toTerm, fromSum) {
  const total = (levels) => sumOver(levels, (level, i) => toTerm(level - strikes[i]))
  return {
    pays: (levels) => Math.max(fromSum(total(levels)) - strike, 0),
    kinks(earlier) {
      const room = toTerm(strike) - total(earlier)
      return (room > 0 ? [-fromSum(room), 0, fromSum(room)] : [0]).map((gap) => strikes[earlier.length] + gap)
    },
  }
}

export const pyramid = (strikes, strike) => distanceCall(strikes, strike, Math.abs, (total) => total)
export const madonna = (strikes, strike) => distanceCall(strikes, strike, (gap) => gap * gap, Math.sqrt)
