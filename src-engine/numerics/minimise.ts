import { dot, type Matrix } from './matrix'

/** A function's value and gradient at a point. The value is infinite where the function is not defined. */
export interface Evaluation {
  value: number
  gradient: number[]
}

export interface Coordinate {
  lower: number
  upper: number
  /** The typical step size: about how far the coordinate must move to change the objective by one half. */
  scale: number
}

export interface Minimum extends Evaluation {
  point: number[]
}

type Objective = (point: number[]) => Evaluation

const MAX_ITERATIONS = 2000
const MAX_HALVINGS = 40
/** Armijo's constant: the fraction of the predicted decrease that a step must achieve. */
const ARMIJO = 1e-4
/** The search ends when a full step predicts a decrease of less than this. */
const NEGLIGIBLE = 1e-9

/** Whether a coordinate's bound is active: it is on the bound, and the descent direction points outside. */
export function isBoundActive(
  { point, gradient }: Minimum,
  { lower, upper }: Coordinate,
  i: number,
): boolean {
  return (point[i] <= lower && gradient[i] >= 0) || (point[i] >= upper && gradient[i] <= 0)
}

function lineSearch(
  objective: Objective,
  from: Minimum,
  direction: number[],
  coordinates: Coordinate[],
): Minimum | undefined {
  for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
    const point = coordinates.map(({ lower, upper }, i) =>
      Math.min(upper, Math.max(lower, from.point[i] + direction[i] / 2 ** halvings)),
    )
    const predicted = dot(
      from.gradient,
      point.map((value, i) => value - from.point[i]),
    )
    const trial = objective(point)
    if (trial.value < from.value + ARMIJO * Math.min(predicted, 0)) return { ...trial, point }
  }
  return undefined
}

/** The BFGS update of an inverse Hessian, for a step `s` over which the gradient changed by `y`. */
function updateInverse(inverse: Float64Array[], s: number[], y: number[]): void {
  const curvature = dot(s, y)
  if (!(curvature > 1e-14)) return
  const image = inverse.map((row) => dot(row, y))
  const stretch = (1 + dot(y, image) / curvature) / curvature
  inverse.forEach((row, i) => {
    const alongStep = stretch * s[i] - image[i] / curvature
    const alongImage = s[i] / curvature
    for (let j = 0; j < row.length; j++) row[j] += alongStep * s[j] - alongImage * image[j]
  })
}

/**
 * Box-constrained local minimisation by projected BFGS on the free coordinates. `guess` is the initial inverse
 * Hessian.
 */
export function minimise(
  objective: Objective,
  start: number[],
  coordinates: Coordinate[],
  guess: Matrix,
): Minimum {
  const freshInverse = (): Float64Array[] => guess.map((row) => Float64Array.from(row))
  let best: Minimum = { ...objective(start), point: start }
  let inverse = freshInverse()
  let valueAtRestart = best.value
  for (let iteration = 0; iteration < MAX_ITERATIONS && Number.isFinite(best.value); iteration++) {
    const from = best
    const active = coordinates.map((coordinate, i) => isBoundActive(from, coordinate, i))
    const free = (values: number[]): number[] => values.map((value, i) => (active[i] ? 0 : value))
    const gradient = free(from.gradient)
    const direction = free(inverse.map((row) => -dot(row, gradient)))
    const next = -dot(gradient, direction) > NEGLIGIBLE && lineSearch(objective, from, direction, coordinates)
    if (next) {
      const step = next.point.map((value, i) => value - from.point[i])
      updateInverse(inverse, step, free(next.gradient.map((value, i) => value - from.gradient[i])))
      best = next
      continue
    }
    // A stale inverse Hessian can stall the search, so it ends only when a restart gains nothing.
    if (valueAtRestart - best.value < 1000 * NEGLIGIBLE) break
    valueAtRestart = best.value
    inverse = freshInverse()
  }
  return best
}
