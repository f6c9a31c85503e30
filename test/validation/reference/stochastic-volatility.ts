// The stepped Heston and Hull-White schemes over one year, by Monte Carlo, with the five estimators of docs/methods.md
// written out for two factors. The payoff is (S1 - S0)+, or with a strike the quanto (S1 - K)+ whose currency is factor 0.
import { black, normalPdf, range, roughCdf } from './maths'
import { controlledMean, normalGenerator } from './monte-carlo'

/** For n = 0 to `steps`, h (1 + ratio + ... + ratio^(n-1)). */
function annuities(ratio, steps) {
  const totals = [0]
  for (let n = 1; n <= steps; n++) totals[n] = 1 / steps + ratio * totals[n - 1]
  return totals
}

/**
 * A volatility's scheme. With n steps left, `toCome` forecasts the integrated variance and `news` is that forecast's
 * exposure to the step's Brownian increment. `meanVol` is the volatility of the deterministic twin.
 */
export function heston({ variance, meanVariance, reversion, volOfVol }, steps) {
  const memory = annuities(1 - reversion / steps, steps)
  return {
    start: variance,
    vol: (v) => Math.sqrt(Math.max(v, 0)),
    next: (v, vol, dZ) => v + (reversion * (meanVariance - vol * vol)) / steps + volOfVol * vol * dZ,
    toCome: (vol, n) => Math.max((meanVariance * n) / steps + (vol * vol - meanVariance) * memory[n], 1e-12),
    news: (vol, n) => memory[n - 1] * volOfVol * vol,
    meanVol: (t) => Math.sqrt(meanVariance + (variance - meanVariance) * Math.exp(-reversion * t)),
  }
}

export function hullWhite({ vol: start, drift, volOfVol }, steps) {
  const memory = annuities(Math.exp((2 * drift + volOfVol ** 2) / steps), steps)
  return {
    start,
    drift,
    volOfVol,
    vol: (v) => Math.min(v, 5),
    next: (v, _vol, dZ) => v * Math.exp((drift - volOfVol ** 2 / 2) / steps + volOfVol * dZ),
    toCome: (vol, n) => vol * vol * memory[n],
    news: (vol, n) => 2 * volOfVol * vol * vol * (memory[n] - 1 / steps),
    meanVol: (t) => start * Math.exp((drift + volOfVol ** 2 / 2) * t),
  }
}

/** Gives, for each estimator, a function that draws one path's sample. */
function estimators(
  { rate, spots, carries, schemes: [first, second], leverages: [rho0, rho1], correlation, strike, steps },
  seed,
) {
  const normal = normalGenerator(seed)
  const h = 1 / steps
  const discount = Math.exp(-rate)
  // As switches: whether the short leg is the strike, or factor 0.
  const [quanto, exchange] = strike === undefined ? [0, 1] : [1, 0]
  const [log0, log1] = [Math.log(strike ?? spots[0]), Math.log(spots[1])]
  const [carry0, carry1] = [exchange * carries[0], carries[1]]
  const [rest0, rest1] = [1 - rho0 ** 2, 1 - rho1 ** 2]
  const payoff = (long, short) => discount * Math.max(Math.exp(long) - Math.exp(short), 0)
  const twinVols = range(steps).map((k) => [first.meanVol(k * h), second.meanVol(k * h)])
  const [twin0, twin1] = [0, 1].map((i) => twinVols.reduce((total, vols) => total + vols[i] ** 2 * h, 0))
  const twinCovariance = correlation * Math.sqrt(twin0 * twin1)
  const crossMemory = annuities(quanto ? Math.exp((first.drift + second.drift) * h) : 0, steps)

  /** The payoff, and the twin's. The twin is not centred, so it serves for standard errors only. */
  function plain() {
    let [v0, v1] = [first.start, second.start]
    const logs = [log0, log1, log0, log1]
    const share = correlation / Math.sqrt(rest0)
    const move = (at, s0, s1, dW0, dW1) => {
      logs[at] += exchange * ((carry0 - (s0 * s0) / 2) * h + s0 * dW0)
      logs[at + 1] += (carry1 - quanto * correlation * s0 * s1 - (s1 * s1) / 2) * h + s1 * dW1
    }
    const increment = () => Math.sqrt(h) * normal()
    for (const [mean0, mean1] of twinVols) {
      const [dZ0, dZ1, dB0, dB1] = [increment(), increment(), increment(), increment()]
      const dW0 = rho0 * dZ0 + Math.sqrt(rest0) * dB0
      const dW1 = rho1 * dZ1 + share * dB0 + Math.sqrt(rest1 - share ** 2) * dB1
      const [s0, s1] = [first.vol(v0), second.vol(v1)]
      move(0, s0, s1, dW0, dW1)
      move(2, mean0, mean1, dW0, dW1)
      v0 = first.next(v0, s0, dZ0)
      v1 = second.next(v1, s1, dZ1)
    }
    return [payoff(logs[1], logs[0]), payoff(logs[3], logs[2])]
  }

  /** One step's gain of a delta hedge at the twin's constant volatilities. */
  function addMartingale(sample, { n, x0, x1, s0, s1, dZ0, dZ1 }) {
    const left = n * h
    const long = log1 + x1 + (carry1 - quanto * twinCovariance) * left
    const short = log0 + x0 + carry0 * left
    const deviation = Math.sqrt((twin1 + exchange * (twin0 - 2 * twinCovariance)) * left)
    const d = (long - short) / deviation
    sample[1] += Math.exp(long) * roughCdf(d + deviation / 2) * rho1 * s1 * dZ1
    sample[1] -= exchange * Math.exp(short) * roughCdf(d - deviation / 2) * rho0 * s0 * dZ0
  }

  /** One step's gains of hedging the forecast price: delta, vega, gamma, vanna, the legs' convexity, and 16 variants. */
  function addHedges(sample, { n, x0, x1, s0, s1, dZ0, dZ1, variance, cross }) {
    const root0 = Math.sqrt(first.toCome(s0, n))
    const root1 = Math.sqrt(second.toCome(s1, n))
    const long = log1 + x1 + carry1 - quanto * correlation * (cross + s0 * s1 * crossMemory[n])
    const short = log0 + x0 + carry0
    const deviation = Math.sqrt(
      variance + root1 * root1 + exchange * root0 * (root0 - 2 * correlation * root1),
    )
    const d = (long - short) / deviation
    const forward = Math.exp(long)
    const longPart = forward * roughCdf(d + deviation / 2)
    const shortPart = exchange ? Math.exp(short) * roughCdf(d - deviation / 2) : 0
    const psi = (forward * normalPdf(d + deviation / 2)) / deviation
    // x is the move in the log of the legs' ratio, and y the move in its variance.
    const a0 = -exchange * rho0 * s0
    const a1 = rho1 * s1
    const b0 = exchange * first.news(s0, n) * (1 - (correlation * root1) / root0)
    const b1 = second.news(s1, n) * (1 - (exchange * correlation * root0) / root1)
    const x = a0 * dZ0 + a1 * dZ1
    const y = b0 * dZ0 + b1 * dZ1
    const adjustmentNews = quanto
      ? -correlation * s0 * s1 * (crossMemory[n] - h) * (first.volOfVol * dZ0 + second.volOfVol * dZ1)
      : 0
    sample[1] += longPart * a1 * dZ1 + shortPart * a0 * dZ0
    sample[2] += longPart * adjustmentNews + (psi * y) / 2
    sample[3] += psi * (x * x - h * (a0 * a0 + a1 * a1))
    sample[4] += ((psi * d) / deviation) * (x * y - h * (a0 * b0 + a1 * b1))
    sample[5] += longPart * a1 * a1 * (dZ1 * dZ1 - h) - shortPart * a0 * a0 * (dZ0 * dZ0 - h)
    for (let at = 6, weight = psi; at < sample.length; at += 4, weight *= d) {
      sample[at] += weight * deviation * x * n * h
      sample[at + 1] += weight * deviation * x * (n * h) ** 2
      sample[at + 2] += weight * y
      sample[at + 3] += weight * y * n * h
    }
  }

  /** The price given the volatilities' paths, under which the logs are Gaussian. */
  const conditional = (controls, addControls) => () => {
    const sample = new Array(1 + controls).fill(0)
    // x0 and x1 are what the volatilities' shocks have added to the log forwards, and `variance` is that of the rest.
    const now = { n: steps, x0: 0, x1: 0, s0: 0, s1: 0, dZ0: 0, dZ1: 0, variance: 0, cross: 0 }
    for (let v0 = first.start, v1 = second.start; now.n > 0; now.n--) {
      const s0 = (now.s0 = first.vol(v0))
      const s1 = (now.s1 = second.vol(v1))
      now.dZ0 = Math.sqrt(h) * normal()
      now.dZ1 = Math.sqrt(h) * normal()
      addControls?.(sample, now)
      now.x0 += exchange * rho0 * s0 * (now.dZ0 - (rho0 * s0 * h) / 2)
      now.x1 += rho1 * s1 * (now.dZ1 - (rho1 * s1 * h) / 2)
      now.variance += (rest1 * s1 * s1 + exchange * s0 * (rest0 * s0 - 2 * correlation * s1)) * h
      now.cross += s0 * s1 * h
      v0 = first.next(v0, s0, now.dZ0)
      v1 = second.next(v1, s1, now.dZ1)
    }
    const long = log1 + now.x1 + carry1 - quanto * correlation * now.cross
    sample[0] = discount * black(Math.exp(long), Math.exp(log0 + now.x0 + carry0), now.variance)
    return sample
  }

  return {
    direct: () => plain().slice(0, 1),
    conditional: conditional(0),
    'function-control': plain,
    'martingale-control': conditional(1, addMartingale),
    'hedge-control': conditional(21, addHedges),
  }
}

export const schemePrice = (inputs, paths, seed) =>
  controlledMean(estimators(inputs, seed)['hedge-control'], paths)

/** The direct estimator's standard error over each other estimator's, at equal paths. */
export function errorRatios(inputs, paths, seed) {
  const [direct, ...others] = Object.entries(estimators(inputs, seed)).map(([name, draw]) => [
    name,
    controlledMean(draw, paths, 5000).error,
  ])
  return Object.fromEntries(others.map(([name, error]) => [name, Number((direct[1] / error).toPrecision(3))]))
}
