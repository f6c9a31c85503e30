// Payoffs on a block of paths.
import {
  addProduct,
  addScaled,
  affine,
  clamp,
  combine,
  exp,
  fill,
  maxWithAffine,
  multiply,
  product,
  squareRoot,
} from '../kernels/vectors'
import { inWorkspace, LANES, type Block, type Vector, type Workspace } from '../kernels/workspace'
import {
  isConstant,
  type BarrierPayoff,
  type DistancePayoff,
  type ExtremePayoff,
  type LinearPayoff,
  type Payoff,
  type PowerExchangePayoff,
  type PowerTerm,
  type SumPayoff,
} from './payoff'

/** The observations on a block of paths. Levels are worked out from the logs once, for all the payoffs that ask. */
export class Observations {
  private levelBlock?: Block
  private fresh = false

  constructor(
    private readonly workspace: Workspace,
    readonly logs: Block,
  ) {}

  /** Reserves the levels' memory, and returns the way to read them. */
  levels(): () => Block {
    const levels = (this.levelBlock ??= this.workspace.block(this.logs.height))
    return () => {
      if (!this.fresh) exp(levels.values, this.logs.values)
      this.fresh = true
      return levels
    }
  }

  logsHaveChanged(): void {
    this.fresh = false
  }
}

type Rule = (out: Vector) => void

export interface BoundPayoff {
  value: Rule
  /** A continuous limit-state function, positive where the payoff pays, for the search for design points. */
  margin: Rule
}

function sumMargin(
  workspace: Workspace,
  { side, weights, strike }: SumPayoff,
  observations: Observations,
): Rule {
  const levels = observations.levels()
  const row = workspace.matrixOf([weights])
  return (out) => {
    product(out, row, levels().values)
    affine(out, side, out, -side * strike)
  }
}

/** A power term before its scale. */
function bindPowerTerm(workspace: Workspace, leg: PowerTerm, logs: Block): () => Vector {
  const level = workspace.row()
  if (isConstant(leg)) {
    fill(level, 1)
    return () => level
  }
  const powers = workspace.matrixOf([leg.powers])
  return () => {
    product(level, powers, logs.values)
    exp(level, level)
    return level
  }
}

function powerExchangeMargin(
  workspace: Workspace,
  { side, long, short }: PowerExchangePayoff,
  logs: Block,
): Rule {
  const longLevel = bindPowerTerm(workspace, long, logs)
  const shortLevel = bindPowerTerm(workspace, short, logs)
  return (out) => combine(out, side * long.scale, longLevel(), -side * short.scale, shortLevel())
}

function extremeMargin({ side, pick, offsets, strike }: ExtremePayoff, observations: Observations): Rule {
  const levels = observations.levels()
  const flip = pick === 'max' ? 1 : -1
  return (out) => {
    const block = levels()
    fill(out, -Infinity)
    offsets.forEach((offset, i) => maxWithAffine(out, flip, block.row(i), -flip * offset))
    affine(out, side * flip, out, -side * strike)
  }
}

function distanceMargin(workspace: Workspace, payoff: DistancePayoff, observations: Observations): Rule {
  const { side, norm, centre, strike } = payoff
  const levels = observations.levels()
  const gap = workspace.row()
  return (out) => {
    const block = levels()
    fill(out, 0)
    centre.forEach((level, i) => {
      affine(gap, 1, block.row(i), -level)
      if (norm === 'euclidean') return addProduct(out, 1, gap, gap)
      maxWithAffine(gap, -1, gap, 0)
      addScaled(out, 1, gap)
    })
    if (norm === 'euclidean') squareRoot(out, out)
    affine(out, side, out, -side * strike)
  }
}

/** A level within rounding of the barrier touches it. */
const TOUCH = 1e-14

function bindBarrier(
  workspace: Workspace,
  { inner, knock, lower, upper }: BarrierPayoff,
  logs: Block,
): BoundPayoff {
  const underlyings = inner.long.powers.length
  const innerMargin = powerExchangeMargin(
    workspace,
    inner,
    logs.slice(logs.height - underlyings, underlyings),
  )
  const alive = workspace.row()
  const notional = Math.abs(inner.short.scale) || 1
  /** Leaves in `alive` the log distance by which the path is on the paying side of the barrier. */
  const evaluate = (out: Vector): void => {
    innerMargin(out)
    fill(alive, -Infinity)
    for (let row = 0; row < logs.height; row += underlyings) {
      if (upper !== undefined) maxWithAffine(alive, 1, logs.row(row), TOUCH - Math.log(upper))
      if (lower !== undefined) maxWithAffine(alive, -1, logs.row(row), TOUCH + Math.log(lower))
    }
    if (knock === 'out') affine(alive, -1, alive)
  }
  return {
    value(out) {
      evaluate(out)
      for (let path = 0; path < out.length; path++) out[path] = alive[path] > 0 ? Math.max(out[path], 0) : 0
    },
    margin(out) {
      evaluate(out)
      for (let path = 0; path < out.length; path++) out[path] = Math.min(out[path], notional * alive[path])
    },
  }
}

function bindForward({ strike, converted }: LinearPayoff, observations: Observations): BoundPayoff {
  const levels = observations.levels()
  const value: Rule = (out) => {
    affine(out, 1, levels().row(0), -strike)
    if (converted) multiply(out, out, levels().row(1))
  }
  return { value, margin: value }
}

function positivePart(margin: Rule): BoundPayoff {
  return {
    margin,
    value(out) {
      margin(out)
      clamp(out, out, 0)
    },
  }
}

/** Undiscounted. */
export function bindPayoff(workspace: Workspace, payoff: Payoff, observations: Observations): BoundPayoff {
  switch (payoff.kind) {
    case 'linear':
      return bindForward(payoff, observations)
    case 'sum':
      return positivePart(sumMargin(workspace, payoff, observations))
    case 'power-exchange':
      return positivePart(powerExchangeMargin(workspace, payoff, observations.logs))
    case 'extreme':
      return positivePart(extremeMargin(payoff, observations))
    case 'distance':
      return positivePart(distanceMargin(workspace, payoff, observations))
    case 'barrier':
      return bindBarrier(workspace, payoff, observations.logs)
  }
}

/** The payoff on one path, given the logs of its observations. */
export function payoffOnPath(payoff: Payoff, logLevels: number[]): number {
  return inWorkspace(LANES, (workspace) => {
    const logs = workspace.block(logLevels.length)
    logLevels.forEach((value, i) => fill(logs.row(i), value))
    const out = workspace.row()
    bindPayoff(workspace, payoff, new Observations(workspace, logs)).value(out)
    return out[0]
  })
}
