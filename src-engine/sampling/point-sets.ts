import { kernels } from '../kernels/instance'
import type { Block, Workspace } from '../kernels/workspace'
import { LATTICE_GENERATORS, type Randomization } from '../schema/methods'
import { drawNormals } from './random'
import { STREAMS, type Fill, type PointSetSampling, type Sampler, type Sampling } from './sampler'
import { SOBOL_DIMENSIONS, sobolDirections } from './sobol-directions'

/** Fills a block with uniforms from the replication `span.unit`. */
type CreateUniforms = (workspace: Workspace, uniforms: Block, options: PointSetSampling, seed: number) => Fill

/** The codes that the Sobol and Halton kernels take. */
const RANDOMIZATION_CODES: Record<Randomization, number> = { shift: 0, linear: 1, nested: 2, permutation: 3 }

function optionsOf({ sampler, pointSet }: Sampling): PointSetSampling {
  if (!pointSet) throw new Error(`The ${sampler} sampler was planned without its points.`)
  return pointSet
}

/**
 * A quasi-Monte Carlo sampler: normals by inversion, padded with pseudo-random ones past the set's dimension or the
 * requested one.
 */
function pointSet(createUniforms: CreateUniforms, maxDimensions = Infinity): Sampler {
  return {
    pathsPerUnit: (_dimension, sampling) => optionsOf(sampling).points,
    create(workspace, normals, sampling) {
      const options = optionsOf(sampling)
      const count = Math.min(normals.height, maxDimensions, options.dimensions ?? Infinity)
      const leading = normals.slice(0, count)
      const padding = normals.slice(count, normals.height - count).values
      const fillUniforms = createUniforms(workspace, leading, options, sampling.seed)
      const invert = kernels[options.inverse]
      return (span) => {
        fillUniforms(span)
        invert(leading.values.address, leading.values.length)
        if (padding.length > 0) drawNormals(padding, sampling.seed, STREAMS.padding, span.unit, span.point)
      }
    },
  }
}

export const sobol = pointSet((workspace, { values, height, width }, { randomization }, seed) => {
  const numbers = sobolDirections(height)
  const directions = workspace.vector(numbers.length / 2)
  new Uint32Array(directions.buffer, directions.address, numbers.length).set(numbers)
  const code = RANDOMIZATION_CODES[randomization]
  return ({ unit, point }) =>
    kernels.sobol(values.address, directions.address, height, point, width, code, seed, unit)
}, SOBOL_DIMENSIONS)

function firstPrimes(count: number): number[] {
  const primes: number[] = []
  for (let candidate = 2; primes.length < count; candidate++) {
    const stop = primes.find((prime) => prime * prime > candidate || candidate % prime === 0)
    if (stop === undefined || stop * stop > candidate) primes.push(candidate)
  }
  return primes
}

export const halton = pointSet((_workspace, uniforms, { points, randomization }, seed) => {
  const bases = firstPrimes(uniforms.height)
  const code = RANDOMIZATION_CODES[randomization]
  return ({ unit, point }) =>
    bases.forEach((base, i) =>
      kernels.halton(uniforms.row(i).address, base, point, uniforms.width, points, code, seed, unit),
    )
})

const NEAREST_TO_EDGE = 2 ** -53

/** A Korobov lattice, shifted at random and folded by the baker's transformation. */
export const lattice = pointSet((workspace, { values, height, width }, { points }, seed) => {
  const shifts = workspace.vector(height)
  return ({ unit, point }) => {
    kernels.startStream(seed, STREAMS.latticeShift, unit, 0)
    kernels.uniforms(shifts.address, height)
    for (let i = 0, stride = 1; i < height; i++, stride = (stride * LATTICE_GENERATORS[points]) % points) {
      let place = (point * stride) % points
      for (let path = 0; path < width; path++) {
        const shifted = place / points + shifts[i]
        const folded = 1 - Math.abs(2 * (shifted - Math.floor(shifted)) - 1)
        values[i * width + path] = Math.min(Math.max(folded, NEAREST_TO_EDGE), 1 - NEAREST_TO_EDGE)
        place += place + stride < points ? stride : stride - points
      }
    }
  }
})
