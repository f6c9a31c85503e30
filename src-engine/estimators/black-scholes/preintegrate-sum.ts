// Preintegration of any weighted sum of lognormals. Given the residual the payoff's mean is a sum of normal
// distribution functions, and its expansion to second order about the residual's mean serves as the control.
import { sum } from '../../base/collections'
import { addScaled, affine, cdf, combine, multiply, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import type { GaussianLaw } from '../../models/gaussian-law'
import { discountOf, type PricingInputs } from '../../models/inputs'
import { applyMatrix, cholesky, dot, matrixOf, solveCholesky } from '../../numerics/matrix'
import { normalCdf, normalPdf } from '../../numerics/normal'
import { asSum, type Payoff, type SumPayoff } from '../../products/payoff'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { createBoundarySolver, exerciseBoundary, integrateTerms } from '../exercise-boundary'
import {
  createResidualFactors,
  createResidualIncrements,
  gradientDirection,
  lawOf,
  residualCovariance,
} from './conditioning'
import { createVarianceScaling } from './variance-scaling'

/** The mean of each term of the sum. */
function termMeans(law: GaussianLaw, { weights }: SumPayoff): number[] {
  return weights.map((weight, i) => weight * Math.exp(law.logForwards[i]))
}

function isMonotone(slopes: number[], weights: number[]): boolean {
  const products = slopes.map((slope, i) => slope * Math.sign(weights[i]))
  return products.every((value) => value >= 0) && products.some((value) => value > 0)
}

/** A direction in which every term increases: each loading of the wrong sign is given a small one of the right sign, if the covariance allows. */
function monotoneDirection(law: GaussianLaw, slopes: number[], weights: number[]): number[] | undefined {
  const wanted = slopes.map((slope, i) =>
    slope * weights[i] > 0 ? slope : 0.1 * Math.sign(weights[i]) * Math.sqrt(law.variances[i]),
  )
  const covariance = matrixOf(law.size, law.size, (i, j) => law.covariance(i, j))
  const solution = solveCholesky(cholesky(covariance), wanted)
  const reached = applyMatrix(covariance, solution)
  return isMonotone(reached, weights) ? gradientDirection(law, solution) : undefined
}

function atBoundary(means: number[], slopes: number[], x: number): number[] {
  return means.map((mean, i) => mean * Math.exp(slopes[i] * (x - slopes[i] / 2)))
}

interface DirectionChoice {
  direction: number[]
  /** The sum's terms where the direction was taken. */
  terms: number[]
  /** The direction points at the design point: the nearest point of the exercise boundary. */
  atStrike: boolean
}

const MAX_REFINEMENTS = 12
const SETTLED_COSINE = 0.9999

/**
 * A direction along which every term increases. The gradient at the design point leaves the least residual variance,
 * far from the money too, so the gradient at the forwards is iterated toward it.
 */
function findDirection(law: GaussianLaw, payoff: SumPayoff): DirectionChoice | undefined {
  const means = termMeans(law, payoff)
  const atForwards = gradientDirection(law, means)
  if (!atForwards) return undefined
  let slopes = law.load(atForwards)
  if (!isMonotone(slopes, means)) {
    const direction = monotoneDirection(law, slopes, means)
    return direction && { direction, terms: means, atStrike: false }
  }
  let choice: DirectionChoice = { direction: atForwards, terms: means, atStrike: false }
  for (let pass = 0; pass < MAX_REFINEMENTS && !choice.atStrike; pass++) {
    const terms = atBoundary(means, slopes, exerciseBoundary(means, slopes, payoff.strike))
    const direction = gradientDirection(law, terms)
    if (!direction) break
    slopes = law.load(direction)
    if (!isMonotone(slopes, means)) break
    choice = { direction, terms, atStrike: dot(direction, choice.direction) > SETTLED_COSINE }
  }
  return choice
}

/** Past this variance of a residual log, the second-order control variate is too skewed for a run to reach its mean. */
const MAX_EXPANDED_VARIANCE = 2
const ROWS = { value: 0, linear: 1, quadratic: 2, count: 3 }

/** The choices that are made once, from the base inputs. */
interface Choices {
  direction: number[]
  /** Whether the expansion is taken as the control. */
  expands: boolean
  /** The value is integrated over this side of the exercise boundary, and put-call parity supplies the rest. */
  tail: number
}

function makeChoices(law: GaussianLaw, payoff: SumPayoff, direction: number[]): Choices {
  const means = termMeans(law, payoff)
  const slopes = law.load(direction)
  const expands = law.variances.every((variance, i) => variance - slopes[i] ** 2 <= MAX_EXPANDED_VARIANCE)
  // The smaller tail keeps the digits of a cheap option. Without the expansion, the side on which the payoff is
  // bounded is the one that can be sampled.
  if (expands)
    return { direction, expands, tail: exerciseBoundary(means, slopes, payoff.strike) >= 0 ? 1 : -1 }
  return { direction, expands, tail: dot(means, law.variances) > 0 ? -1 : 1 }
}

function valuation(
  workspace: Workspace,
  inputs: PricingInputs,
  payoff: SumPayoff,
  choices: Choices,
  drawn: { increments: Block; weights: Vector },
): Valuation {
  const law = lawOf(inputs)
  const { side, strike } = payoff
  const { direction, expands, tail } = choices
  const discount = discountOf(inputs)
  const means = termMeans(law, payoff)
  const slopes = law.load(direction)
  const centre = exerciseBoundary(means, slopes, strike)
  const parity = side === tail ? 0 : side * (sum(means) - strike)
  const gradient = means.map((mean, i) => tail * mean * normalCdf(tail * (slopes[i] - centre)))
  const terms = atBoundary(means, slopes, centre)
  const [gradientSum, termSum] = [sum(gradient), sum(terms)]
  const atCentre = gradientSum - tail * strike * normalCdf(-tail * centre)
  const curvature = normalPdf(centre) / (2 * dot(terms, slopes))
  const quadraticWeight = Number.isFinite(curvature) ? curvature : 0
  const quadraticMean = expands
    ? quadraticWeight * residualCovariance(workspace, law, slopes, [terms])[0][0]
    : 0

  const residual = createResidualFactors(workspace, law, slopes, drawn.increments)
  const sampled = {
    factors: residual.factors,
    means: workspace.vectorOf(means),
    slopes: workspace.vectorOf(slopes),
  }
  const solveBoundaries = createBoundarySolver(workspace, sampled, strike, centre, 1e-3)
  const expansion = workspace.matrixOf([gradient, terms])
  const rows = workspace.block(ROWS.count)
  const [value, linear, quadratic] = [ROWS.value, ROWS.linear, ROWS.quadratic].map((row) => rows.row(row))
  const controls = rows.slice(ROWS.linear, 2).values
  const x = workspace.row()
  const subtractExpansion = (): void => {
    product(controls, expansion, residual.factors.values)
    affine(linear, 1, linear, -gradientSum)
    affine(quadratic, 1, quadratic, -termSum)
    multiply(quadratic, quadratic, quadratic)
    combine(value, 1, value, -1, linear)
    addScaled(value, -quadraticWeight, quadratic)
    // The two terms are also control variates, so that regression can correct their coefficients of one.
    multiply(linear, linear, drawn.weights)
    multiply(quadratic, quadratic, drawn.weights)
    affine(quadratic, quadraticWeight, quadratic, -quadraticMean)
  }
  return {
    outputs: [
      {
        price: {
          rows: expands ? rows : rows.slice(0, 1),
          offset: discount * (parity + atCentre + quadraticMean),
        },
      },
    ],
    evaluate() {
      residual.simulate()
      solveBoundaries(x)
      integrateTerms(value, sampled, x, tail)
      affine(x, -tail, x)
      cdf(x, x)
      combine(value, tail, value, -tail * strike, x, -atCentre)
      if (expands) subtractExpansion()
      multiply(value, value, drawn.weights)
      affine(value, discount, value)
    },
  }
}

const sumOf = (payoff: Payoff): SumPayoff => expectKind(asSum(payoff))

export const preintegrateSum: Estimator = {
  dimension: ({ contract }) => contract.times.length * contract.underlyings.length,
  sharesPaths: false,
  isSmooth: () => true,
  // With a high variance the residual is heavy-tailed, and a few hundred paths would understate the error.
  start: (base) => ({
    replications: 16,
    points: lawOf(base).variances.some((variance) => variance > 1) ? 1024 : 32,
  }),
  targetsDesignPoint: (base, payoff) => findDirection(lawOf(base), sumOf(payoff))?.atStrike ?? false,
  unsupportedReason(base, payoff, inputs) {
    const found = findDirection(lawOf(base), sumOf(payoff))
    if (found && (inputs === base || isMonotone(lawOf(inputs).load(found.direction), sumOf(payoff).weights)))
      return undefined
    return 'Preintegration needs a direction in which every term of the sum rises, and these correlations leave none. Use auto or direct.'
  },
  create(workspace, { base, payoffs, construction }, normals) {
    const law = lawOf(base)
    const payoff = sumOf(payoffs[0])
    const found = expectKind(findDirection(law, payoff))
    const { direction } = found
    const sizes = found.terms.map((term) => Math.sqrt(Math.abs(term)))
    const { increments, apply, componentVariances } = createResidualIncrements(
      workspace,
      law,
      { direction, sizes, construction },
      normals,
    )
    const choices = makeChoices(law, payoff, direction)
    const { weights, scaleNormals } = createVarianceScaling(workspace, componentVariances, normals)
    return {
      prepare() {
        scaleNormals()
        apply()
      },
      under: (inputs) => valuation(workspace, inputs, payoff, choices, { increments, weights }),
    }
  },
}
