import { levenbergMarquardt } from 'ml-levenberg-marquardt'
import { dot, transpose, type Matrix } from './matrix'

export interface LeastSquares {
  point: number[]
  sumOfSquares: number
  /** False when the iterations ran out while the sum was still falling. */
  converged: boolean
}

type Residuals = (point: number[]) => number[]

const DIFFERENCE_STEP = 1e-4
/** The search ends when a step lowers the sum of squares by less than this share. */
const NEGLIGIBLE = 1e-7
const MAX_REJECTIONS = 12

/** The transposed Jacobian of the residuals, one row per coordinate, by forward differences. */
export function residualSlopes(residuals: Residuals, point: number[], atPoint: number[]): Matrix {
  return point.map((_, i) =>
    residuals(point.map((x, j) => (j === i ? x + DIFFERENCE_STEP : x))).map(
      (value, k) => (value - atPoint[k]) / DIFFERENCE_STEP,
    ),
  )
}

/** The residuals, computed once however often the library asks for them at the same point. */
function withoutRepeats(residuals: Residuals): Residuals {
  const known = new Map<string, number[]>()
  return (point) => {
    const key = point.join()
    if (!known.has(key)) known.set(key, residuals(point))
    return known.get(key)!
  }
}

/**
 * Minimises a sum of squared residuals by Levenberg-Marquardt, in coordinates of about unit size. The library is
 * asked for one step at a time: left alone it keeps steps that go uphill, and stops only at a sum near zero.
 */
export function leastSquares(residuals: Residuals, start: number[], mostIterations: number): LeastSquares {
  let point = start
  let current = residuals(start)
  const data = { x: current.map((_, k) => k), y: current.map(() => 0) }
  let damping = dot(current, current)
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const from = { point, values: current, sumOfSquares: dot(current, current) }
    const slopes = transpose(residualSlopes(residuals, point, current))
    const evaluate = withoutRepeats((at) =>
      at.every((x, i) => x === from.point[i]) ? from.values : residuals(at),
    )
    const model = (at: number[]): ((k: number) => number) => {
      const values = evaluate(at)
      return (k) => values[k]
    }
    for (
      let rejections = 0;
      current === from.values && rejections < MAX_REJECTIONS && damping > 0;
      rejections++
    ) {
      point = levenbergMarquardt(data, model, {
        initialValues: from.point,
        jacobianFunction: () => (k) => slopes[k],
        damping,
        maxIterations: 1,
        errorTolerance: 0,
      }).parameterValues
      current = evaluate(point)
      damping *= current === from.values ? 8 : 1 / 5
    }
    const sumOfSquares = dot(current, current)
    if (!(sumOfSquares < from.sumOfSquares * (1 - NEGLIGIBLE)))
      return { point, sumOfSquares, converged: true }
  }
  return { point, sumOfSquares: dot(current, current), converged: false }
}
