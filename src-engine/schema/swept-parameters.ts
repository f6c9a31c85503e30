import { z } from 'zod'
import { keysOf } from '../base/collections'

/** Each parameter in the desk's words, and whether the desk quotes it in percent. */
const LABELS = {
  spot: { label: 'Spot' },
  dividendYield: { label: 'Dividend yield', percent: true },
  rate: { label: 'Domestic rate', percent: true },
  foreignRate: { label: 'Foreign rate', percent: true },
  strike: { label: 'Strike' },
  assetStrike: { label: 'Asset strike' },
  maturity: { label: 'Maturity in years' },
  weight: { label: 'Weight' },
  fixedRate: { label: 'Agreed exchange rate' },
  lowerBarrier: { label: 'Lower barrier' },
  upperBarrier: { label: 'Upper barrier' },
  observations: { label: 'Barrier observations' },
  rebate: { label: 'Rebate' },
  coupon: { label: 'Coupon', percent: true },
  couponBarrier: { label: 'Coupon barrier', percent: true },
  autocall: { label: 'Autocall level', percent: true },
  knockIn: { label: 'Knock-in level', percent: true },
  fixings: { label: 'Number of fixings' },
  correlation: { label: 'Correlation' },
  stepsPerYear: { label: 'Steps a year' },
  vol: { label: 'Volatility', percent: true },
  skew: { label: 'Skew' },
  curvature: { label: 'Curvature' },
  decay: { label: 'Decay' },
  omega: { label: 'Omega' },
  alpha: { label: 'Alpha' },
  beta: { label: 'Beta' },
  leverage: { label: 'Leverage' },
  riskPremium: { label: 'Risk premium' },
  variance: { label: 'Starting variance' },
  sign: { label: 'Sign effect' },
  size: { label: 'Size effect' },
  meanVariance: { label: 'Mean variance' },
  reversion: { label: 'Mean reversion' },
  volOfVol: { label: 'Volatility of volatility', percent: true },
  spotVolCorrelation: { label: 'Spot-volatility correlation' },
  drift: { label: 'Volatility drift', percent: true },
}

/** What a sweep can move: the market, the trade's terms, and the models' parameters under their own names. */
export type SweptParameter = keyof typeof LABELS

export const SWEPT_LABELS: Record<SweptParameter, { label: string; percent?: boolean }> = LABELS

export const sweptParameter = z.enum(keysOf(LABELS))
