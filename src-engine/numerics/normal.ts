import erfc from '@stdlib/math-base-special-erfc'

const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI)

export function normalCdf(x: number): number {
  return erfc(-x * Math.SQRT1_2) / 2
}

export function normalPdf(x: number): number {
  return DENSITY_AT_ZERO * Math.exp((-x * x) / 2)
}
