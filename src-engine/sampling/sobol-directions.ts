import joeKuo from '../../resources/sobol/joe-kuo.json'

export const SOBOL_DIMENSIONS = joeKuo.length + 1
const DIGITS = 32

let known = new Uint32Array(0)

/** Extends a dimension's initial numbers by the recurrence of its primitive polynomial. */
function writeDimension(out: Uint32Array, dimension: number): void {
  if (dimension === 0) return out.forEach((_, digit) => (out[digit] = 1 << (DIGITS - 1 - digit)))
  const [degree, polynomial, ...initial] = joeKuo[dimension - 1].split(' ').map(Number)
  initial.forEach((value, digit) => (out[digit] = value << (DIGITS - 1 - digit)))
  for (let digit = degree; digit < DIGITS; digit++) {
    let direction = out[digit - degree] ^ (out[digit - degree] >>> degree)
    for (let lag = 1; lag < degree; lag++) {
      if ((polynomial >>> (degree - 1 - lag)) & 1) direction ^= out[digit - lag]
    }
    out[digit] = direction
  }
}

/** Thirty-two left-aligned direction numbers for each dimension, computed on demand and cached. */
export function sobolDirections(dimensions: number): Uint32Array {
  const have = known.length / DIGITS
  if (have < dimensions) {
    const grown = new Uint32Array(dimensions * DIGITS)
    grown.set(known)
    for (let i = have; i < dimensions; i++) writeDimension(grown.subarray(i * DIGITS, (i + 1) * DIGITS), i)
    known = grown
  }
  return known.subarray(0, dimensions * DIGITS)
}
