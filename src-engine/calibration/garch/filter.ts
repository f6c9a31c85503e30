import { MEAN_ABSOLUTE, type Garch } from '../../models/garch/long-run'

/** Daily log returns less their carry, and the variance that the recursion starts from. */
export interface ExcessReturns {
  values: number[]
  /** The sample variance, with divisor n - 1. */
  variance: number
}

/** The conditional variances and residuals from the GARCH filter. The variances have one extra entry, tomorrow's. */
export interface Filtered {
  variances: Float64Array
  logVariances: Float64Array
  /** The standardised residuals. */
  shocks: Float64Array
  /** The sign of each shock, which decides the slope of EGARCH's |u|. */
  signs: Float64Array
}

export function emptyFiltered(days: number): Filtered {
  return {
    variances: new Float64Array(days + 1),
    logVariances: new Float64Array(days + 1),
    shocks: new Float64Array(days),
    signs: new Float64Array(days),
  }
}

/**
 * Runs the variance recursion under the physical measure, where u = (excess return + h/2) / sqrt(h) - riskPremium.
 * With `signs` as `kept`, |u| uses the signs of the previous pass, so that finite differences do not cross its kink.
 */
export function filter(
  garch: Garch,
  returns: ExcessReturns,
  into = emptyFiltered(returns.values.length),
  signs: 'fresh' | 'kept' = 'fresh',
): Filtered {
  const { variances, logVariances, shocks } = into
  let h = (variances[0] = returns.variance)
  let logH = (logVariances[0] = Math.log(h))
  for (let t = 0; t < shocks.length; t++) {
    const u = (shocks[t] = (returns.values[t] + h / 2) / Math.sqrt(h) - garch.riskPremium)
    if (garch.type === 'ngarch') {
      h = garch.omega + h * (garch.alpha * (u - garch.leverage) ** 2 + garch.beta)
      logH = Math.log(h)
    } else {
      if (signs === 'fresh') into.signs[t] = u < 0 ? -1 : 1
      logH =
        garch.omega + garch.beta * logH + garch.sign * u + garch.size * (into.signs[t] * u - MEAN_ABSOLUTE)
      h = Math.exp(logH)
    }
    variances[t + 1] = h
    logVariances[t + 1] = logH
  }
  return into
}

/**
 * The gradient in the parameters of sum(ln h) / 2 + f(shocks), where `shockGradient` is the gradient of f. It takes
 * one backward (adjoint) pass through the recursion: `adjoint` is the derivative in the next day's ln h.
 */
export function parameterGradient(
  garch: Garch,
  filtered: Filtered,
  shockGradient: Float64Array,
): Record<string, number> {
  const { variances, logVariances, shocks, signs } = filtered
  const slopes = { omega: 0, alpha: 0, beta: 0, leverage: 0, sign: 0, size: 0, riskPremium: 0 }
  let adjoint = 0
  for (let t = shocks.length - 1; t >= 0; t--) {
    const u = shocks[t]
    let shockAdjoint = shockGradient[t]
    let carried: number
    if (garch.type === 'ngarch') {
      const weight = (adjoint * variances[t]) / variances[t + 1]
      const surprise = u - garch.leverage
      slopes.omega += adjoint / variances[t + 1]
      slopes.alpha += weight * surprise ** 2
      slopes.beta += weight
      slopes.leverage -= 2 * weight * garch.alpha * surprise
      shockAdjoint += 2 * weight * garch.alpha * surprise
      carried = weight * (garch.alpha * surprise ** 2 + garch.beta)
    } else {
      slopes.omega += adjoint
      slopes.beta += adjoint * logVariances[t]
      slopes.sign += adjoint * u
      slopes.size += adjoint * (signs[t] * u - MEAN_ABSOLUTE)
      shockAdjoint += adjoint * (garch.sign + garch.size * signs[t])
      carried = adjoint * garch.beta
    }
    slopes.riskPremium -= shockAdjoint
    adjoint = 0.5 + carried + (shockAdjoint * (Math.sqrt(variances[t]) - u - garch.riskPremium)) / 2
  }
  return slopes
}
