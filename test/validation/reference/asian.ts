// An arithmetic Asian under Black-Scholes, by recursive convolution. With R_k the gross return up to fixing k from the
// one before, the fixings sum to S R_1 (1 + R_2 (1 + ... R_n)). The law of the log of each bracket's product is carried
// on a grid, from the inside out, and Black's formula integrates R_1. Every integrand is smooth, so the trapezoid rule
// is good to about ten digits.
import { black, normalPdf, range, sum } from './maths'

/** How many deviations of a step's return are kept. */
const REACH = 9

export const evenTimes = (count, years) => range(count).map((i) => ((i + 1) * years) / count)

/** `times` are those of the fixings to come, rising and after today. `side` is 1 for a call and -1 for a put. */
export function asianPrice(
  { spot, rate, dividendYield, vol },
  { times, past = [], strike, maturity, side = 1 },
  nodesPerDeviation = 2,
) {
  const count = times.length + past.length
  const steps = times.map((time, k) => time - (times[k - 1] ?? 0))
  const cell = (vol * Math.sqrt(Math.min(...steps))) / nodesPerDeviation
  // The values that the log of the bracket takes, with their probabilities. The innermost bracket is 1.
  let brackets = [{ log: 0, mass: 1 }]
  for (const step of steps.slice(1).reverse()) {
    const deviation = vol * Math.sqrt(step)
    const masses = new Map()
    for (const { log, mass } of brackets) {
      const centre = log + (rate - dividendYield - vol ** 2 / 2) * step
      for (
        let node = Math.ceil((centre - REACH * deviation) / cell);
        node * cell < centre + REACH * deviation;
        node++
      ) {
        const chance = (normalPdf((node * cell - centre) / deviation) * cell) / deviation
        masses.set(node, (masses.get(node) ?? 0) + mass * chance)
      }
    }
    brackets = [...masses]
      .filter(([, mass]) => mass > 1e-24)
      .map(([node, mass]) => ({ log: Math.log1p(Math.exp(node * cell)), mass }))
  }
  const forward = (spot * Math.exp((rate - dividendYield) * steps[0])) / count
  const given = (log) => black(forward * Math.exp(log), strike - sum(past) / count, vol ** 2 * steps[0], side)
  return Math.exp(-rate * maturity) * sum(brackets.map(({ log, mass }) => mass * given(log)))
}
