import type { Study, StudyOf, StudyType } from '../../../src-engine/schema/studies/registry'

/** What each kind of study is called, and what it shows. */
export const STUDY_KINDS: Record<StudyType, { title: string; shows: string }> = {
  convergence: { title: 'Convergence', shows: 'Price and interval against sample size, for each method.' },
  rmse: {
    title: 'Root mean square error',
    shows: 'The error of repeated runs against sample size, on log axes, with the fitted rate.',
  },
  efficiency: { title: 'Variance and time', shows: "Each method's variance and time against sample size." },
  sweep: {
    title: 'Parameter sweep',
    shows: "Price, and each method's gain on plain Monte Carlo, as one parameter moves.",
  },
  'path-fan': { title: 'Path fan', shows: 'Simulated paths of the factors of a trade, with percentiles.' },
  'payoff-distribution': {
    title: 'Payoff distribution',
    shows: 'How often a trade pays, and how its discounted payoff is spread.',
  },
  'sampler-points': {
    title: 'Sampler points',
    shows: "Two coordinates of a sampler's points, with their L2 discrepancy.",
  },
  grid: {
    title: 'Strike by maturity grid',
    shows: 'A trade repriced across strikes and maturities under two models, with their difference.',
  },
  greeks: {
    title: 'Greeks',
    shows: 'Delta, gamma and vega by factor, with rho, theta and correlation, by trade and for the book.',
  },
  'spot-ladder': { title: 'Spot ladder', shows: 'Profit and loss as spots rise and fall.' },
  'vol-ladder': { title: 'Volatility ladder', shows: 'Profit and loss as volatilities rise and fall.' },
  'correlation-ladder': {
    title: 'Correlation ladder',
    shows: 'Profit and loss as correlations rise and fall.',
  },
  'heat-map': { title: 'Heat map', shows: 'Profit and loss as spots and volatilities move together.' },
}

/** The kinds on the Risk screen. The Results screen has the grid, and the rest as its studies. */
export const RISK_TYPES = ['greeks', 'spot-ladder', 'vol-ladder', 'correlation-ladder', 'heat-map'] as const

export const METHOD_STUDY_TYPES = [
  'convergence',
  'rmse',
  'efficiency',
  'sweep',
  'path-fan',
  'payoff-distribution',
  'sampler-points',
] as const

export type RiskType = (typeof RISK_TYPES)[number]

export function isRisk(study: Study): study is StudyOf<RiskType> {
  return RISK_TYPES.some((type) => type === study.type)
}
