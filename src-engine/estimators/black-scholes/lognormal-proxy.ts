// A lognormal proxy for a positive quantity, and quadrature nodes for the difference between their option values.
import { listOf } from '../../base/collections'
import { affine, cdf, clamp, combine, divide, exp, log, multiply } from '../../kernels/vectors'
import type { Vector, Workspace } from '../../kernels/workspace'

const NODES = 2
const TINY = 1e-300

/** Black's formula for the proxy, whose log has the given median and standard deviation. */
export function createLognormalProxy(
  workspace: Workspace,
  side: number,
  strike: number,
  deviation: number,
): (out: Vector, centre: Vector) => void {
  const [forward, chance] = [workspace.row(), workspace.row()]
  const logStrike = Math.log(Math.max(strike, TINY))
  return (out, centre) => {
    affine(forward, 1, centre, deviation ** 2 / 2)
    exp(forward, forward)
    affine(chance, side / deviation, centre, (-side * logStrike) / deviation)
    affine(out, 1, chance, side * deviation)
    cdf(chance, chance)
    cdf(out, out)
    multiply(out, out, forward)
    combine(out, side, out, -side * strike, chance)
  }
}

/** Nodes on the paying side of the strike, evenly spaced in a logistic distribution about the centre. */
export function createNodes(
  workspace: Workspace,
  side: number,
  strike: number,
  scale: number,
): (centre: Vector, shift: Vector, visit: (x: Vector, weight: Vector) => void) => void {
  const [mass, tail, x, weight, rest] = listOf(5, () => workspace.row())
  const logStrike = Math.log(Math.max(strike, TINY))
  return (centre, shift, visit) => {
    affine(mass, -side / scale, centre, (side * logStrike) / scale)
    exp(mass, mass)
    for (let path = 0; path < mass.length; path++) mass[path] = Math.max(1 / (1 + mass[path]), 1e-200)
    for (let node = 0; node < NODES; node++) {
      affine(tail, 1 / NODES, shift, node / NODES)
      clamp(tail, tail, 1e-16, 1 - 1e-15)
      multiply(tail, tail, mass)
      affine(rest, -1, tail, 1)
      divide(x, rest, tail)
      log(x, x)
      combine(x, side * scale, x, 1, centre)
      multiply(rest, rest, tail)
      divide(rest, mass, rest)
      clamp(weight, x, -Infinity, 600)
      exp(weight, weight)
      multiply(weight, weight, rest)
      affine(weight, scale / NODES, weight)
      visit(x, weight)
    }
  }
}
