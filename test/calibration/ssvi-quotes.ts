// Option quotes that are simulated from a known SSVI smile, on a forward of 100 with no interest.
import { range } from '../validation/reference/maths'
import { ssviPrice } from '../validation/reference/term-structures'
import { normals, quote } from './simulated'

export const SMILE = { skew: -0.65, curvature: 1 }
export const thetaAt = (years) => 0.04 * years + 0.002 * (1 - Math.exp(-6 * years))

/** Out of the money, from 2.6 deviations below to 1.4 above. Each spread holds the true price, but not at its middle. */
export function simulatedQuotes(days = [30, 91, 182, 365], strikes = 25) {
  const normal = normals(5)
  return days.flatMap((day) =>
    range(strikes).map((i) => {
      const theta = thetaAt(day / 365)
      const strike = 100 * Math.exp(((4 * i) / (strikes - 1) - 2.6) * Math.sqrt(theta))
      const price = ssviPrice(SMILE, theta, 100, strike, strike < 100 ? -1 : 1)
      const half = 0.005 + 0.005 * price
      const mid = price + 0.6 * half * Math.tanh(normal())
      return quote(strike < 100 ? 'put' : 'call', strike, day, mid, { bid: mid - half, ask: mid + half })
    }),
  )
}
