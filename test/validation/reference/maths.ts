// The reference pricers' own numerics. Nothing in this folder imports the engine.

export const sum = (values) => values.reduce((a, b) => a + b, 0)
export const range = (count) => Array.from({ length: count }, (_, i) => i)

export const normalPdf = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)

/** By the series 1/2 + pdf(x) (x + x^3/3 + x^5/15 + ...). The absolute error is about 1e-15. */
export function normalCdf(x) {
  if (Math.abs(x) > 8.5) return x > 0 ? 1 : 0
  let total = x
  for (let term = x, n = 3; Math.abs(term) > 1e-17 * Math.abs(total); n += 2) total += term *= (x * x) / n
  return 0.5 + normalPdf(x) * total
}

/** A quick rational approximation, good to 1e-7. For hedge ratios, whose errors bias nothing. */
export function roughCdf(x) {
  const t = 1 / (1 + 0.2316419 * Math.abs(x))
  const tail =
    normalPdf(x) *
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))))
  return x > 0 ? 1 - tail : tail
}

/** Black's formula, undiscounted. `variance` is that of the log; `side` is 1 for a call and -1 for a put. */
export function black(forward, strike, variance, side = 1) {
  if (variance <= 0 || strike <= 0) return Math.max(side * (forward - strike), 0)
  const deviation = Math.sqrt(variance)
  const d1 = Math.log(forward / strike) / deviation + deviation / 2
  return side * (forward * normalCdf(side * d1) - strike * normalCdf(side * (d1 - deviation)))
}

/** The lower triangular root of a positive definite matrix. */
export function cholesky(matrix) {
  const root = matrix.map((row) => row.map(() => 0))
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i][j] - sum(range(j).map((k) => root[i][k] * root[j][k]))
      root[i][j] = i === j ? Math.sqrt(rest) : rest / root[j][j]
    }
  }
  return root
}

/** The Gauss-Legendre rule on [-1, 1], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(order) {
  return range(order).map((i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (order + 0.5))
    let slope
    for (let pass = 0; pass < 8; pass++) {
      let [before, value] = [1, x]
      for (let n = 2; n <= order; n++)
        [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n]
      slope = (order * (x * value - before)) / (x * x - 1)
      x -= value / slope
    }
    return { x, weight: 2 / ((1 - x * x) * slope ** 2) }
  })
}

/** Nodes and weights of a rule repeated on panels no wider than `width`, with an edge at each of the rising `edges`. */
export function panels(edges, width, rule) {
  const nodes = []
  for (let i = 1; i < edges.length; i++) {
    const count = Math.ceil((edges[i] - edges[i - 1]) / width)
    const half = (edges[i] - edges[i - 1]) / count / 2
    for (let panel = 0; panel < count; panel++) {
      for (const { x, weight } of rule)
        nodes.push({ x: edges[i - 1] + (2 * panel + 1 + x) * half, weight: weight * half })
    }
  }
  return nodes
}

export const integrate = (f, from, to, width) =>
  sum(panels([from, to], width, gaussLegendre(8)).map(({ x, weight }) => weight * f(x)))

/** Central differences of a price in one input. */
export const slopeAt = (price, x, bump) => (price(x + bump) - price(x - bump)) / (2 * bump)
export const curvatureAt = (price, x, bump) => (price(x + bump) - 2 * price(x) + price(x - bump)) / bump ** 2
