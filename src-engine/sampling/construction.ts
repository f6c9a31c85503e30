// Path constructions (Cholesky, Brownian bridge, PCA): orthogonal maps from a sampler's normals to a model's
// increments. They preserve the distribution and move variance to the first coordinates, where low-discrepancy points
// are most uniform.
import { listOf } from '../base/collections'
import { kernels } from '../kernels/instance'
import { product } from '../kernels/vectors'
import { Block, type Workspace } from '../kernels/workspace'
import { matrixOf, rowProducts, symmetricEigen, transpose, type Matrix } from '../numerics/matrix'
import { cos } from '../numerics/trigonometry'
import type { ConstructionName } from '../schema/methods'

/** The shape of a model's increments: independent standard normals, by step and then by driver. */
export interface Timeline {
  /** Each step's length, in any unit. */
  durations: number[]
  drivers: number
  /** The factor loadings on the drivers, if constant. PCA then rotates the drivers too. */
  loadings?: Matrix
}

export interface Construction {
  increments: Block
  /** Makes the increments from the normals now in the block. */
  apply(): void
}

/** PCA takes steps^2 operations a path, and steps^3 to set up. */
export const MAX_PCA_STEPS = 1000

export function dimensionOf({ durations, drivers }: Timeline): number {
  return durations.length * drivers
}

/**
 * The Brownian bridge's bisections, breadth first. Each is the two rows that it writes, and the square roots of the
 * two halves' shares of the variance.
 */
function bridgePlan(durations: number[]): number[] {
  const times = [0]
  for (const duration of durations) times.push(times[times.length - 1] + duration)
  const plan: number[] = []
  const spans = [[0, durations.length]]
  for (const [start, end] of spans) {
    if (end - start < 2) continue
    const middle = (start + end) >> 1
    const early = (times[middle] - times[start]) / (times[end] - times[start])
    plan.push(start, middle, Math.sqrt(early), Math.sqrt(1 - early))
    spans.push([start, middle], [middle, end])
  }
  return plan
}

/** The rotation whose columns give the principal components of `loadings` times a standard normal vector. */
export function principalRotation(loadings: Matrix): Matrix {
  const columns = transpose(loadings)
  return transpose(symmetricEigen(rowProducts(columns, columns)).vectors)
}

/** The PCA rotation of Brownian increments. For equal steps it is known in closed form, a cosine basis. */
function brownianRotation(durations: number[]): Matrix {
  const steps = durations.length
  if (durations.every((duration) => Math.abs(duration - durations[0]) <= 1e-9 * durations[0])) {
    const angle = Math.PI / (4 * steps + 2)
    const scale = 2 / Math.sqrt(2 * steps + 1)
    return matrixOf(steps, steps, (i, k) => scale * cos(angle * (2 * i + 1) * (2 * k + 1)))
  }
  return principalRotation(matrixOf(steps, steps, (i, j) => (j <= i ? Math.sqrt(durations[j]) : 0)))
}

function bridge(workspace: Workspace, { durations, drivers }: Timeline, normals: Block): Construction {
  const increments = workspace.block(normals.height)
  const plan = workspace.vectorOf(bridgePlan(durations))
  const stepSize = drivers * workspace.width
  return {
    increments,
    apply: () =>
      kernels.bridge(
        increments.values.address,
        normals.values.address,
        plan.address,
        durations.length,
        stepSize,
      ),
  }
}

function overTime(workspace: Workspace, { durations }: Timeline, normals: Block): Construction {
  const increments = workspace.block(normals.height)
  const rotation = workspace.matrixOf(brownianRotation(durations))
  return { increments, apply: () => product(increments.values, rotation, normals.values) }
}

function overDrivers(workspace: Workspace, loadings: Matrix, earlier: Construction): Construction {
  const increments = workspace.block(earlier.increments.height)
  const rotation = workspace.matrixOf(principalRotation(loadings))
  const [from, to] = [earlier.increments, increments].map((block) => byStep(block, loadings.length))
  return {
    increments,
    apply() {
      earlier.apply()
      for (let step = 0; step < from.height; step++) product(to.row(step), rotation, from.row(step))
    },
  }
}

/** The same memory, with one row for each step. */
export function byStep(increments: Block, drivers: number): Block {
  return new Block(increments.values, increments.height / drivers, drivers * increments.width)
}

export function createConstruction(
  workspace: Workspace,
  name: ConstructionName,
  timeline: Timeline,
  normals: Block,
): Construction {
  const unchanged: Construction = { increments: normals, apply() {} }
  if (name === 'cholesky') return unchanged
  const inTime =
    timeline.durations.length === 1
      ? unchanged
      : (name === 'bridge' ? bridge : overTime)(workspace, timeline, normals)
  const { loadings, drivers } = timeline
  return name === 'pca' && loadings && drivers > 1 ? overDrivers(workspace, loadings, inTime) : inTime
}

export function equalSteps(steps: number, drivers: number): Timeline {
  return { durations: listOf(steps, () => 1), drivers }
}
