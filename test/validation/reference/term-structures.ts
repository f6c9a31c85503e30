// A market with curves, dividends and volatilities by term, and its forwards and variances worked out step by step.
import { black, integrate, range, sum } from './maths'

/** Linear through the origin and some [x, y] points, with the last slope continued. */
export function throughOrigin(points) {
  const all = [[0, 0], ...points]
  return (x) => {
    const found = all.findIndex(([at], i) => i > 0 && at >= x)
    const end = found < 0 ? all.length - 1 : found
    const [[x0, y0], [x1, y1]] = [all[end - 1], all[end]]
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)
  }
}

export function discountCurve({ zero }) {
  const log = throughOrigin(zero.map(({ time, rate }) => [time, rate * time]))
  return (years) => Math.exp(-log(years))
}

/** Walks from one ex-dividend date to the next. */
export function forwardPrice({ spot, dividendYield = 0, dividends = [] }, rates, years) {
  const discount = discountCurve(rates)
  const grown = (level, from, to) =>
    ((level * discount(from)) / discount(to)) * Math.exp(-dividendYield * (to - from))
  let [level, now] = [spot, 0]
  for (const { time, amount = 0, share = 0 } of dividends.filter(({ time }) => time <= years)) {
    level = grown(level, now, time) * (1 - share) - amount
    now = time
  }
  return grown(level, now, years)
}

export const totalVariance = (pillars) =>
  throughOrigin(pillars.map(({ time, vol }) => [time, vol * vol * time]))

/** The integral of the product of two instantaneous volatilities. The pillars must lie on multiples of a quarter. */
export function crossVariance(first, second, years) {
  const [a, b] = [first, second].map(totalVariance)
  const instant = (theta, t) => Math.sqrt((theta(t + 1e-6) - theta(t - 1e-6)) / 2e-6)
  return sum(
    range(Math.ceil(4 * years)).map((i) =>
      integrate((t) => instant(a, t) * instant(b, t), i / 4, Math.min(years, (i + 1) / 4), 1),
    ),
  )
}

const zeroCurve = (points) => ({ zero: points.map(([time, rate]) => ({ time, rate })) })
const volCurve = (points) => points.map(([time, vol]) => ({ time, vol }))

/** Simulated. A and B are domestic, and C is priced in X. */
export const CURVED = {
  rate: zeroCurve([
    [0.25, 0.055],
    [1, 0.04],
    [3, 0.03],
  ]),
  A: {
    name: 'A',
    spot: 100,
    dividendYield: 0.005,
    dividends: [
      { time: 0.3, amount: 2 },
      { time: 0.5, share: 0.02 },
      { time: 0.8, amount: 3 },
      { time: 1.8, amount: 3 },
    ],
  },
  B: { name: 'B', spot: 95, dividendYield: 0.02 },
  C: {
    name: 'C',
    spot: 80,
    currency: 'X',
    dividends: [
      { time: 0.6, amount: 4 },
      { time: 1.6, amount: 4 },
    ],
  },
  X: {
    name: 'X',
    spot: 1.25,
    rate: zeroCurve([
      [0.5, -0.005],
      [2, 0.02],
    ]),
  },
  vols: {
    A: volCurve([
      [0.25, 0.35],
      [0.75, 0.26],
      [2, 0.22],
    ]),
    B: volCurve([
      [0.5, 0.15],
      [2, 0.3],
    ]),
    C: volCurve([
      [0.5, 0.3],
      [2, 0.24],
    ]),
    X: volCurve([
      [0.25, 0.08],
      [2, 0.14],
    ]),
  },
}

/** Gatheral and Jacquier's SSVI: the total implied variance at a log moneyness. */
export function ssviVariance({ skew, curvature, decay = 0.5 }, theta, k) {
  const phi = curvature / (theta ** decay * (1 + theta) ** (1 - decay))
  return (theta / 2) * (1 + skew * phi * k + Math.sqrt((phi * k + skew) ** 2 + 1 - skew ** 2))
}

export const ssviPrice = (smile, theta, forward, strike, side) =>
  black(forward, strike, ssviVariance(smile, theta, Math.log(strike / forward)), side)

/** Cox, Ross and Rubinstein's tree, averaged over two sizes. */
export function americanPrice({ spot, rate, income, vol }, strike, years, side) {
  const onTree = (steps) => {
    const up = Math.exp(vol * Math.sqrt(years / steps))
    const chance = (Math.exp(((rate - income) * years) / steps) - 1 / up) / (up - 1 / up)
    const discount = Math.exp((-rate * years) / steps)
    const values = new Float64Array(steps + 2)
    for (let step = steps; step >= 0; step--) {
      for (let node = 0, level = spot * up ** -step; node <= step; node++, level *= up * up)
        values[node] = Math.max(
          discount * (chance * values[node + 1] + (1 - chance) * values[node]),
          side * (level - strike),
        )
    }
    return values[0]
  }
  return (onTree(600) + onTree(601)) / 2
}
