// Teng and Zhao's two estimators. A unit is one Haar rotation of d dimensions and the 2d paths made from it.
import { kernels } from '../kernels/instance'
import { copy, product } from '../kernels/vectors'
import { Block, partOf, roundUpToLanes, type Workspace } from '../kernels/workspace'
import { STREAMS, type Sampler } from './sampler'

/** A rotation costs d^3 operations. At this size one sample takes about a second, and a run of 1,000 many minutes. */
export const MAX_ROTATED_DIMENSIONS = 1200

/**
 * `draw` fills `matrix`, whose rows are padded with zeros. The caller may go on drawing from the unit's random
 * stream.
 */
export function createRotation(
  workspace: Workspace,
  size: number,
  seed: number,
): { matrix: Block; draw(unit: number): void } {
  const matrix = workspace.block(size, roundUpToLanes(size))
  const scratch = workspace.vector(size * (size + 9))
  return {
    matrix,
    draw(unit) {
      kernels.startStream(seed, STREAMS.rotation, unit, 0)
      kernels.haarRotation(matrix.values.address, scratch.address, size, matrix.width)
    },
  }
}

const BYTES = Float64Array.BYTES_PER_ELEMENT

/** The rotation's columns with both signs, each of the 2d points at its own chi radius (their equation 16). */
export const spherical: Sampler = {
  pathsPerUnit: (dimension) => 2 * dimension,
  create(workspace, normals, { seed }) {
    const size = normals.height
    const { matrix, draw } = createRotation(workspace, size, seed)
    const radii = workspace.vector(2 * size)
    return ({ unit, units, point, points }) => {
      for (let offset = 0; offset < units; offset++) {
        if (point === 0) {
          draw(unit + offset)
          for (let i = 0; i < radii.length; i++) radii[i] = (i % 2 === 0 ? 1 : -1) * kernels.chi(size)
        }
        const target = normals.values.address + offset * points * BYTES
        const columns = matrix.values.address + (point / 2) * BYTES
        kernels.scaledColumnPairs(
          target,
          normals.width,
          columns,
          matrix.width,
          size,
          radii.address + point * BYTES,
          points,
        )
      }
    }
  },
}

/** One normal vector under the first 2d powers of the rotation (their Algorithm 3). */
export const systematic: Sampler = {
  pathsPerUnit: (dimension) => 2 * dimension,
  create(workspace, normals, { seed }) {
    const { height: size, width, values } = normals
    const { matrix, draw } = createRotation(workspace, size, seed)
    const current = workspace.vector(matrix.width)
    const asRow = new Block(partOf(current, 0, size), 1, size)
    const next = workspace.vector(matrix.width)
    return ({ unit, units, point, points }) => {
      for (let offset = 0; offset < units; offset++) {
        if (point === 0) {
          draw(unit + offset)
          kernels.normals(current.address, size)
        }
        for (let path = offset * points; path < (offset + 1) * points; path++) {
          product(next, asRow, matrix.values)
          copy(current, next)
          for (let i = 0; i < size; i++) values[i * width + path] = next[i]
        }
      }
    }
  },
}
