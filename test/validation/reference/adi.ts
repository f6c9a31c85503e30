// A backward equation in a state x and a variance v, by the modified Craig-Sneyd scheme (in 't Hout and Foulon):
//
//   u_t + xx u_xx + x u_x + xv u_xv + vv u_vv + v u_v = 0
//
// The solution is taken as linear at the ends of the grid. A problem in x alone has one node in v.

/** Nodes that are closest at `centre`, which is one of them. They are `step` apart in asinh((x - centre) / scale). */
export function sinhNodes(centre, scale, step, lowest, highest) {
  const [from, to] = [lowest, highest].map((end) => Math.round(Math.asinh((end - centre) / scale) / step))
  return Array.from({ length: to - from + 1 }, (_, i) => centre + scale * Math.sinh((from + i) * step))
}

/** The weights of a node and its neighbours in a first and a second derivative. */
function stencils(nodes) {
  return nodes.map((here, i) => {
    const [before, after] = [here - nodes[i - 1], nodes[i + 1] - here]
    if (nodes.length === 1) return { first: [0, 0, 0], second: [0, 0, 0] }
    if (i === 0) return { first: [0, -1 / after, 1 / after], second: [0, 0, 0] }
    if (i === nodes.length - 1) return { first: [-1 / before, 1 / before, 0], second: [0, 0, 0] }
    const span = before + after
    return {
      first: [-after / before / span, (after - before) / before / after, before / after / span],
      second: [2 / before / span, -2 / before / after, 2 / after / span],
    }
  })
}

/** The equation's terms on a grid, where the node (i, j) is at i + j * xs.length. */
export function discretise(xs, vs, coefficients) {
  const size = xs.length * vs.length
  const [inX, inV] = [stencils(xs), stencils(vs)]
  const bands = () => [0, 1, 2].map(() => new Float64Array(size))
  const directions = [
    { stride: 1, bands: bands() },
    { stride: xs.length, bands: bands() },
  ]
  const mixed = new Float64Array(size)
  for (let at = 0; at < size; at++) {
    const [i, j] = [at % xs.length, Math.floor(at / xs.length)]
    const { xx, x, xv = 0, vv = 0, v = 0 } = coefficients(xs[i], vs[j])
    for (let k = 0; k < 3; k++) {
      directions[0].bands[k][at] = xx * inX[i].second[k] + x * inX[i].first[k]
      directions[1].bands[k][at] = vv * inV[j].second[k] + v * inV[j].first[k]
    }
    const isInside = i > 0 && j > 0 && i < xs.length - 1 && j < vs.length - 1
    if (isInside) mixed[at] = xv / (xs[i + 1] - xs[i - 1]) / (vs[j + 1] - vs[j - 1])
  }
  return { directions, mixed, row: xs.length }
}

function along({ stride, bands: [below, on, above] }, u) {
  const out = new Float64Array(u.length)
  for (let at = 0; at < u.length; at++) {
    out[at] = on[at] * u[at]
    if (below[at]) out[at] += below[at] * u[at - stride]
    if (above[at]) out[at] += above[at] * u[at + stride]
  }
  return out
}

function across({ mixed, row }, u) {
  const out = new Float64Array(u.length)
  for (let at = 0; at < u.length; at++)
    if (mixed[at])
      out[at] = mixed[at] * (u[at + row + 1] - u[at + row - 1] - u[at - row + 1] + u[at - row - 1])
  return out
}

/** Solves (1 - weight A) y = right - weight * known along one direction, by Thomas's algorithm. */
function implicit({ stride, bands: [below, on, above] }, weight, right, known) {
  const [y, upper] = [new Float64Array(right.length), new Float64Array(right.length)]
  for (let at = 0; at < y.length; at++) {
    const lower = weight * below[at]
    const pivot = 1 - weight * on[at] + (lower ? lower * upper[at - stride] : 0)
    upper[at] = (-weight * above[at]) / pivot
    y[at] = (right[at] - weight * known[at] + (lower ? lower * y[at - stride] : 0)) / pivot
  }
  for (let at = y.length - 1; at >= 0; at--) if (upper[at]) y[at] -= upper[at] * y[at + stride]
  return y
}

/** One step back. `damped` takes Douglas's fully implicit step, which smooths a kink or a jump. */
export function stepBack(terms, u, years, damped = false) {
  const weight = (damped ? 1 : 1 / 3) * years
  const parts = (values) => [
    ...terms.directions.map((direction) => along(direction, values)),
    across(terms, values),
  ]
  const [inX, inV, mixed] = parts(u)
  const sweep = (right) =>
    implicit(terms.directions[1], weight, implicit(terms.directions[0], weight, right, inX), inV)
  const explicit = new Float64Array(u.length)
  for (let at = 0; at < u.length; at++) explicit[at] = u[at] + years * (inX[at] + inV[at] + mixed[at])
  const predicted = sweep(explicit)
  if (damped) return predicted
  const [newX, newV, newMixed] = parts(predicted)
  for (let at = 0; at < u.length; at++) {
    const change = newMixed[at] - mixed[at]
    explicit[at] +=
      weight * change + (years / 2 - weight) * (change + newX[at] - inX[at] + newV[at] - inV[at])
  }
  return sweep(explicit)
}

/** A function's mean over each node's cell, which keeps the second order where it has a kink or a jump. */
export function cellMeans(xs, f) {
  const samples = 400
  return xs.map((here, i) => {
    const width = ((xs[i + 1] ?? here) - (xs[i - 1] ?? here)) / 2
    let total = 0
    for (let k = 0; k < samples; k++) total += f(here + width * ((k + 0.5) / samples - 0.5))
    return total / samples
  })
}
