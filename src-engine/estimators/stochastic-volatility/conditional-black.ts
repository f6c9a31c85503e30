// Black's formula for a payoff's two legs, where each path has its own Gaussian law of the underlyings' logs.
import {
  addProduct,
  addScaled,
  affine,
  applyPacked,
  cdf,
  clamp,
  combine,
  divide,
  exp,
  fill,
  log,
  multiply,
  packedRow,
  pdf,
  squareRoot,
} from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { isConstant, type PowerTerm, type SumPayoff, type PowerExchangePayoff } from '../../products/payoff'

export type EuropeanPayoff = PowerExchangePayoff | SumPayoff

/** The means of the logs and their packed covariance matrix, by path. */
export interface PathLaws {
  means: Block
  covariance: Block
}

export function createLaws(workspace: Workspace, size: number): PathLaws {
  return { means: workspace.block(size), covariance: workspace.block(packedRow(size, 0)) }
}

/** One leg: its forward, its elasticity to each underlying, and its part of the option's value. */
export interface LegState {
  forward: Vector
  powers: Block
  part: Vector
}

/** All undiscounted. The value is `long.part - short.part`: exact for a power exchange payoff, and approximate for a sum. */
export interface ExchangeLegs {
  kind: EuropeanPayoff['kind']
  long: LegState
  short: LegState
  /** The standard deviation of ln(long / short). */
  deviation: Vector
  /** The log of the forwards' ratio, in deviations. */
  d: Vector
  /** Twice the value's slope in the variance. */
  psi: Vector
  evaluate(): void
}

const TINY = 1e-300
const MIN_VARIANCE = 1e-24
const MAX_DEVIATIONS = 40

function createQuadraticForm(
  workspace: Workspace,
  covariance: Block,
  size: number,
): (out: Vector, weights: Block) => void {
  const applied = workspace.block(size)
  return (out, weights) => {
    applyPacked(applied, covariance, weights)
    multiply(out, applied.row(0), weights.row(0))
    for (let i = 1; i < size; i++) addProduct(out, 1, applied.row(i), weights.row(i))
  }
}

function bindProductLeg(
  workspace: Workspace,
  leg: PowerTerm,
  state: LegState,
  { means, covariance }: PathLaws,
): () => void {
  const { forward, powers } = state
  leg.powers.forEach((power, i) => fill(powers.row(i), power))
  fill(forward, leg.scale)
  if (isConstant(leg)) return () => {}
  const variance = createQuadraticForm(workspace, covariance, means.height)
  return () => {
    variance(forward, powers)
    affine(forward, 0.5, forward)
    leg.powers.forEach((power, i) => addScaled(forward, power, means.row(i)))
    exp(forward, forward)
    affine(forward, leg.scale, forward)
  }
}

/** The terms of one sign, with the strike where it joins them, taken as lognormal. */
function bindSumLeg(
  { weights, strike }: SumPayoff,
  sign: number,
  { forward, powers }: LegState,
  laws: PathLaws,
): () => void {
  const members = weights.flatMap((weight, i) => (weight * sign > 0 ? [i] : []))
  return () => {
    fill(forward, Math.max(-sign * strike, TINY))
    for (const i of members) {
      const term = powers.row(i)
      combine(
        term,
        1,
        laws.means.row(i),
        0.5,
        laws.covariance.row(packedRow(i, i)),
        Math.log(sign * weights[i]),
      )
      exp(term, term)
      addScaled(forward, 1, term)
    }
    for (const i of members) divide(powers.row(i), powers.row(i), forward)
  }
}

export function createLegs(workspace: Workspace, payoff: EuropeanPayoff, laws: PathLaws): ExchangeLegs {
  const size = laws.means.height
  const newLeg = (): LegState => ({
    forward: workspace.row(),
    powers: workspace.block(size),
    part: workspace.row(),
  })
  const [long, short] = [newLeg(), newLeg()]
  const updates =
    payoff.kind === 'sum'
      ? [bindSumLeg(payoff, 1, long, laws), bindSumLeg(payoff, -1, short, laws)]
      : [
          bindProductLeg(workspace, payoff.long, long, laws),
          bindProductLeg(workspace, payoff.short, short, laws),
        ]
  const [deviation, d, psi, scratch] = [workspace.row(), workspace.row(), workspace.row(), workspace.row()]
  const ratioPowers = workspace.block(size)
  const variance = createQuadraticForm(workspace, laws.covariance, size)
  const { side } = payoff
  const fillPart = ({ part, forward }: LegState, half: number): void => {
    combine(part, side, d, side * half, deviation)
    cdf(part, part)
    multiply(part, part, forward)
    affine(part, side, part)
  }
  return {
    kind: payoff.kind,
    long,
    short,
    deviation,
    d,
    psi,
    evaluate() {
      for (const update of updates) update()
      combine(ratioPowers.values, 1, long.powers.values, -1, short.powers.values)
      variance(deviation, ratioPowers)
      clamp(deviation, deviation, MIN_VARIANCE)
      squareRoot(deviation, deviation)
      clamp(scratch, short.forward, TINY)
      divide(d, long.forward, scratch)
      clamp(d, d, TINY, 1 / TINY)
      log(d, d)
      divide(d, d, deviation)
      clamp(d, d, -MAX_DEVIATIONS, MAX_DEVIATIONS)
      fillPart(long, 0.5)
      fillPart(short, -0.5)
      combine(scratch, 1, d, 0.5, deviation)
      pdf(psi, scratch)
      multiply(psi, psi, long.forward)
      divide(psi, psi, deviation)
    },
  }
}
