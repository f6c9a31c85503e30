// Preintegration of any weighted sum of lognormals. Given the residual the payoff's mean is a sum of normal
// distribution functions, and its expansion to second order about the residual's mean serves as the control.
import { addScaled, affine, cdf, combine, multiply, product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import type { GaussianLaw } from '../models/black-scholes'
import { discountOf, type Setting } from '../models/setting'
import { applyMatrix, cholesky, dot, matrixOf, solveCholesky, sum } from '../numerics/matrix'
import { normalCdf, normalPdf } from '../numerics/normal'
import { asSum, type Payoff, type SumPayoff } from '../products/payoff'
import {
  createResidualFactors,
  createResidualIncrements,
  directionOf,
  lawOf,
  residualCovariance,
} from './conditioning'
import { createCrossings, crossing, integrateTerms } from './crossing'
import { expectKind, type Estimator, type Valuation } from './estimator'

/** The mean of each term of the sum. */
function termMeans(law: GaussianLaw, { weights }: SumPayoff): number[] {
  return weights.map((weight, i) => weight * Math.exp(law.logForwards[i]))
}

function rises(slopes: number[], weights: number[]): boolean {
  const products = slopes.map((slope, i) => slope * Math.sign(weights[i]))
  return products.every((value) => value >= 0) && products.some((value) => value > 0)
}

/** Turns each slope that runs against its weight a little the right way, where the covariance allows that. */
function bentDirection(law: GaussianLaw, slopes: number[], weights: number[]): number[] | undefined {
  const wanted = slopes.map((slope, i) =>
    slope * weights[i] > 0 ? slope : 0.1 * Math.sign(weights[i]) * Math.sqrt(law.variances[i]),
  )
  const covariance = matrixOf(law.size, law.size, (i, j) => law.covariance(i, j))
  const solution = solveCholesky(cholesky(covariance), wanted)
  const reached = applyMatrix(covariance, solution)
  return rises(reached, weights) ? directionOf(law, solution) : undefined
}

function atCrossing(means: number[], slopes: number[], x: number): number[] {
  return means.map((mean, i) => mean * Math.exp(slopes[i] * (x - slopes[i] / 2)))
}

/**
 * A direction along which every term rises. The sum's gradient where it meets the strike leaves the least to the
 * residual, far from the money too, so the gradient at the forwards is refined toward that.
 */
function risingDirection(
  law: GaussianLaw,
  payoff: SumPayoff,
): { direction: number[]; sizes: number[] } | undefined {
  const means = termMeans(law, payoff)
  const atForwards = directionOf(law, means)
  if (!atForwards) return undefined
  const slopes = law.load(atForwards)
  if (!rises(slopes, means)) {
    const direction = bentDirection(law, slopes, means)
    return direction && { direction, sizes: means }
  }
  const terms = atCrossing(means, slopes, crossing(means, slopes, payoff.strike))
  const refined = directionOf(law, terms)
  return refined && rises(law.load(refined), means)
    ? { direction: refined, sizes: terms }
    : { direction: atForwards, sizes: means }
}

const ROWS = { value: 0, linear: 1, quadratic: 2, count: 3 }

function valuation(
  workspace: Workspace,
  setting: Setting,
  payoff: SumPayoff,
  direction: number[],
  increments: Block,
): Valuation {
  const law = lawOf(setting)
  const { side, strike } = payoff
  const discount = discountOf(setting)
  const means = termMeans(law, payoff)
  const slopes = law.load(direction)
  const centre = crossing(means, slopes, strike)
  // The value is integrated over the smaller tail and parity supplies the rest, which keeps the digits of both.
  const tail = centre >= 0 ? 1 : -1
  const parity = side === tail ? 0 : side * (sum(means) - strike)
  const gradient = means.map((mean, i) => tail * mean * normalCdf(tail * (slopes[i] - centre)))
  const strikePart = tail * strike * normalCdf(-tail * centre)
  const terms = atCrossing(means, slopes, centre)
  const curvature = normalPdf(centre) / (2 * dot(terms, slopes))
  const bend = Number.isFinite(curvature) ? curvature : 0
  const [[variance]] = residualCovariance(workspace, law, slopes, [terms])

  const residual = createResidualFactors(workspace, law, slopes, increments)
  const sampled = {
    factors: residual.factors,
    means: workspace.vectorOf(means),
    slopes: workspace.vectorOf(slopes),
  }
  const findCrossings = createCrossings(workspace, sampled, strike, centre, 1e-3)
  const expansion = workspace.matrixOf([gradient, terms])
  const rows = workspace.block(ROWS.count)
  const [value, linear, quadratic] = [ROWS.value, ROWS.linear, ROWS.quadratic].map((row) => rows.row(row))
  const controls = rows.slice(ROWS.linear, 2).values
  const x = workspace.row()
  const [gradientSum, termSum] = [sum(gradient), sum(terms)]
  const atCentre = gradientSum - strikePart
  return {
    outputs: [{ price: { rows, offset: discount * (parity + atCentre + bend * variance) } }],
    evaluate() {
      residual.simulate()
      findCrossings(x)
      integrateTerms(value, sampled, x, tail)
      affine(x, -tail, x)
      cdf(x, x)
      combine(value, tail, value, -tail * strike, x, -atCentre)
      product(controls, expansion, residual.factors.values)
      affine(linear, 1, linear, -gradientSum)
      affine(quadratic, 1, quadratic, -termSum)
      multiply(quadratic, quadratic, quadratic)
      combine(value, 1, value, -1, linear)
      addScaled(value, -bend, quadratic)
      affine(value, discount, value)
      affine(quadratic, bend, quadratic, -bend * variance)
    },
  }
}

const sumOf = (payoff: Payoff): SumPayoff => expectKind(asSum(payoff))

export const preintegrateSum: Estimator = {
  dimension: (base) => base.times.length * base.observed,
  sharesPaths: false,
  isSmooth: () => true,
  obstacle(base, payoff, setting) {
    const found = risingDirection(lawOf(base), sumOf(payoff))
    if (found && (setting === base || rises(lawOf(setting).load(found.direction), sumOf(payoff).weights)))
      return undefined
    return 'Preintegration needs a direction in which every term of the sum rises, and these correlations leave none. Use auto or direct.'
  },
  create(workspace, { base, payoffs, construction }, normals) {
    const law = lawOf(base)
    const payoff = sumOf(payoffs[0])
    const found = expectKind(risingDirection(law, payoff))
    const { increments, apply } = createResidualIncrements(
      workspace,
      law,
      { ...found, construction },
      normals,
    )
    return {
      prepare: apply,
      under: (setting) => valuation(workspace, setting, payoff, found.direction, increments),
    }
  },
}
