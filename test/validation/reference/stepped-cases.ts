// Trades under the stepped models whose prices are in values.json, each with the reference pricer's call at a given fineness.
import {
  hestonAgainstLognormal,
  hestonAsianCall,
  hestonKnockOutCall,
  underLocalVolatility,
} from './continuous-time'
import { ngarch } from './garch'
import { garchCallOnGrid } from './garch-grid'

export const heston = (variance, meanVariance, reversion, volOfVol, spotVolCorrelation) => ({
  variance,
  meanVariance,
  reversion,
  volOfVol,
  spotVolCorrelation,
})

/** Typical of a fit to an equity index: it breaks Feller's condition by a factor of five. */
export const INDEX_HESTON = heston(0.0187, 0.0548, 3.68, 1.44, -0.744)
/** Andersen's first case, which breaks it by a factor of 25. */
export const ANDERSEN_HESTON = heston(0.04, 0.04, 0.5, 1, -0.9)
const ALBRECHER_HESTON = heston(0.0175, 0.0398, 1.5768, 0.5751, -0.5711)

const RATE = 0.03
const CALL = { asset: 'A', right: 'call', strike: 100 }

export const onHeston = (parameters, rate = RATE) => ({
  market: { rate, assets: [{ name: 'A', spot: 100 }] },
  model: { type: 'heston', factors: { A: parameters } },
})

const hestonCase = (parameters, trade, pricer) => ({
  parts: { ...onHeston(parameters), trade: { ...CALL, ...trade } },
  reference: (fineness) => pricer(parameters, { ...CALL, ...trade }, RATE, fineness),
})

const exchangeCase = (coupling, correlation) => ({
  parts: {
    market: { rate: RATE, assets: ['B', 'A'].map((name) => ({ name, spot: 100 })) },
    model: {
      type: 'heston',
      coupling,
      factors: { A: INDEX_HESTON, B: heston(0.04, 0.04, 1, 0, 0) },
      correlation: {
        names: ['A', 'B'],
        matrix: [
          [1, correlation],
          [correlation, 1],
        ],
      },
    },
    trade: { type: 'rainbow', payoff: 'exchange', assets: ['B', 'A'], maturity: 1 },
  },
  reference: (fineness) =>
    hestonAgainstLognormal(
      INDEX_HESTON,
      { vol: 0.2, correlation, isCoupled: coupling === 'through-prices', years: 1 },
      fineness,
    ),
})

const SMILE = { skew: -0.7, curvature: 1, decay: 0.4 }
const SHORT = 0.16 ** 2 * 0.25
const theta = (years) =>
  years < 0.25 ? 4 * SHORT * years : SHORT + ((0.2 ** 2 * 2 - SHORT) * (years - 0.25)) / 1.75

const smileCase = (trade, dates, settle) => ({
  parts: {
    market: { rate: RATE, assets: [{ name: 'A', spot: 100, dividendYield: 0.02 }] },
    model: {
      type: 'local-volatility',
      factors: {
        A: {
          vol: [
            { time: 0.25, vol: 0.16 },
            { time: 2, vol: 0.2 },
          ],
          ...SMILE,
        },
      },
    },
    trade,
  },
  reference: (fineness) =>
    underLocalVolatility(
      { smile: SMILE, theta, rate: RATE, income: 0.02 },
      { years: trade.maturity, dates, settle },
      fineness,
    ),
})

/** The Dow's, from Teng and Zhao's Table 5. */
const NGARCH = { omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176, riskPremium: 0.0642 }

/** Ninety days, at a strike of 1.4 times the spot. */
export const FAR_GARCH_CALL = {
  parts: {
    market: { rate: 0, assets: [{ name: 'A', spot: 100 }] },
    model: { type: 'ngarch', factors: { A: NGARCH } },
    trade: { ...CALL, type: 'vanilla', strike: 140, maturity: 90 / 252 },
  },
  reference: (fineness) => garchCallOnGrid(ngarch(NGARCH), { forward: 100, strike: 140, days: 90 }, fineness),
}

export const STEPPED_CASES = {
  hestonShortAsian: hestonCase(
    INDEX_HESTON,
    { type: 'asian', maturity: 1 / 12, fixings: 4 },
    hestonAsianCall,
  ),
  hestonLongAsian: hestonCase(
    ALBRECHER_HESTON,
    { type: 'asian', maturity: 10, fixings: 120 },
    hestonAsianCall,
  ),
  hestonDailyBarrier: hestonCase(
    INDEX_HESTON,
    { type: 'vanilla', maturity: 0.25, barrier: { knock: 'out', lower: 97, observations: 63 } },
    hestonKnockOutCall,
  ),
  hestonCoupledExchange: exchangeCase('through-prices', 0.8),
  hestonUncoupledExchange: exchangeCase('own-price-only', 0.6),
  smileBarrier: smileCase(
    { ...CALL, type: 'vanilla', maturity: 1, barrier: { knock: 'out', upper: 120, observations: 12 } },
    12,
    (price, later, isLast) => (price >= 120 ? 0 : isLast ? Math.max(price - 100, 0) : later),
  ),
  smileNote: smileCase(
    {
      type: 'autocallable',
      assets: ['A'],
      initial: { A: 100 },
      maturity: 2,
      observations: 8,
      autocall: 1,
      coupon: 0.02,
      couponBarrier: 0.8,
      knockIn: { level: 0.7 },
    },
    8,
    (price, later, isLast) =>
      (price >= 80 ? 0.02 : 0) + (price >= 100 ? 1 : !isLast ? later : price < 70 ? price / 100 : 1),
  ),
}
