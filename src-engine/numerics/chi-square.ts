// The chi-square distribution for any real degrees of freedom, through the incomplete gamma function.

const STIRLING_FROM = 15
const PRECISION = 1e-15
const MAX_PASSES = 100

/** By Stirling's series, after stepping up to where it is exact to rounding. */
export function logGamma(x: number): number {
  let steps = 1
  for (; x < STIRLING_FROM; x++) steps *= x
  const w = 1 / (x * x)
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / x
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(steps)
}

/** The lower incomplete gamma function over x^a e^-x, by its series. For x below a + 1. */
function lowerRatio(a: number, x: number): number {
  let total = 1 / a
  for (let term = total, n = 1; term > PRECISION * total; n++) total += term *= x / (a + n)
  return total
}

/** The upper one over x^a e^-x, by Legendre's continued fraction. For x from a + 1 on. */
function upperRatio(a: number, x: number): number {
  let denominator = x + 1 - a
  let [ahead, behind] = [Infinity, 1 / denominator]
  let value = behind
  for (let n = 1, change = 0; Math.abs(change - 1) > PRECISION; n++) {
    const numerator = n * (a - n)
    denominator += 2
    behind = 1 / (denominator + numerator * behind)
    ahead = denominator + numerator / ahead
    value *= change = ahead * behind
  }
  return value
}

/**
 * Returns the quantile function. It takes the chance of a tail, and which tail that is, so that both keep their
 * digits. Newton's method runs on the log of that chance against ln x, which is concave, so it always converges.
 */
export function chiSquareQuantile(degrees: number): (chance: number, tail: 'lower' | 'upper') => number {
  const a = degrees / 2
  const logNorm = logGamma(a)
  return (chance, tail) => {
    const isLower = tail === 'lower'
    const target = Math.log(chance)
    const distance = Math.sqrt(Math.max(0, -2 * a * (target + Math.LN2)))
    let logX = isLower ? Math.log(a) - distance / a : Math.log(a + distance)
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const x = Math.exp(logX)
      const logDensity = a * logX - x - logNorm
      const isBelow = x < a + 1
      const logNear = logDensity + Math.log(isBelow ? lowerRatio(a, x) : upperRatio(a, x))
      const logTail = isBelow === isLower ? logNear : Math.log1p(-Math.exp(logNear))
      const step = (logTail - target) * Math.exp(logTail - logDensity)
      logX += isLower ? -step : step
      if (Math.abs(step) < 1e-8) break
    }
    return 2 * Math.exp(logX)
  }
}
