import { hestonPricer, type Heston } from '../../analytic/heston'
import { InputError } from '../../base/errors'
import { formatNumber } from '../../base/format'
import { memoize } from '../../base/memoize'
import { warning, type Warning } from '../../base/warnings'
import { counted, listed } from '../../base/wording'
import { impliedVol, type QuotedOption } from '../../market/implied-vol'
import { calibrateChains, type ChainModel } from '../calibrate-chains'
import type { Calibration } from '../calibration'
import type { ModelFitter } from '../fitter'
import { fitHeston, quotedYears, type HestonFit } from './fit'

const MIN_QUOTES = 5
/** The reversion of a fit to one expiry, unless one is typed: a variance shock halves in about four months. */
const ONE_EXPIRY_REVERSION = 2
/** The Fourier pricer divides by the reversion. */
const MIN_REVERSION = 1e-6

const memoizedFit = memoize(fitHeston)

/** Heston with a variance that never moves. Its reversion then has no effect. */
function constantHeston(variance: number): Heston {
  return { variance, meanVariance: variance, reversion: 1, volOfVol: 0, spotVolCorrelation: 0 }
}

function diagnose(name: string, fit: HestonFit, warnings: Warning[]): void {
  const { parameters, standardErrors, atLimit } = fit
  if (!fit.converged)
    warnings.push(
      warning(
        'fit-not-converged',
        `The Heston fit of ${name} was still improving when it stopped. Treat it as rough.`,
      ),
    )
  if (atLimit.length > 0) {
    const values = atLimit.map((parameter) => `${parameter} (${formatNumber(parameters[parameter], 3)})`)
    warnings.push(
      warning(
        'fit-on-boundary',
        `The Heston fit of ${name} is on the boundary: ${listed(values)} ran to the limit of the search. The quotes ask for a shape that the model cannot give, or do not settle it.`,
      ),
    )
  }
  const loose = (['variance', 'meanVariance', 'reversion', 'volOfVol'] as const).filter(
    (parameter) => (standardErrors[parameter] ?? 0) > parameters[parameter] / 2,
  )
  if (loose.length > 0) {
    warnings.push(
      warning(
        'weakly-identified',
        `The quotes of ${name} barely settle its ${listed(loose)}. Prices away from the quoted strikes and expiries are uncertain.`,
      ),
    )
  }
}

/** Fits Heston to one factor's quotes, and records its standard errors and what is doubtful about it. */
function calibrateHeston(
  calibration: Calibration,
  name: string,
  quotes: QuotedOption[],
  typed: Partial<Heston> | undefined,
): ChainModel {
  if (quotes.length < MIN_QUOTES) {
    throw new InputError(
      `The option chain of ${name} has ${counted(quotes.length, 'usable quote')}, and a Heston fit needs at least ${MIN_QUOTES}.`,
    )
  }
  const oneExpiry = quotedYears(quotes).length === 1
  const reversion = typed?.reversion ?? ONE_EXPIRY_REVERSION
  const fit = memoizedFit(quotes, oneExpiry ? Math.max(reversion, MIN_REVERSION) : undefined)
  if (oneExpiry) {
    calibration.warnings.push(
      warning(
        'weakly-identified',
        `The quotes of ${name} have one expiry, which cannot show how the variance moves with time. So reversion is held at ${formatNumber(reversion)} and meanVariance equal to variance; trust prices near that expiry only.`,
      ),
    )
  }
  diagnose(name, fit, calibration.warnings)
  calibration.fit.standardErrors = { ...calibration.fit.standardErrors, [name]: fit.standardErrors }
  const prices = hestonPricer(quotes)(fit.parameters)
  // Far from the money a price can round down to its lower bound, which is the price at zero volatility.
  return {
    parameters: fit.parameters,
    prices,
    vols: quotes.map((quote, k) => impliedVol(quote, prices[k]) ?? 0),
  }
}

export const hestonFitter: ModelFitter<'heston'> = {
  fit: (calibration, data, request, model) =>
    calibrateChains(calibration, data, request, {
      fit: (name, quotes) => calibrateHeston(calibration, name, quotes, model.factors?.[name]),
      constant: constantHeston,
    }),
}
