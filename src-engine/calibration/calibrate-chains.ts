import { attempt, InputError } from '../base/errors'
import { percent } from '../base/wording'
import type { QuotedOption } from '../market/implied-vol'
import { compareWithQuotes, screenChain } from '../market/quotes'
import { calibrateReturns } from './calibrate-returns'
import type { Calibration, CalibrationData } from './calibration'
import { remarkOnChain } from './chain-remarks'
import type { Weighting } from './moments'
import type { Window } from './sample'

/** A factor's fitted parameters, with the price and the implied volatility that they give each quote. */
export interface ChainModel {
  parameters: Record<string, number>
  prices: number[]
  vols: number[]
}

/** How one type of model is fitted to quotes, and how it holds a constant annual variance. */
export interface ChainFitter {
  fit(name: string, quotes: QuotedOption[]): ChainModel
  constant(variance: number): Record<string, number>
}

/**
 * Fits each factor to its option chain. A factor without one takes its historical volatility, and the correlations
 * come from the histories.
 */
export function calibrateChains(
  calibration: Calibration,
  data: CalibrationData,
  request: Window & { correlation: Weighting['type']; lambda: number },
  fitter: ChainFitter,
): void {
  for (const factor of data.factors) {
    const { name, chain } = factor
    if (!chain) continue
    const outcome = attempt(() => {
      const screened = screenChain(factor, chain, data.date)
      const { parameters, prices, vols } = fitter.fit(name, screened.used)
      const comparison = compareWithQuotes(screened, prices, vols)
      calibration.estimates[name] = parameters
      calibration.fit.chains = { ...calibration.fit.chains, [name]: comparison }
      remarkOnChain(factor, chain, screened, comparison, calibration)
    })
    if (outcome instanceof InputError) calibration.noEstimateReasons.set(name, outcome.message)
  }

  const unquoted = data.factors.filter(({ chain }) => !chain).map(({ name }) => name)
  const variances = calibrateReturns(calibration, data, { ...request, vol: 'historical' }, unquoted)
  for (const name of unquoted) {
    const variance = variances.get(name)
    if (variance === undefined) {
      calibration.noEstimateReasons.set(
        name,
        `${name} has no option chain. ${calibration.noEstimateReasons.get(name)}`,
      )
      continue
    }
    calibration.estimates[name] = fitter.constant(variance)
    calibration.notes.push(
      `${name} has no option chain, so it takes a constant volatility of ${percent(Math.sqrt(variance))} from its history.`,
    )
  }
}
