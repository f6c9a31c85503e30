// A quanto option under NGARCH or EGARCH, by Monte Carlo. Black's formula takes the last day. Each control sums a weight
// known before a day's shocks times a function of them whose mean is zero.
import { black, normalPdf, roughCdf } from './maths'
import { controlledMean, normalGenerator } from './monte-carlo'

const MEAN_SIZE = Math.sqrt(2 / Math.PI)

/** `next` is tomorrow's variance. `persistence`, `longRun` and `even` only shape the controls. */
export function ngarch({ omega, alpha, beta, leverage, riskPremium }) {
  const persistence = alpha * (1 + (leverage + riskPremium) ** 2) + beta
  return {
    variance: omega / (1 - alpha * (1 + leverage ** 2) - beta),
    next: (h, shock) => omega + alpha * h * (shock - riskPremium - leverage) ** 2 + beta * h,
    persistence,
    longRun: omega / (1 - persistence),
    even: (z) => z * z - 1,
  }
}

export function egarch({ omega, beta, sign, size, riskPremium, variance }) {
  return {
    variance,
    next: (h, shock) =>
      Math.exp(
        omega +
          beta * Math.log(h) +
          sign * (shock - riskPremium) +
          size * (Math.abs(shock - riskPremium) - MEAN_SIZE),
      ),
    persistence: beta,
    longRun: Math.exp(omega / (1 - beta)),
    even: (z) => Math.abs(z) - MEAN_SIZE,
  }
}

/** Pays at today's exchange rate, or at the final one if `floating`. The asset has no dividends. */
export function garchQuanto(
  { spot, fx, rate, foreignRate, correlation, asset, currency },
  { days, strike, side = 1, floating = false },
  paths,
  seed,
) {
  const normal = normalGenerator(seed)
  const years = days / 252
  const scale = fx * Math.exp(-(floating ? foreignRate : rate) * years)
  // With n days left, the variance to come is about n longRun + memory[n] (h - longRun).
  const memory = [0]
  for (let n = 1; n <= days; n++) memory[n] = 1 + asset.persistence * memory[n - 1]

  function draw() {
    const sample = new Array(25).fill(0)
    let [forward, h, fxH] = [spot * Math.exp(foreignRate * years), asset.variance, currency.variance]
    // The exchange rate over its forward, where the payoff depends on it.
    let fxGrowth = 1
    for (let left = days; left > 1; left--) {
      const z = normal()
      const fxZ = correlation * z + Math.sqrt(1 - correlation ** 2) * normal()
      const vol = Math.sqrt(h)
      const fxVol = Math.sqrt(fxH)
      const growth = Math.exp(vol * z - h / 2)
      const fxDay = floating ? Math.exp(fxVol * fxZ - fxH / 2) : 1

      const deviation = Math.sqrt(left * asset.longRun + memory[left] * (h - asset.longRun))
      const d = Math.log(forward / strike) / deviation + deviation / 2
      const delta = fxGrowth * forward * side * roughCdf(side * d)
      sample[1] += delta * (growth - 1)
      sample[2] += delta * vol * fxVol * left * currency.even(fxZ)
      sample[3] += delta * vol * fxVol * (z * fxZ - correlation)
      if (floating)
        sample[4] += (delta - fxGrowth * strike * side * roughCdf(side * (d - deviation))) * (fxDay - 1)
      // Gamma and vega terms, each times the first four powers of d.
      let weight = (fxGrowth * forward * normalPdf(d) * h) / deviation
      const even = asset.even(z)
      for (let at = 5; at < sample.length; at += 5, weight *= d) {
        sample[at] += weight * (z * z - 1)
        sample[at + 1] += weight * memory[left - 1] * z
        sample[at + 2] += weight * memory[left - 1] * even
        sample[at + 3] += ((weight * vol) / deviation) * memory[left - 1] * z * (z * z - 3)
        sample[at + 4] += ((weight * vol) / deviation) * memory[left - 1] ** 2 * (z * z - 1)
      }

      forward *= growth * Math.exp(-correlation * vol * fxVol)
      fxGrowth *= fxDay
      h = asset.next(h, z - correlation * fxVol)
      fxH = currency.next(fxH, fxZ)
    }
    // Converting at the final rate cancels the last day's quanto adjustment.
    const adjustment = floating ? 1 : Math.exp(-correlation * Math.sqrt(h * fxH))
    sample[0] = scale * fxGrowth * black(forward * adjustment, strike, h, side)
    return sample
  }
  return controlledMean(draw, paths)
}
