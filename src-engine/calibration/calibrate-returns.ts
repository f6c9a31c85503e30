import { warning } from '../base/warnings'
import { findSample, recordSample, type Calibration, type CalibrationData } from './calibration'
import { estimateCorrelation } from './estimate-correlation'
import { remarkOnLeads } from './lead-lag'
import { varianceOf, type Weighting } from './moments'
import type { DataRequirement, Window } from './sample'

interface ReturnsRequest extends Window {
  vol: Weighting['type']
  correlation: Weighting['type']
  correlationDays?: number
  lambda: number
}

/** With more of the EWMA's weight than this falling before the window, the window shapes the estimate. */
const CUT_WEIGHT = 0.05

/**
 * Estimates the correlation from returns, and gives the annual variance of each factor in `wanted`. The others
 * take their volatility from elsewhere.
 */
export function calibrateReturns(
  calibration: Calibration,
  data: CalibrationData,
  request: ReturnsRequest,
  wanted: string[],
): Map<string, number> {
  const variances = new Map<string, number>()
  if (wanted.length === 0 && data.factors.length < 2) return variances
  const { lambda, correlationDays: days = 1 } = request
  const usesEwma = request.vol === 'ewma' || request.correlation === 'ewma'
  const requirement: DataRequirement = usesEwma
    ? { estimator: 'an EWMA', minReturns: 2, spacing: 'even' }
    : { estimator: 'a historical estimate', minReturns: 2, spacing: 'any' }
  const essential = wanted.filter((name) => data.untyped.has(name))
  const sample = recordSample(
    calibration,
    findSample(data, { ...request, essential, requirement }),
    data.date,
  )
  for (const name of wanted) {
    const reason = calibration.noCorrelationReasons.get(name)
    if (reason) calibration.noEstimateReasons.set(name, reason)
  }
  if (!sample) return variances

  estimateCorrelation(calibration, sample, { type: request.correlation, lambda }, days)
  remarkOnLeads(sample, { days, isTyped: data.hasTypedCorrelation }, calibration)
  sample.factors.forEach(({ name }, i) => {
    const variance = varianceOf(sample.returns[i], { type: request.vol, lambda })
    if (wanted.includes(name)) variances.set(name, variance * sample.frequency.perYear)
  })
  const cut = lambda ** (sample.dates.length - 1)
  if (usesEwma && cut > CUT_WEIGHT) {
    calibration.warnings.push(
      warning(
        'short-window',
        `The window is short for a decay of ${lambda}: ${Math.round(100 * cut)}% of the EWMA's weight would fall before it, and is spread over the returns inside.`,
      ),
    )
  }
  return variances
}
