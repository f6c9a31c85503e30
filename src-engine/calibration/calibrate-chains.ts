import { attempt, InputError } from '../base/errors'
import { percent } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { MarketFactor } from '../market/factor'
import { screenGrid } from '../market/grid'
import type { QuotedOption } from '../market/implied-vol'
import { compareWithQuotes, screenChain } from '../market/quotes'
import type { ChainUse, SurfaceUse } from '../schema/market'
import type { ParameterValues } from '../schema/models/parameter-values'
import type { QuoteReason } from '../schema/results/fit'
import { calibrateReturns } from './calibrate-returns'
import type { Calibration, CalibrationData } from './calibration'
import { remarkOnChain } from './chain-remarks'
import type { Weighting } from './moments'
import type { Window } from './sample'
import { remarkOnChainSmile, remarkOnGridSmile } from './smile-remarks'

/** A factor's fitted parameters, with the price and the implied volatility that they give each quote. */
export interface ChainModel {
  parameters: ParameterValues
  prices: number[]
  vols: number[]
  /** Why the fit left each quote out, if it did. */
  leftOut?: (QuoteReason | undefined)[]
}

/** How one type of model is fitted to quotes, and how it holds a constant annual variance. */
export interface ChainFitter {
  /** Whether it aims to price every quote inside its spread. Such a model can also be fitted to a grid. */
  fitsEveryQuote?: boolean
  fit(name: string, quotes: QuotedOption[], source: 'chain' | 'grid'): ChainModel
  constant(variance: number): ParameterValues
}

function fitChain(
  calibration: Calibration,
  factor: MarketFactor,
  chain: ChainUse,
  date: IsoDate | undefined,
  fitter: ChainFitter,
): void {
  const { name } = factor
  const screened = screenChain(factor, chain, date)
  const model = fitter.fit(name, screened.used, 'chain')
  const comparison = compareWithQuotes(screened, model)
  calibration.estimates[name] = model.parameters
  calibration.fit.chains = { ...calibration.fit.chains, [name]: comparison }
  remarkOnChain(factor, chain, screened, comparison, calibration)
  if (fitter.fitsEveryQuote) remarkOnChainSmile(factor, comparison, calibration)
}

function fitGrid(
  calibration: Calibration,
  factor: MarketFactor,
  surface: SurfaceUse,
  date: IsoDate | undefined,
  fitter: ChainFitter,
): void {
  const { name } = factor
  const screened = screenGrid(factor, surface, date, calibration)
  const model = fitter.fit(name, screened.used, 'grid')
  const { insideShare: _ofQuotes, ...comparison } = compareWithQuotes(screened, model)
  calibration.estimates[name] = model.parameters
  calibration.fit.surfaces = { ...calibration.fit.surfaces, [name]: comparison }
  remarkOnGridSmile(name, comparison, calibration)
}

/**
 * Fits each factor to its option chain, or its grid of volatilities. A factor with neither takes its historical
 * volatility, and the correlations come from the histories.
 */
export function calibrateChains(
  calibration: Calibration,
  data: CalibrationData,
  request: Window & { correlation: Weighting['type']; correlationDays?: number; lambda: number },
  fitter: ChainFitter,
): void {
  const unquoted: string[] = []
  for (const factor of data.factors) {
    const { name, chain, surface } = factor
    const outcome = attempt(() => {
      if (chain) fitChain(calibration, factor, chain, data.date, fitter)
      else if (surface && fitter.fitsEveryQuote) fitGrid(calibration, factor, surface, data.date, fitter)
      else unquoted.push(name)
    })
    if (outcome instanceof InputError) calibration.noEstimateReasons.set(name, outcome.message)
  }

  const variances = calibrateReturns(calibration, data, { ...request, vol: 'historical' }, unquoted)
  const lack = fitter.fitsEveryQuote ? 'no option chain or surface' : 'no option chain'
  for (const name of unquoted) {
    const variance = variances.get(name)
    if (variance === undefined) {
      calibration.noEstimateReasons.set(
        name,
        `${name} has ${lack}. ${calibration.noEstimateReasons.get(name)}`,
      )
      continue
    }
    calibration.estimates[name] = fitter.constant(variance)
    calibration.notes.push(
      `${name} has ${lack}, so it takes a constant volatility of ${percent(Math.sqrt(variance))} from its history.`,
    )
  }
}
