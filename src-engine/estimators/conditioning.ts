// Splits Gaussian logs into one direction x, which is integrated exactly, and a residual, which is sampled:
// observation i is its forward times E_i exp(a_i x - a_i^2 / 2), where each E_i has mean one and is independent of x.
import type { ConstructionName } from '../analysis/methods'
import { addToRows, affine, exp, innerProduct, product } from '../kernels/vectors'
import { roundUpToLanes, type Block, type Vector, type Workspace } from '../kernels/workspace'
import { createBlackScholesPaths, GaussianLaw } from '../models/black-scholes'
import type { Setting } from '../models/setting'
import {
  dot,
  listOf,
  matrixOf,
  rowProducts,
  symmetricEigen,
  transpose,
  type Matrix,
} from '../numerics/matrix'
import { createConstruction, type Construction } from '../sampling/construction'
import { expectKind } from './estimator'

export function lawOf(setting: Setting): GaussianLaw {
  return new GaussianLaw(expectKind(setting.type === 'black-scholes' && setting))
}

/** The unit vector of increments along which a weighted sum of the logs moves, if it moves at all. */
export function directionOf(law: GaussianLaw, weights: number[]): number[] | undefined {
  const gradient = law.gradient(weights)
  const length = Math.sqrt(dot(gradient, gradient))
  const undiversified = dot(weights.map(Math.abs), law.variances.map(Math.sqrt))
  return length > 1e-7 * undiversified ? gradient.map((entry) => entry / length) : undefined
}

/** Unit vectors square to the direction, in falling order of how far they move the logs, each weighted by `sizes`. */
function principalResiduals(law: GaussianLaw, direction: number[], sizes: number[]): Matrix {
  const slopes = law.load(direction)
  const moves = listOf(law.size, (j) =>
    law
      .load(listOf(law.size, (k) => (k === j ? 1 : 0)))
      .map((move, i) => (move - slopes[i] * direction[j]) * sizes[i]),
  )
  const spread = rowProducts(moves, moves)
  // Giving the direction a negative eigenvalue keeps it apart from any other vector that moves nothing.
  const push = Math.max(...spread.map((row, i) => row[i])) || 1
  const pushed = matrixOf(law.size, law.size, (i, j) => spread[i][j] - push * direction[i] * direction[j])
  return symmetricEigen(pushed).vectors.slice(0, -1)
}

/** Increments that have no part along the direction. PCA leaves the last of the normals unused. */
export function createResidualIncrements(
  workspace: Workspace,
  law: GaussianLaw,
  {
    direction,
    sizes,
    construction,
  }: { direction: number[]; sizes: number[]; construction: ConstructionName },
  normals: Block,
): Construction {
  if (construction === 'pca' && law.size > 1) {
    const increments = workspace.block(law.size)
    const basis = workspace.matrixOf(transpose(principalResiduals(law, direction, sizes)))
    return { increments, apply: () => product(increments.values, basis, normals.values) }
  }
  const { increments, apply } = createConstruction(workspace, construction, law.timeline, normals)
  const asRow = workspace.matrixOf([direction])
  const removal = workspace.vectorOf(direction.map((entry) => -entry))
  const [zeros, along] = [workspace.vector(law.size), workspace.row()]
  return {
    increments,
    apply() {
      apply()
      product(along, asRow, increments.values)
      addToRows(increments, increments, zeros, removal, along)
    },
  }
}

/** The E_i on a block of paths. */
export function createResidualFactors(
  workspace: Workspace,
  law: GaussianLaw,
  slopes: number[],
  increments: Block,
): { factors: Block; simulate(): void } {
  const centres = law.variances.map((variance, i) => (slopes[i] ** 2 - variance) / 2)
  const { logs, simulate } = createBlackScholesPaths(workspace, law, increments, centres)
  return {
    factors: logs,
    simulate() {
      simulate()
      exp(logs.values, logs.values)
    },
  }
}

/** The covariance matrix of several weighted sums of the E_i, from Cov(E_i, E_j) = exp(C_ij - a_i a_j) - 1. */
export function residualCovariance(
  workspace: Workspace,
  law: GaussianLaw,
  slopes: number[],
  weights: Matrix,
): Matrix {
  const scratch = workspace.vector(roundUpToLanes(law.size))
  const slopeVector = workspace.vectorOf(slopes)
  const weightVectors = weights.map((row) => workspace.vectorOf(row))
  const half = matrixOf(weights.length, weights.length, () => 0)
  for (let i = 0; i < law.size; i++) {
    const row = scratch.subarray(0, roundUpToLanes(i + 1)) as Vector
    affine(row, -slopes[i], slopeVector)
    law.addCovariances(row, i)
    exp(row, row)
    affine(row, 1, row, -1)
    row.fill(0, i + 1)
    row[i] /= 2
    weightVectors.forEach((vector, second) => {
      const inner = innerProduct(row, vector)
      weights.forEach((first, index) => (half[index][second] += first[i] * inner))
    })
  }
  return matrixOf(weights.length, weights.length, (i, j) => half[i][j] + half[j][i])
}
