// Seeded Monte Carlo with control variates. A sample is an array: the quantity, then controls whose means are zero.
import { cholesky, range, sum } from './maths'

/** Normals by Marsaglia's polar method, from the sfc32 generator. */
export function normalGenerator(seed) {
  const state = Int32Array.of(0x9e3779b9, 0x243f6a88, seed, 1)
  function uniform() {
    const out = (state[0] + state[1] + state[3]++) | 0
    state[0] = state[1] ^ (state[1] >>> 9)
    state[1] = state[2] + (state[2] << 3)
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + out
    return (out + 0.5) / 2 ** 31
  }
  for (let i = 0; i < 20; i++) uniform()
  const pair = new Float64Array(2)
  let left = 0
  return () => {
    while (left === 0) {
      const x = uniform()
      const y = uniform()
      const square = x * x + y * y
      if (square >= 1) continue
      const scale = Math.sqrt((-2 * Math.log(square)) / square)
      pair[0] = x * scale
      pair[1] = y * scale
      left = 2
    }
    return pair[--left]
  }
}

/** Least-squares coefficients of the quantity on the controls. A slight ridge copes with constant or collinear ones. */
function regression(samples) {
  const columns = range(samples[0].length).map((i) => {
    const column = Float64Array.from(samples, (sample) => sample[i])
    const mean = sum(column) / column.length
    return column.map((value) => value - mean)
  })
  const dot = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0)
  const [quantity, ...controls] = columns
  const root = cholesky(
    controls.map((a, i) => controls.map((b, j) => (i === j ? dot(a, a) * (1 + 1e-10) + 1e-12 : dot(a, b)))),
  )
  const solution = controls.map((control) => dot(control, quantity))
  for (let i = 0; i < root.length; i++) {
    for (let j = 0; j < i; j++) solution[i] -= root[i][j] * solution[j]
    solution[i] /= root[i][i]
  }
  for (let i = root.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < root.length; j++) solution[i] -= root[j][i] * solution[j]
    solution[i] /= root[i][i]
  }
  return solution
}

/** The coefficients come from a pilot that is then discarded, so the mean is unbiased. `error` is its standard error. */
export function controlledMean(draw, paths, pilot = 20_000) {
  const coefficients = regression(range(pilot).map(() => draw()))
  let [mean, squares] = [0, 0]
  for (let count = 1; count <= paths; count++) {
    const sample = draw()
    let value = sample[0]
    for (let i = 0; i < coefficients.length; i++) value -= coefficients[i] * sample[i + 1]
    const gap = value - mean
    mean += gap / count
    squares += gap * (value - mean)
  }
  return { value: mean, error: Math.sqrt(squares / (paths - 1) / paths) }
}
