// Trades, models and methods that the estimators' tests share with test/validation.
import { direct, pair } from '../pricing/desk'

export const ASIAN_METHODS = [
  {},
  { estimator: 'curran', points: 256 },
  { estimator: 'preintegration', sampler: 'antithetic', samples: 2000 },
  direct('halton', { points: 1000 }),
]

export const knocked = (barrier, more = {}) => ({
  type: 'quanto',
  asset: 'A',
  style: 'fixed-rate',
  right: 'call',
  strike: 100,
  maturity: 0.5,
  barrier: barrier && { observations: 26, ...barrier },
  ...more,
})

const ESTIMATORS = ['direct', 'conditional', 'function-control', 'martingale-control', 'hedge-control']
export const onPaths = (samples) => ESTIMATORS.map((estimator) => ({ estimator, sampler: 'random', samples }))

export const hullWhite = (correlation, stepsPerYear = 100) => ({
  market: {
    rate: 0.03,
    assets: [{ name: 'A', spot: 1200, currency: 'X' }],
    currencies: [{ name: 'X', spot: 1100, rate: 0.01 }],
  },
  model: {
    type: 'hull-white',
    stepsPerYear,
    factors: {
      A: { vol: 0.2, drift: 0.05, volOfVol: 0.3, spotVolCorrelation: -0.5 },
      X: { vol: 0.12, drift: -0.02, volOfVol: 0.2, spotVolCorrelation: 0 },
    },
    correlation: pair(correlation, ['A', 'X']),
  },
})

export const QUANTO = {
  type: 'quanto',
  asset: 'A',
  style: 'fixed-rate',
  right: 'call',
  strike: 1200,
  maturity: 1,
  fixedRate: 1,
}
