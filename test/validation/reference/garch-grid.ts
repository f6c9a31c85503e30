// A call on a domestic asset under GARCH, by backward induction over its log moneyness x and its variance h. It works
// in the share measure, where the payoff (1 - exp(-x))^+ is bounded, so it also serves far out of the money.
import { black, normalPdf, range } from './maths'

/** The first of the four nodes about a place, and their Lagrange weights. A place off the grid is taken at its edge. */
function cubicAt(place, count) {
  const held = Math.min(Math.max(place, 0), count - 1)
  const first = Math.min(Math.max(Math.floor(held) - 1, 0), count - 4)
  const t = held - first
  return [
    first,
    [
      ((1 - t) * (t - 2) * (t - 3)) / 6,
      (t * (t - 2) * (t - 3)) / 2,
      (t * (1 - t) * (t - 3)) / 2,
      (t * (t - 1) * (t - 2)) / 6,
    ],
  ]
}

/** Undiscounted. `model` is from garch.ts, and `fineness` scales the grids. */
export function garchCallOnGrid(model, { forward, strike, days }, fineness) {
  const [xCount, hCount, scale] = [120 * fineness, 32 * fineness, 0.02]
  const [xFrom, xTo, hFrom, hTo] = [
    Math.asinh(-3 / scale),
    Math.asinh(3 / scale),
    Math.log(model.variance / 8),
    0,
  ]
  const xs = range(xCount).map((i) => scale * Math.sinh(xFrom + ((xTo - xFrom) * i) / (xCount - 1)))
  const hs = range(hCount).map((j) => Math.exp(hFrom + ((hTo - hFrom) * j) / (hCount - 1)))
  const aboutX = (x) => cubicAt(((Math.asinh(x / scale) - xFrom) / (xTo - xFrom)) * (xCount - 1), xCount)
  const aboutH = (h) => cubicAt(((Math.log(h) - hFrom) / (hTo - hFrom)) * (hCount - 1), hCount)
  const step = 0.5 / fineness
  const moves = hs.map((h) =>
    range(32 * fineness + 1).map((k) => {
      const u = k * step - 8
      const shock = u + Math.sqrt(h)
      return {
        weight: step * normalPdf(u),
        h: aboutH(model.next(h, shock)),
        x: xs.map((x) => aboutX(x + Math.sqrt(h) * shock - h / 2)),
      }
    }),
  )
  const atVariance = (values, [first, weights], out = new Float64Array(xCount)) => {
    for (let k = 0; k < 4; k++) for (let i = 0; i < xCount; i++) out[i] += weights[k] * values[first + k][i]
    return out
  }
  const atMoneyness = (row, [first, w]) =>
    w[0] * row[first] + w[1] * row[first + 1] + w[2] * row[first + 2] + w[3] * row[first + 3]

  let values = hs.map((h) => Float64Array.from(xs, (x) => black(1, Math.exp(-x), h)))
  for (let day = 1; day < days; day++) {
    values = moves.map((own) => {
      const earlier = new Float64Array(xCount)
      for (const { weight, h, x } of own) {
        const row = atVariance(values, h)
        for (let i = 0; i < xCount; i++) earlier[i] += weight * atMoneyness(row, x[i])
      }
      return earlier
    })
  }
  return forward * atMoneyness(atVariance(values, aboutH(model.variance)), aboutX(Math.log(forward / strike)))
}
