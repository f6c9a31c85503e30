// Gatheral and Jacquier's SSVI: w = (theta / 2) (1 + rho phi k + sqrt((phi k + rho)^2 + 1 - rho^2)), with
// phi = eta / (theta^gamma (1 + theta)^(1 - gamma)). Rho, eta and gamma are `skew`, `curvature` and `decay`.
import { listOf } from '../../base/collections'
import { black } from '../../market/black'
import type { Smile } from './smile'

export interface Ssvi {
  skew: number
  curvature: number
  decay: number
}

interface SsviPoint {
  variance: number
  /** dw / dtheta. */
  thetaSlope: number
  /** Durrleman's g: the density over the lognormal one, and the denominator of Dupire's formula. */
  density: number
}

function sliceAt({ skew, curvature, decay }: Ssvi, theta: number): { phi: number; at(k: number): SsviPoint } {
  const phi = curvature / (theta ** decay * (1 + theta) ** (1 - decay))
  const phiElasticity = -decay - ((1 - decay) * theta) / (1 + theta)
  return {
    phi,
    at(k) {
      const shifted = phi * k + skew
      const root = Math.sqrt(shifted * shifted + 1 - skew * skew)
      const variance = (theta / 2) * (1 + skew * phi * k + root)
      const slope = ((theta * phi) / 2) * (skew + shifted / root)
      const convexity = (theta * phi * phi * (1 - skew * skew)) / (2 * root * root * root)
      const lead = 1 - (k * slope) / (2 * variance)
      return {
        variance,
        thetaSlope: (variance + phiElasticity * k * slope) / theta,
        density: lead * lead - ((slope * slope) / 4) * (1 / variance + 1 / 4) + convexity / 2,
      }
    },
  }
}

/** Parameters on the very edge of arbitrage have no density at some strike, and an infinite local variance there. */
const MIN_DENSITY = 1e-4
/** Two-point Gauss-Legendre nodes on [0, 1]. */
const NODES = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6]

export function ssviSmile(parameters: Ssvi): Smile {
  return {
    timeValue: (k, theta) =>
      black(k < 0 ? 'put' : 'call', 1, Math.exp(k), Math.sqrt(sliceAt(parameters, theta).at(k).variance)),
    localVariances(moneyness, from, to) {
      const variances = moneyness.map(() => 0)
      // The integrand is smoother in the square root of theta, near zero above all.
      const [start, span] = [Math.sqrt(from), Math.sqrt(to) - Math.sqrt(from)]
      for (const node of NODES) {
        const root = start + node * span
        const { at } = sliceAt(parameters, root * root)
        moneyness.forEach((k, i) => {
          const { thetaSlope, density } = at(k)
          variances[i] += (root * span * thetaSlope) / Math.max(density, MIN_DENSITY)
        })
      }
      return variances
    },
  }
}

/** The search for a negative density: theta from 1e-8 to 100, and phi k out to about 1,500 each way. */
const THETAS = listOf(41, (i) => 10 ** (i / 4 - 8))
const SCALED_MONEYNESS = listOf(321, (i) => Math.sinh((i - 160) / 20))

/**
 * Why the parameters allow arbitrage, if they do. With `decay` from 0 to 1 there is no calendar arbitrage (Gatheral
 * and Jacquier's Theorem 4.1). Their Theorem 4.2 rules out butterflies for most parameters, and the rest are searched.
 */
export function ssviArbitrage(parameters: Ssvi): string | undefined {
  const { skew, curvature, decay } = parameters
  const steepness = curvature * (1 + Math.abs(skew))
  if (curvature === 0 || (decay <= 0.5 && steepness <= 2)) return undefined
  if (decay > 0.5) return `a decay of ${decay}, above 0.5, gives short expiries a negative density`
  const advice = `With this skew, a curvature up to ${Math.floor(2000 / (1 + Math.abs(skew))) / 1000} is always safe`
  for (const theta of THETAS) {
    const { phi, at } = sliceAt(parameters, theta)
    if (SCALED_MONEYNESS.some((scaled) => at(scaled / phi).density < 0))
      return `a curvature of ${curvature} makes a butterfly's price negative. ${advice}`
  }
  return undefined
}
