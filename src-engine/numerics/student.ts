// Student's t quantile, written out because a library's general one takes longer to load than most prices take to
// run.
import { cos, sin } from './trigonometry'

const NORMAL_975 = 1.959963984540054
const SERIES_FROM = 1000
const cache = new Map<number, number>()

/** P(|T| < sqrt(degrees) tan(angle)), which for whole degrees of freedom is a finite series in the angle's cosine. */
function centralProbability(angle: number, degrees: number): number {
  const [sine, cosine] = [sin(angle), cos(angle)]
  const isOdd = degrees % 2 === 1
  let series = 0
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= degrees - 2; power += 2) {
    series += term
    term *= (cosine * cosine * (power + 1)) / (power + 2)
  }
  return isOdd ? (2 / Math.PI) * (angle + sine * series) : sine * series
}

function multiplierBySeries(degrees: number): number {
  let [low, high] = [0, Math.PI / 2]
  for (let pass = 0; pass < 55; pass++) {
    const middle = (low + high) / 2
    if (centralProbability(middle, degrees) < 0.95) low = middle
    else high = middle
  }
  return Math.sqrt(degrees) * Math.tan(high)
}

/** The 97.5% quantile of Student's t: a 95% half-width in standard errors. */
export function studentQuantile975(degreesOfFreedom: number): number {
  if (degreesOfFreedom > SERIES_FROM) {
    // Fisher's expansion, whose next term is below 3e-9 here.
    const z = NORMAL_975
    return (
      z +
      (z ** 3 + z) / (4 * degreesOfFreedom) +
      (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degreesOfFreedom ** 2)
    )
  }
  const multiplier = cache.get(degreesOfFreedom) ?? multiplierBySeries(degreesOfFreedom)
  cache.set(degreesOfFreedom, multiplier)
  return multiplier
}
