// A basket call from price files, by a route that shares no code with the product.
import { readFileSync } from 'node:fs'
import erfc from '@stdlib/math-base-special-erfc'
import { CholeskyDecomposition, covariance, Matrix } from 'ml-matrix'

const normalCdf = (x: number) => erfc(-x / Math.SQRT2) / 2
const STEP = 0.75
/** The trapezoid rule, whose error on a smooth function times the normal density falls off exponentially. */
const NODES = Array.from({ length: 17 }, (_, i) => (i - 8) * STEP)

/** The Close column of a Yahoo-style file. */
export function closesOf(path: string) {
  const rows = readFileSync(path, 'utf8').trim().split('\n').slice(1)
  return rows.map((row) => Number(row.split(',')[4]))
}

function black(forward: number, strike: number, deviation: number) {
  if (strike <= 0) return forward - strike
  const d = Math.log(forward / strike) / deviation + deviation / 2
  return forward * normalCdf(d) - strike * normalCdf(d - deviation)
}

/** Integrates over all assets but the last, which Black's formula prices given the others. */
export function basketCall(histories: number[][], weights: number[], { strike, years, rate }) {
  const returns = histories.map((closes) => closes.slice(1).map((close, i) => Math.log(close / closes[i])))
  const logCovariance = covariance(new Matrix(returns).transpose()).mul(252 * years)
  const symmetric = Matrix.add(logCovariance, logCovariance.transpose()).div(2)
  const root = new CholeskyDecomposition(symmetric).lowerTriangularMatrix.to2DArray()
  const last = histories.length - 1

  function integrate(normals: number[]): number {
    if (normals.length < last) {
      const density = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)
      return NODES.reduce((sum, z) => sum + STEP * density(z) * integrate([...normals, z]), 0)
    }
    const legs = histories.map((closes, i) => {
      const exponent = normals.reduce((sum, z, k) => sum + root[i][k] * z - root[i][k] ** 2 / 2, rate * years)
      return weights[i] * closes.at(-1) * Math.exp(exponent)
    })
    const others = legs.slice(0, last).reduce((sum, leg) => sum + leg)
    return black(legs[last], strike - others, root[last][last])
  }
  return Math.exp(-rate * years) * integrate([])
}
