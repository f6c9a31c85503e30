// Dingec and Hormann's Algorithm 1, in their symbols, for any covariance of the log fixings. x is the standardised log
// of the geometric mean, which passes the strike at k. A(x) is a path's average and h(x) its mean given x; they pass
// the strike at b and at b*.
import { sum } from '../../base/collections'
import { affine, cdf, copy, pdf, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { isProportional } from '../../market/snapshot'
import type { GaussianLaw } from '../../models/gaussian-law'
import { discountOf, type PricingInputs } from '../../models/inputs'
import { dot, type Matrix } from '../../numerics/matrix'
import { normalCdf, normalPdf } from '../../numerics/normal'
import type { SumPayoff } from '../../products/payoff'
import { expectKind, type Estimator, type Output, type Valuation } from '../estimator'
import { createBoundarySolver, exerciseBoundary, integrateTerms, sumTerms } from '../exercise-boundary'
import {
  createResidualFactors,
  createResidualIncrements,
  gradientDirection,
  lawOf,
  residualCovariance,
} from './conditioning'

const CONTROLS = 6

interface Bound {
  /** The mean of each fixing's part of the average. */
  means: number[]
  a: number[]
  strike: number
  k: number
  /** The deviation of the log of the geometric mean. */
  sigma: number
  bStar: number
}

function computeBound(law: GaussianLaw, { weights, strike }: SumPayoff, direction: number[]): Bound {
  const means = weights.map((weight, i) => weight * Math.exp(law.logForwards[i]))
  const a = law.load(direction)
  const sigma = sum(a) / law.size
  const k = (Math.log(strike / sum(weights)) - sum(law.means) / law.size) / sigma
  return { means, a, strike, k, sigma, bStar: exerciseBoundary(means, a, strike) }
}

/** Each term of h at x, times the normal density there. Taken together, neither overflows. */
function densityTerms({ means, a }: Bound, x: number): number[] {
  return means.map((mean, i) => mean * normalPdf(x - a[i]))
}

/**
 * What the region above k (below it, for a put) adds to the price, and to S and S^2 times its derivatives in the spot
 * S: equations 1, 5 and 6.
 */
function lowerBound(bound: Bound, side: number): number[] {
  const { means, a, strike, k, sigma } = bound
  const fixings =
    side *
    dot(
      means,
      a.map((slope) => normalCdf(side * (slope - k))),
    )
  const terms = densityTerms(bound, k)
  const excess = sum(terms) - strike * normalPdf(k)
  return [
    fixings - side * strike * normalCdf(-side * k),
    fixings + excess / sigma,
    (2 * sum(terms) * sigma - dot(terms, a) - excess * (sigma - k)) / sigma ** 2,
  ]
}

/** Psi and its two derivatives in the spot (section 3.1) are linear in the E_i. These are their coefficients. */
function psiCoefficients(bound: Bound): Matrix {
  const { means, a, strike, k, sigma, bStar } = bound
  const [atK, atB] = [densityTerms(bound, k), densityTerms(bound, bStar)]
  const slope = dot(atB, a)
  // K / h'(b*) and h''(b*) / h'(b*). Where h never comes down to the strike, nothing moves at b*.
  const boundarySensitivity = slope > 0 ? (strike * normalPdf(bStar)) / slope : 0
  const curvatureRatio =
    slope > 0
      ? dot(
          atB,
          a.map((value) => value * value),
        ) / slope
      : 0
  const psi = means.map((mean, i) => mean * (normalCdf(k - a[i]) - normalCdf(bStar - a[i])))
  return [
    psi,
    psi.map((value, i) => value - atK[i] / sigma + atB[i] * boundarySensitivity),
    a.map(
      (value, i) =>
        (atK[i] * (value - sigma - k)) / sigma ** 2 +
        atB[i] * boundarySensitivity ** 2 * (curvatureRatio + bStar - value),
    ),
  ]
}

/**
 * The six controls of equation 9. Their linear parts are taken out of the squares, which spans the same space and is
 * far better conditioned.
 */
function createControls(
  workspace: Workspace,
  law: GaussianLaw,
  bound: Bound,
  factors: Block,
  controls: Block,
): () => void {
  const coefficients = psiCoefficients(bound)
  const weights = workspace.matrixOf(coefficients)
  const centres = coefficients.map(sum)
  const covariance = residualCovariance(workspace, law, bound.a, coefficients)
  const linear = controls.slice(0, 3).values
  const [psi, first, second, square, squareFirst, squareSecond] = Array.from({ length: CONTROLS }, (_, i) =>
    controls.row(i),
  )
  return () => {
    product(linear, weights, factors.values)
    for (let path = 0; path < psi.length; path++) {
      psi[path] -= centres[0]
      first[path] -= centres[1]
      second[path] -= centres[2]
      square[path] = psi[path] ** 2 - covariance[0][0]
      squareFirst[path] = psi[path] * first[path] - covariance[0][1]
      squareSecond[path] = first[path] ** 2 + psi[path] * second[path] - covariance[1][1] - covariance[0][2]
    }
  }
}

function valuation(
  workspace: Workspace,
  inputs: PricingInputs,
  payoff: SumPayoff,
  direction: number[],
  increments: Block,
): Valuation {
  const law = lawOf(inputs)
  const bound = computeBound(law, payoff, direction)
  const { means, a, strike, k, sigma } = bound
  const { factors, simulate } = createResidualFactors(workspace, law, a, increments)
  const terms = { factors, means: workspace.vectorOf(means), slopes: workspace.vectorOf(a) }
  const solveBoundaries = createBoundarySolver(workspace, terms, strike, bound.bStar, 1e-6)
  // Both ends of the integral from b to k are measured from the nearer tail, so that it keeps its digits.
  const tail = k > 0 ? 1 : -1
  const atKTerms = densityTerms(bound, k)
  const atKWeights = workspace.matrixOf([
    means.map((mean, i) => mean * normalCdf(tail * (a[i] - k))),
    atKTerms,
    atKTerms.map((term, i) => term * a[i]),
  ])
  const [atK, atB] = [workspace.block(3), workspace.block(4)]
  const [b, beyondB, chance, density] = [workspace.row(), workspace.row(), workspace.row(), workspace.row()]
  const scales = [0, 1, 2].map((order) => discountOf(inputs) / inputs.market.factors[0].spot ** order)
  const [price, delta, gamma] = lowerBound(bound, payoff.side).map((value, order): Output => ({
    rows: workspace.block(1 + CONTROLS),
    offset: value * scales[order],
  }))
  const [controls, ...replications] = [price, delta, gamma].map(({ rows }) => rows.slice(1, CONTROLS))
  const fillControls = createControls(workspace, law, bound, factors, controls)
  const [prices, deltas, gammas] = [price, delta, gamma].map(({ rows }) => rows.row(0))
  const [beyondK, levelAtK, slopeAtK, slopeAtB] = [atK.row(0), atK.row(1), atK.row(2), atB.row(1)]
  const [chanceAtK, strikeAtK] = [normalCdf(-tail * k), strike * normalPdf(k)]
  return {
    outputs: [{ price, delta, gamma }],
    evaluate() {
      simulate()
      solveBoundaries(b)
      integrateTerms(beyondB, terms, b, tail)
      sumTerms(atB, terms, b)
      product(atK.values, atKWeights, factors.values)
      pdf(density, b)
      affine(chance, -tail, b)
      cdf(chance, chance)
      for (let path = 0; path < b.length; path++) {
        // Equations 3, 7 and 8.
        const fixings = tail * (beyondB[path] - beyondK[path])
        const excess = levelAtK[path] - strikeAtK
        const atBoundary = slopeAtB[path] > 0 ? (strike ** 2 * density[path]) / slopeAtB[path] : 0
        prices[path] = scales[0] * (fixings - tail * strike * (chance[path] - chanceAtK))
        deltas[path] = scales[1] * (fixings - excess / sigma)
        gammas[path] =
          scales[2] *
          (atBoundary + (slopeAtK[path] - 2 * levelAtK[path] * sigma + excess * (sigma - k)) / sigma ** 2)
      }
      fillControls()
      for (const target of replications) copy(target.values, controls.values)
    },
  }
}

/** Curran's lower bound conditions on the geometric mean of the base inputs, so this cannot price bumped ones. */
export const curran: Estimator = {
  dimension: (base) => base.contract.times.length,
  sharesPaths: false,
  isSmooth: () => true,
  hasOwnGreeks: ({ market }) => isProportional(market.factors[0]),
  create(workspace, { base, payoffs: [payoff], construction }, normals) {
    const law = lawOf(base)
    const asian = expectKind(payoff.kind === 'sum' && payoff)
    const direction = expectKind(gradientDirection(law, asian.weights))
    const { increments, apply } = createResidualIncrements(
      workspace,
      law,
      { direction, sizes: asian.weights, construction },
      normals,
    )
    return { prepare: apply, under: (inputs) => valuation(workspace, inputs, asian, direction, increments) }
  },
}
