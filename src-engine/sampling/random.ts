import { kernels } from '../kernels/instance'
import type { Vector } from '../kernels/workspace'
import { STREAMS, type Sampler } from './sampler'

/** Pseudo-random normals from the stream keyed by the other arguments. */
export function drawNormals(out: Vector, seed: number, stream: number, unit: number, point = 0): void {
  kernels.startStream(seed, stream, unit, point)
  kernels.normals(out.address, out.length)
}

export const random: Sampler = {
  pathsPerUnit: () => 1,
  create:
    (_workspace, normals, { seed }) =>
    (span) =>
      drawNormals(normals.values, seed, STREAMS.paths, span.unit),
}

/** An independent unit is an antithetic pair, z and -z. */
export const antithetic: Sampler = {
  pathsPerUnit: () => 2,
  create(workspace, normals, { seed }) {
    const { height, width } = normals
    const originals = workspace.vector((height * width) / 2)
    const signs = workspace.row()
    signs.forEach((_, path) => (signs[path] = path % 2 === 0 ? 1 : -1))
    return (span) => {
      drawNormals(originals, seed, STREAMS.paths, span.unit)
      kernels.scaledColumnPairs(
        normals.values.address,
        width,
        originals.address,
        width / 2,
        height,
        signs.address,
        width,
      )
    }
  },
}
