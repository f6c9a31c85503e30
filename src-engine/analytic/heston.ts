import { black } from '../market/black'
import type { EuropeanOption } from '../market/implied-vol'
import { cos, sin } from '../numerics/trigonometry'
import type { ParametersOf } from '../schema/models/registry'

export type Heston = ParametersOf<'heston'>

/** The integral stops where what is left of it, as a share of the forward, is below this. */
const TAIL = 1e-11
const MAX_NODES = 8192

/** The real and imaginary parts of the integrand, at nodes `step` apart from zero. */
interface Integrand {
  step: number
  real: number[]
  imaginary: number[]
}

/**
 * E exp((iu + 1/2) ln(S / F)), in the form whose logarithm never crosses its branch cut. With m = u² + 1/4,
 * b = κ - ρξ(iu + 1/2) and d = sqrt(b² + ξ² m), it is exp(A + B v), where for e = (1 - exp(-dT)) / d and
 * w = 1 + (b - d) e / 2:  B = -m e / (2w)  and  A = κθ ((b - d) T - 2 ln w) / ξ².
 */
function transform(heston: Heston, years: number, u: number): [real: number, imaginary: number] {
  const { variance, meanVariance, reversion, volOfVol, spotVolCorrelation } = heston
  const m = u * u + 0.25
  const bRe = reversion - (spotVolCorrelation * volOfVol) / 2
  const bIm = -spotVolCorrelation * volOfVol * u
  const squareRe = bRe * bRe - bIm * bIm + volOfVol * volOfVol * m
  const squareIm = 2 * bRe * bIm
  const dNorm = Math.sqrt(squareRe * squareRe + squareIm * squareIm)
  const dRe = Math.sqrt((dNorm + squareRe) / 2)
  const dIm = squareIm / (2 * dRe)

  const decay = Math.exp(-dRe * years)
  const restRe = 1 - decay * cos(dIm * years)
  const restIm = decay * sin(dIm * years)
  const eRe = (restRe * dRe + restIm * dIm) / dNorm
  const eIm = (restIm * dRe - restRe * dIm) / dNorm
  const gapRe = bRe - dRe
  const gapIm = bIm - dIm
  const wRe = 1 + (gapRe * eRe - gapIm * eIm) / 2
  const wIm = (gapRe * eIm + gapIm * eRe) / 2
  const wNorm = wRe * wRe + wIm * wIm

  const ofMean = (reversion * meanVariance) / (volOfVol * volOfVol)
  const ofStart = (-variance * m) / (2 * wNorm)
  const size = Math.exp(ofMean * (gapRe * years - Math.log(wNorm)) + ofStart * (eRe * wRe + eIm * wIm))
  const angle = ofMean * (gapIm * years - 2 * Math.atan2(wIm, wRe)) + ofStart * (eIm * wRe - eRe * wIm)
  return [size * cos(angle), size * sin(angle)]
}

/**
 * Lewis's integrand for Black-Scholes less Heston's, which has no poles. The trapezoid rule then errs only by the
 * price differences a period away in log strike, so the period is made to reach past both tails.
 */
function integrandOf(heston: Heston, years: number, totalVariance: number, reach: number): Integrand {
  const step = (2 * Math.PI) / reach
  const integrand: Integrand = { step, real: [], imaginary: [] }
  for (let node = 0; node < MAX_NODES; node++) {
    const u = node * step
    const m = u * u + 0.25
    const [real, imaginary] = transform(heston, years, u)
    const lognormal = Math.exp((-totalVariance * m) / 2)
    const weight = (node === 0 ? step / 2 : step) / (Math.PI * m)
    integrand.real.push(weight * (lognormal - real))
    integrand.imaginary.push(-weight * imaginary)
    if (Math.abs(real) + Math.abs(imaginary) + lognormal < TAIL * u) break
  }
  return integrand
}

/** The real part of the sum of the nodes times exp(iuk), by Horner's rule. */
function integrate({ step, real, imaginary }: Integrand, k: number): number {
  const turnRe = cos(step * k)
  const turnIm = sin(step * k)
  let sumRe = 0
  let sumIm = 0
  for (let node = real.length - 1; node >= 0; node--) {
    const turned = sumRe * turnRe - sumIm * turnIm
    sumIm = sumRe * turnIm + sumIm * turnRe + imaginary[node]
    sumRe = turned + real[node]
  }
  return sumRe
}

/** European prices in continuous time, for contracts of one expiry. `volOfVol` and `reversion` must be above zero. */
function pricesAtExpiry(heston: Heston, contracts: EuropeanOption[]): number[] {
  const { years } = contracts[0]
  const { variance, meanVariance, reversion, volOfVol } = heston
  const memory = -Math.expm1(-reversion * years) / reversion
  const totalVariance = meanVariance * years + (variance - meanVariance) * memory
  const deviation = Math.sqrt(totalVariance)
  const moneyness = contracts.map(({ forward, strike }) => Math.log(forward / strike))
  const widest = moneyness.reduce((most, k) => Math.max(most, Math.abs(k)), 0)
  // The tails are exponential, over a scale of about volOfVol times memory, and never slower than exp(-k / 2).
  const reach = widest + 10 * deviation + Math.min(25 * volOfVol * memory, 45)
  const integrand = integrandOf(heston, years, totalVariance, reach)
  return contracts.map(({ right, strike, forward, discount }, i) => {
    const correction = Math.sqrt(forward * strike) * integrate(integrand, moneyness[i])
    return discount * (black(right, forward, strike, deviation) + correction)
  })
}

/** Prices a fixed list of contracts under any Heston parameters, with one transform for each expiry. */
export function hestonPricer(contracts: EuropeanOption[]): (heston: Heston) => number[] {
  const places = new Map<number, number[]>()
  contracts.forEach(({ years }, i) => {
    if (!places.has(years)) places.set(years, [])
    places.get(years)!.push(i)
  })
  const expiries = [...places.values()].map((at) => ({ at, contracts: at.map((i) => contracts[i]) }))
  return (heston) => {
    const prices = contracts.map(() => 0)
    for (const expiry of expiries) {
      pricesAtExpiry(heston, expiry.contracts).forEach((price, i) => (prices[expiry.at[i]] = price))
    }
    return prices
  }
}
