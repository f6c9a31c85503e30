import { LIMITS } from '../../base/limits'
import { memoize } from '../../base/memoize'
import { warning } from '../../base/warnings'
import { counted, listed } from '../../base/wording'
import { daysBetween } from '../../dates/date'
import { TRADING_DAYS } from '../../dates/day-count'
import { annualCarry } from '../../market/factor'
import { STALE_DAYS } from '../../market/look-up'
import { garchOf, longRunVol, persistenceOf, type GarchType } from '../../models/garch/long-run'
import { cholesky } from '../../numerics/matrix'
import { findSample, recordSample, type Calibration, type CalibrationData } from '../calibration'
import type { ModelFitter } from '../fitter'
import { correlationOf, varianceOf } from '../moments'
import type { Sample, Window } from '../sample'
import { diagnose } from './diagnose'
import { filter, type ExcessReturns } from './filter'
import { fitGarch, type GarchFit } from './fit'
import { checkResiduals } from './residuals'

const MIN_RETURNS = 100
/** Two years: with fewer returns the estimates are loose and often end on a bound. */
const AMPLE_RETURNS = 500
/** The joint likelihood is unbounded when a factor has no more than this share of its variance to itself. */
const COLLINEAR = 1e-6

const memoizedFit = memoize(fitGarch)

/** Each factor's returns less a day's carry, at the analysis's constant rates. */
export function excessReturns({ factors, returns }: Sample): ExcessReturns[] {
  return factors.map((factor, i) => ({
    values: returns[i].map((value) => value - annualCarry(factor) / TRADING_DAYS),
    variance: varianceOf(returns[i], { type: 'historical' }),
  }))
}

/** Why the factors cannot be fitted together, if so. */
function jointFitObstacle({ factors, returns }: Sample): string | undefined {
  if (factors.length > LIMITS.garchFitFactors) {
    return `A joint GARCH fit takes at most ${LIMITS.garchFitFactors} factors, and ${factors.length} have histories.`
  }
  const root = cholesky(correlationOf(returns, { type: 'historical' }), COLLINEAR)
  const copy = root.findIndex((row, i) => row[i] === 0)
  if (copy < 0) return undefined
  const others = listed(factors.slice(0, copy).map(({ name }) => name))
  return `The returns of ${factors[copy].name} follow exactly from those of ${others}, so the joint likelihood has no maximum. Check that no series is there twice.`
}

function recordFactors(calibration: Calibration, type: GarchType, sample: Sample, result: GarchFit): void {
  const { fit } = calibration
  const dates = sample.dates.slice(1)
  excessReturns(sample).forEach((returns, i) => {
    const { name } = sample.factors[i]
    const { parameters, standardErrors } = result.factors[i]
    const garch = garchOf(type, parameters)
    const filtered = filter(garch, returns)
    const checks = checkResiduals(Array.from(filtered.shocks))
    const longRun = longRunVol(garch)
    calibration.estimates[name] = { ...parameters, variance: filtered.variances[dates.length] }
    fit.standardErrors = { ...fit.standardErrors, [name]: standardErrors }
    fit.persistence = { ...fit.persistence, [name]: persistenceOf(garch) }
    fit.residuals = { ...fit.residuals, [name]: checks }
    if (longRun !== undefined) fit.longRunVol = { ...fit.longRunVol, [name]: longRun }
    diagnose(
      { name, dates, returns, fit: result.factors[i], filtered, checks, longRunVol: longRun },
      calibration,
    )
  })
}

function recordJoint(
  calibration: Calibration,
  sample: Sample,
  result: GarchFit,
  today: string | undefined,
): void {
  const { fit, warnings } = calibration
  calibration.correlation = { names: sample.factors.map(({ name }) => name), matrix: result.correlation }
  fit.logLikelihood = result.logLikelihood
  fit.aic = 2 * result.parameterCount - 2 * result.logLikelihood
  if (result.correlationErrors) fit.correlationErrors = result.correlationErrors
  else
    warnings.push(
      warning(
        'weakly-identified',
        'The likelihood has no clear peak, so there are no standard errors: other parameters fit about as well.',
      ),
    )
  if (!result.converged)
    warnings.push(
      warning(
        'fit-not-converged',
        'The search stopped short of a maximum of the likelihood. Treat the estimates as rough.',
      ),
    )
  const days = sample.dates.length - 1
  if (days < AMPLE_RETURNS) {
    warnings.push(
      warning(
        'short-window',
        `The window is short for a GARCH fit: ${counted(days, 'return')}, where ${AMPLE_RETURNS} or more are usual. The estimates are loose.`,
      ),
    )
  }
  if (today && daysBetween(sample.dates[days], today) > STALE_DAYS) {
    warnings.push(
      warning(
        'window-coverage',
        `The fitted first day's variance is that of the day after ${sample.dates[days]}, well before the valuation date ${today}.`,
      ),
    )
  }
}

/** Fits the sample and records the result, or says why there is none. */
function fitSample(
  calibration: Calibration,
  sample: Sample,
  type: GarchType,
  today: string | undefined,
): string | undefined {
  const result = memoizedFit(type, excessReturns(sample))
  if (!result)
    return 'The GARCH likelihood cannot be computed for these returns. Look for bad ticks in the window.'
  recordJoint(calibration, sample, result, today)
  recordFactors(calibration, type, sample, result)
  return undefined
}

/** Fits every factor that has daily data in the window, jointly; or if that cannot be, those that the trades need. */
function calibrateGarch(
  calibration: Calibration,
  data: CalibrationData,
  type: GarchType,
  window: Window,
): void {
  const requirement = { estimator: 'a GARCH fit', minReturns: MIN_RETURNS, spacing: 'daily' } as const
  const request = { ...window, essential: data.untyped, requirement }
  const whole = findSample(data, request)
  const obstacle = whole.sample && jointFitObstacle(whole.sample)
  const needed = data.factors.filter(({ name }) => data.untyped.has(name) || data.uncorrelated.has(name))
  const found = obstacle ? findSample({ ...data, factors: needed }, request) : whole
  const sample = recordSample(calibration, found, data.date)
  const failure = sample && (jointFitObstacle(sample) ?? fitSample(calibration, sample, type, data.date))
  for (const { name } of data.factors) {
    if (name in calibration.estimates) continue
    const reason = whole.refused.get(name) ?? found.refused.get(name) ?? failure ?? obstacle!
    calibration.noEstimateReasons.set(name, reason)
    calibration.noCorrelationReasons.set(name, reason)
  }
}

export function garchFitter<T extends GarchType>(type: T): ModelFitter<T> {
  return {
    fit: (calibration, data, window) => calibrateGarch(calibration, data, type, window as Window),
    filter: (estimates, returns) => filter(garchOf(type, estimates), returns),
  }
}
