// Payoffs on a block of paths.
import { sum } from '../base/collections'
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
import { bindBarrier } from './evaluate-barrier'
import { bindAverages } from './evaluate-levels'
import { bindNote } from './evaluate-note'
import { Observations, type BoundPayoff, type Rule, type Timing } from './observations'
import type { CashPayoff, PerformancePayoff } from './payoff'
import {
  isConstant,
  type DistancePayoff,
  type ExtremePayoff,
  type LinearPayoff,
  type Payoff,
  type PowerExchangePayoff,
  type PowerTerm,
  type SumPayoff,
} from './payoff'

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

function extremeMargin(
  { side, pick, offsets, scales, strike }: ExtremePayoff,
  observations: Observations,
): Rule {
  const levels = observations.levels()
  const flip = pick === 'max' ? 1 : -1
  return (out) => {
    const block = levels()
    fill(out, -Infinity)
    offsets.forEach((offset, i) =>
      maxWithAffine(out, flip * (scales?.[i] ?? 1), block.row(i), -flip * offset),
    )
    affine(out, side * flip, out, -side * strike)
  }
}

function distanceMargin(workspace: Workspace, payoff: DistancePayoff, observations: Observations): Rule {
  const { side, norm, centre, scales, strike } = payoff
  const levels = observations.levels()
  const gap = workspace.row()
  return (out) => {
    const block = levels()
    fill(out, 0)
    centre.forEach((level, i) => {
      affine(gap, scales?.[i] ?? 1, block.row(i), -level)
      if (norm === 'euclidean') return addProduct(out, 1, gap, gap)
      maxWithAffine(gap, -1, gap, 0)
      addScaled(out, 1, gap)
    })
    if (norm === 'euclidean') squareRoot(out, out)
    affine(out, side, out, -side * strike)
  }
}

function bindPerformance(
  workspace: Workspace,
  payoff: PerformancePayoff,
  { logs }: Observations,
): BoundPayoff {
  const averages = new Observations(workspace, workspace.block(payoff.averages.length))
  const fillAverages = bindAverages(workspace, payoff, logs, averages.logs)
  const { value, margin } = bindPayoff(workspace, payoff.inner, averages)
  const after =
    (rule: Rule): Rule =>
    (out) => {
      fillAverages()
      averages.logsHaveChanged()
      rule(out)
    }
  return { value: after(value), margin: after(margin) }
}

function bindCash({ amounts }: CashPayoff, observations: Observations): BoundPayoff {
  const total = sum(amounts.map((amount, i) => amount * observations.accrualAt('payments', i)))
  const value: Rule = (out) => fill(out, total)
  return { value, margin: value }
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

/** Its value at the contract's last payment. */
export function bindPayoff(
  workspace: Workspace,
  payoff: Payoff,
  observations: Observations,
  withStatistics = false,
): BoundPayoff {
  switch (payoff.kind) {
    case 'cash':
      return bindCash(payoff, observations)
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
    case 'performance':
      return bindPerformance(workspace, payoff, observations)
    case 'barrier': {
      const { inner } = payoff.inner
      const notional = Math.abs(inner.kind === 'power-exchange' ? inner.short.scale : inner.strike) || 1
      return bindBarrier(
        workspace,
        payoff,
        bindPerformance(workspace, payoff.inner, observations),
        notional,
        observations,
      )
    }
    case 'note':
      return bindNote(workspace, payoff, observations, withStatistics)
  }
}

/** The payoff on one path, given the logs of its observations. */
export function payoffOnPath(payoff: Payoff, logLevels: number[], timing?: Timing): number {
  return inWorkspace(LANES, (workspace) => {
    const logs = workspace.block(logLevels.length)
    logLevels.forEach((value, i) => fill(logs.row(i), value))
    const out = workspace.row()
    bindPayoff(workspace, payoff, new Observations(workspace, logs, timing)).value(out)
    return out[0]
  })
}
