import { normalCdf } from './normal'
import { gaussLegendre, type Node } from './quadrature'
import { cos, sin } from './trigonometry'

const PANELS = 52
let rule: Node[] | undefined

/**
 * P(X <= x, Y <= y) for standard normals with the given correlation. Sheppard's formula integrates over the angle
 * whose cosine is the correlation. The integrand is sharp only near an angle of zero, so the panels halve toward it.
 */
export function bivariateNormalCdf(x: number, y: number, correlation: number): number {
  if (x === -Infinity || y === -Infinity) return 0
  if (x === Infinity || y === Infinity || correlation >= 1) return normalCdf(Math.min(x, y))
  if (correlation < 0) return Math.max(0, normalCdf(x) - bivariateNormalCdf(x, -y, -correlation))
  rule ??= gaussLegendre(20)
  const last = Math.acos(correlation)
  let integral = 0
  for (let high = Math.PI / 2, panel = 0; high > last && panel < PANELS; high /= 2, panel++) {
    const half = (high - Math.max(high / 2, last)) / 2
    for (const { place, weight } of rule) {
      const angle = high - half + half * place
      const exponent = (x - y) ** 2 / (2 * sin(angle) ** 2) + (x * y) / (1 + cos(angle))
      integral += weight * half * Math.exp(-exponent)
    }
  }
  return normalCdf(x) * normalCdf(y) + integral / (2 * Math.PI)
}
