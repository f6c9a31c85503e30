import type { ModelType } from './registry'

const GARCH =
  'Today’s variance and its long-run level are scaled together, so that the volatility expected on average until the last observation moves by the stated amount.'

/** What moves when vega, or a scenario, changes a factor's annual volatility. */
export const VEGA_MEANING: Record<ModelType, string> = {
  'black-scholes': 'The factor’s volatility moves by the stated amount.',
  ngarch: GARCH,
  egarch: GARCH,
  heston:
    'Today’s volatility and the long-run volatility (the roots of the two variances) both move by the stated amount.',
  'hull-white': 'Today’s volatility moves by the stated amount, and later volatilities in proportion.',
}
