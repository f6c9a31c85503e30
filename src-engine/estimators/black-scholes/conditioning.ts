// Splits Gaussian logs into one direction x, which is integrated exactly, and a residual, which is sampled:
// observation i is its forward times E_i exp(a_i x - a_i^2 / 2), where each E_i has mean one and is independent of x.
import { addToRows, affine, copy, exp, innerProduct, product } from '../../kernels/vectors'
import { LANES, partOf, roundUpToLanes, type Block, type Workspace } from '../../kernels/workspace'
import { BlackScholes } from '../../models/black-scholes'
import { createGaussianPaths, type GaussianLaw } from '../../models/gaussian-law'
import type { PricingInputs } from '../../models/inputs'
import { dynamicsAs } from '../../models/registry'
import {
  applyMatrix,
  dot,
  identity,
  matrixOf,
  rowProducts,
  symmetricEigen,
  transpose,
  type Eigensystem,
  type Matrix,
} from '../../numerics/matrix'
import { createConstruction, type Construction } from '../../sampling/construction'
import type { ConstructionName } from '../../schema/methods'

/** The normalised gradient of a weighted sum of the logs in the increments. Undefined where it vanishes. */
export function gradientDirection(law: GaussianLaw, weights: number[]): number[] | undefined {
  const gradient = law.gradient(weights)
  const length = Math.sqrt(dot(gradient, gradient))
  const undiversified = dot(weights.map(Math.abs), law.variances.map(Math.sqrt))
  return length > 1e-7 * undiversified ? gradient.map((entry) => entry / length) : undefined
}

/** The direction that is integrated out, and each log's weight in the principal components of the residual. */
export interface ConditioningFrame {
  direction: number[]
  sizes: number[]
  construction: ConstructionName
}

/** Increments that have no part along the direction. */
export interface ResidualIncrements extends Construction {
  /** The weighted variance of the logs that each of the leading normals brings, where they are principal components. */
  componentVariances: number[]
}

/** Principal components of the weighted residual logs, within the span of some orthonormal increments. */
function principalResiduals(
  law: GaussianLaw,
  { direction, sizes }: ConditioningFrame,
  increments: Matrix,
): Eigensystem {
  const slopes = law.load(direction)
  const along = applyMatrix(increments, direction)
  const moves = increments.map((increment, j) =>
    law.load(increment).map((move, i) => (move - slopes[i] * along[j]) * sizes[i]),
  )
  const spread = rowProducts(moves, moves)
  // The direction has eigenvalue zero. Giving it a negative one sorts it last, apart from other zero eigenvalues.
  const push =
    increments.length < law.size
      ? 0
      : dot(
          sizes.map((size) => size * size),
          law.variances,
        )
  return symmetricEigen(spread.map((row, i) => row.map((entry, j) => entry - push * along[i] * along[j])))
}

/** The last of the normals goes unused. */
function byPca(
  workspace: Workspace,
  law: GaussianLaw,
  frame: ConditioningFrame,
  normals: Block,
): ResidualIncrements {
  const { values, vectors } = principalResiduals(law, frame, identity(law.size))
  const increments = workspace.block(law.size)
  const basis = workspace.matrixOf(transpose(vectors.slice(0, -1)))
  return {
    increments,
    componentVariances: values.slice(0, -1),
    apply: () => product(increments.values, basis, normals.values),
  }
}

/** Rotates the bridge's first few normals to their principal components, which costs little however long the path. */
function withLeadingPca(
  workspace: Workspace,
  law: GaussianLaw,
  frame: ConditioningFrame,
  normals: Block,
  bridge: Construction,
): ResidualIncrements {
  const leading = normals.slice(0, LANES)
  // With the identity in the leading normals, each of the first paths shows the increments that one of them makes.
  for (let i = 0; i < LANES; i++) leading.row(i)[i] = 1
  bridge.apply()
  const { values, width } = bridge.increments
  const components = principalResiduals(
    law,
    frame,
    matrixOf(LANES, law.size, (path, row) => values[row * width + path]),
  )
  const rotation = workspace.matrixOf(transpose(components.vectors))
  const rotated = workspace.block(LANES)
  return {
    increments: bridge.increments,
    componentVariances: components.values,
    apply() {
      product(rotated.values, rotation, leading.values)
      copy(leading.values, rotated.values)
      bridge.apply()
    },
  }
}

export function createResidualIncrements(
  workspace: Workspace,
  law: GaussianLaw,
  frame: ConditioningFrame,
  normals: Block,
): ResidualIncrements {
  const { direction, construction } = frame
  if (construction === 'pca' && law.size > 1) return byPca(workspace, law, frame, normals)
  const plain = createConstruction(workspace, construction, law.timeline, normals)
  const isLongBridge = construction === 'bridge' && law.timeline.durations.length > LANES
  const { increments, apply, componentVariances } = isLongBridge
    ? withLeadingPca(workspace, law, frame, normals, plain)
    : { ...plain, componentVariances: [] }
  const asRow = workspace.matrixOf([direction])
  const removal = workspace.vectorOf(direction.map((entry) => -entry))
  const [zeros, along] = [workspace.vector(law.size), workspace.row()]
  return {
    increments,
    componentVariances,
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
  const { logs, simulate } = createGaussianPaths(workspace, law, increments, centres)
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
    const row = partOf(scratch, 0, roundUpToLanes(i + 1))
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

export const lawOf = (inputs: PricingInputs): GaussianLaw => dynamicsAs(BlackScholes, inputs).law
