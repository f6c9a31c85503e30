// An exchange option on two independent Heston assets in continuous time, by Fourier inversion. The Riccati equations
// are stepped by Runge-Kutta, which needs no complex logarithm. A complex number is [real, imaginary].
import { integrate } from './maths'

const STEPS = 100

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c]
const plus = ([a, b], scale, [c, d]) => [a + scale * c, b + scale * d]

/** ln E[(S_T / forward)^w] = A + B v, where B' = (w^2 - w)/2 + (rho xi w - kappa) B + xi^2 B^2/2 and A' = kappa theta B. */
function logMoment({ variance, meanVariance, reversion, volOfVol, spotVolCorrelation }, w, years) {
  const linear = plus([-reversion, 0], spotVolCorrelation * volOfVol, w)
  const slope = (b) => plus(times(b, plus(linear, volOfVol ** 2 / 2, b)), 0.5, plus(times(w, w), -1, w))
  const h = years / STEPS
  let [a, b] = [
    [0, 0],
    [0, 0],
  ]
  for (let step = 0; step < STEPS; step++) {
    const stages = [b]
    for (const share of [0.5, 0.5, 1]) stages.push(plus(b, share * h, slope(stages.at(-1))))
    stages.forEach((stage, i) => {
      const weight = ([1, 2, 2, 1][i] * h) / 6
      a = plus(a, weight * reversion * meanVariance, stage)
      b = plus(b, weight, slope(stage))
    })
  }
  return plus(a, variance, b)
}

/** Pays (second - first)+, for two assets with the same spot and no dividends. */
export function hestonExchange(spot, first, second, years) {
  const integrand = (u) => {
    const [real, imaginary] = plus(logMoment(second, [0.5, u], years), 1, logMoment(first, [0.5, -u], years))
    return (Math.exp(real) * Math.cos(imaginary)) / (u * u + 0.25)
  }
  return spot * (1 - (integrate(integrand, 0, 2, 0.4) + integrate(integrand, 2, 80, 3)) / Math.PI)
}
