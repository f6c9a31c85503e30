import { sum } from '../../base/collections'
import { formatNumber } from '../../base/format'
import { warning, type Remarks } from '../../base/warnings'
import { percent } from '../../base/wording'
import { TRADING_DAYS } from '../../dates/day-count'
import type { ResidualChecks } from '../../schema/results/fit'
import type { ExcessReturns, Filtered } from './filter'
import type { GarchFactorFit } from './fit'

/** The 95% point of chi-square with 3 degrees of freedom: the parameters that GARCH adds to a constant variance. */
const CLUSTERING_THRESHOLD = 7.81
/** A residual this large has no chance under the model. */
const OUTLIER = 8

export interface FactorFitData {
  name: string
  /** The date on which each return ends. */
  dates: string[]
  returns: ExcessReturns
  fit: GarchFactorFit
  filtered: Filtered
  checks: ResidualChecks
  longRunVol?: number
}

/** Twice the log-likelihood that the recursion gains over a constant variance. */
function clusteringStatistic({ returns, filtered }: FactorFitData): number {
  const { shocks, logVariances } = filtered
  const constant = shocks.length * (Math.log(returns.variance) + 1) - 1
  return constant - sum(shocks.map((u, t) => logVariances[t] + u * u))
}

function diagnoseFit(factor: FactorFitData, { warnings }: Remarks): void {
  const { name, fit, returns, longRunVol } = factor
  for (const { meaning } of fit.boundaries)
    warnings.push(warning('fit-on-boundary', `The fit of ${name} is on the boundary: ${meaning}.`))
  if (clusteringStatistic(factor) < CLUSTERING_THRESHOLD) {
    warnings.push(
      warning(
        'weakly-identified',
        `${name} fits a constant volatility about as well. The window shows too little volatility clustering to settle the GARCH parameters.`,
      ),
    )
  }
  const sampleVol = Math.sqrt(returns.variance * TRADING_DAYS)
  if (longRunVol !== undefined && Math.abs(Math.log(longRunVol / sampleVol)) > Math.log(1.5)) {
    warnings.push(
      warning(
        'long-run-volatility',
        `The long-run volatility of ${name}, ${percent(longRunVol)}, is far from the window's own ${percent(sampleVol)}. Prices at long maturities lean on it.`,
      ),
    )
  }
}

function diagnoseResiduals(
  { name, dates, filtered, checks }: FactorFitData,
  { notes, warnings }: Remarks,
): void {
  const { shocks } = filtered
  const worst = shocks.reduce((at, u, t) => (Math.abs(u) > Math.abs(shocks[at]) ? t : at), 0)
  if (Math.abs(shocks[worst]) > OUTLIER) {
    warnings.push(
      warning(
        'outlier',
        `${name} moved ${formatNumber(Math.abs(shocks[worst]), 3)} standard deviations on ${dates[worst]}, which sways the fit. Exclude that date if it is a bad tick.`,
      ),
    )
  }
  if (!checks.ljungBoxSquared.passed) {
    notes.push(
      `The squared residuals of ${name} are still autocorrelated: the model misses some of its volatility clustering.`,
    )
  }
  if (!checks.ljungBox.passed) {
    notes.push(`The residuals of ${name} are autocorrelated, as happens with stale or managed prices.`)
  }
  if (!checks.jarqueBera.passed) {
    notes.push(
      `The residuals of ${name} are not normal (kurtosis ${formatNumber(checks.kurtosis, 3)} against 3), as is usual for daily returns. The standard errors assume that they are, and so run small.`,
    )
  }
}

/** Says in plain words what is doubtful about one factor's fit. */
export function diagnose(factor: FactorFitData, remarks: Remarks): void {
  diagnoseFit(factor, remarks)
  diagnoseResiduals(factor, remarks)
}
