// Teng and Zhao's section VI: spots of 90, 95, ..., volatilities of 25%, no rates and one year. Each asset has a
// correlation of 0.5 with one other, so the pairs are independent. `cell` is the grid's spacing, in units of price.
import { integrate, normalCdf, normalPdf, range } from './maths'

const VOL = 0.25
/** A pair's logs share one normal and each has another of its own, all with this deviation. */
const PART = VOL * Math.sqrt(0.5)

/** The mean of each log, by pair. */
const pairsOf = (count) =>
  range(count / 2).map((i) => [i, i + count / 2].map((k) => Math.log(90 + 5 * k) - VOL ** 2 / 2))

/** The probabilities of a pair's sum, on multiples of the cell. */
function pairMasses([first, second], cell) {
  const conditional = VOL * Math.sqrt(0.75)
  const density = (total) => (z) => {
    const rest = total - Math.exp(first + VOL * z)
    return rest > 0
      ? (normalPdf(z) * normalPdf((Math.log(rest) - second - 0.5 * VOL * z) / conditional)) /
          (rest * conditional)
      : 0
  }
  return range(Math.ceil((12 * Math.exp(second)) / cell)).map(
    (node) => cell * integrate(density(node * cell), -8, 8, 0.5),
  )
}

/** By convolving the pairs' sums. The strike times the count must be a multiple of the cell. */
export function pairedBasketCall(count, strike, cell) {
  const masses = pairsOf(count)
    .map((pair) => pairMasses(pair, cell))
    .reduce((first, second) => {
      const both = new Float64Array(first.length + second.length)
      for (let i = 0; i < first.length; i++)
        for (let j = 0; j < second.length; j++) both[i + j] += first[i] * second[j]
      return both
    })
  const kink = (strike * count) / cell
  // The trapezoid rule, with the Euler-Maclaurin term for the kink.
  return (
    (cell / count) *
    masses.reduce((total, mass, node) => total + mass * Math.max(node - kink, 0), masses[kink] / 12)
  )
}

/** The integral, from the strike up, of the chance that some asset ends above each level. */
export function pairedMaxCall(count, strike, cell) {
  const bothBelow = (log, [first, second]) =>
    integrate(
      (z) => normalPdf(z) * normalCdf((log - first) / PART - z) * normalCdf((log - second) / PART - z),
      -8,
      8,
      1,
    )
  const above = (level) => 1 - pairsOf(count).reduce((all, pair) => all * bothBelow(Math.log(level), pair), 1)
  return integrate(above, strike, 10 * strike, 20 * cell)
}
