// Preintegration for the best or worst of several assets. Each log is split into common factors, which are sampled,
// and an idiosyncratic part. Given the common factors the assets are independent, so the distribution function of the
// extreme is a product, and the price is a one-dimensional integral of it. A lognormal proxy of the extreme is priced
// by Black's formula, and the small difference is integrated on randomly shifted nodes, which is unbiased and smooth.
import { sum } from '../../base/collections'
import {
  addProduct,
  addScaled,
  affine,
  cdf,
  clamp,
  combine,
  exp,
  fill,
  log,
  maxWithAffine,
  multiply,
  product,
} from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { discountOf, type PricingInputs } from '../../models/inputs'
import { refuseOverflow } from '../../models/paths'
import {
  cholesky,
  dot,
  identity,
  matrixOf,
  rowProducts,
  solveCholesky,
  symmetricEigen,
  transpose,
  type Matrix,
} from '../../numerics/matrix'
import type { ExtremePayoff } from '../../products/payoff'
import { principalRotation } from '../../sampling/construction'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { lawOf } from './conditioning'
import { createLognormalProxy, createNodes } from './lognormal-proxy'

/** The share of the largest possible idiosyncratic variance that is taken, so that the common covariance stays positive definite. */
const IDIOSYNCRATIC_SHARE = 0.99
const SINGULAR = 1e-8
const TINY = 1e-300

/** The lognormal proxy's shape, in idiosyncratic standard deviations. It was tuned on a few similar assets, and affects only the variance. */
const SHAPE = { softness: 0.5, lead: 0.1, deviation: 0.75, nodeScale: 0.55 }

interface FactorDecomposition {
  /** Each log's idiosyncratic standard deviation. */
  own: number[]
  /** The common parts are this matrix times standard normals. */
  common: Matrix
}

/** Each idiosyncratic variance is one common share, as large as possible, of the asset's variance conditional on the others. */
function factorDecomposition(inputs: PricingInputs): FactorDecomposition | undefined {
  const law = lawOf(inputs)
  const covariance = matrixOf(law.size, law.size, (i, j) => law.covariance(i, j))
  const root = cholesky(covariance, SINGULAR)
  if (root.some((row, i) => row[i] === 0)) return undefined
  const unexplained = identity(law.size).map((unit, i) => 1 / solveCholesky(root, unit)[i])
  const scaled = matrixOf(
    law.size,
    law.size,
    (i, j) => covariance[i][j] / Math.sqrt(unexplained[i] * unexplained[j]),
  )
  const share = IDIOSYNCRATIC_SHARE * Math.min(...symmetricEigen(scaled).values)
  return {
    own: unexplained.map((variance) => Math.sqrt(share * variance)),
    common: cholesky(
      matrixOf(law.size, law.size, (i, j) => covariance[i][j] - (i === j ? share * unexplained[i] : 0)),
    ),
  }
}

/** The payoff as one on the extreme of (price + lift), which is positive, so that it has a log. */
function lifted({ offsets, strike }: ExtremePayoff): { lifts: number[]; strike: number } {
  const highest = Math.max(...offsets)
  return { lifts: offsets.map((offset) => highest - offset), strike: strike + highest }
}

/** out = ln(exp(x) + change), or far below zero where that does not exist. */
function logAfterAdding(out: Vector, x: Vector, change: number): Vector {
  if (change === 0) return x
  exp(out, x)
  affine(out, 1, out, change)
  clamp(out, out, TINY)
  log(out, out)
  return out
}

/** A soft maximum, or minimum, of the lifted logs: about the median of the extreme's log. */
function createCentre(
  workspace: Workspace,
  logs: Block,
  lifts: number[],
  flip: number,
  typical: number,
): () => Vector {
  const scaled = workspace.block(logs.height)
  const [centre, total] = [workspace.row(), workspace.row()]
  const softness = SHAPE.softness * typical
  return () => {
    fill(centre, -Infinity)
    lifts.forEach((lift, i) => {
      affine(scaled.row(i), flip / softness, logAfterAdding(total, logs.row(i), lift))
      maxWithAffine(centre, 1, scaled.row(i), 0)
    })
    lifts.forEach((_, i) => addScaled(scaled.row(i), -1, centre))
    exp(scaled.values, scaled.values)
    fill(total, 0)
    lifts.forEach((_, i) => addScaled(total, 1, scaled.row(i)))
    log(total, total)
    combine(centre, flip * softness, centre, flip * softness, total, flip * SHAPE.lead * typical)
    return centre
  }
}

/** Past these sizes the control variates cost more than they gain, or are too skewed for a run to reach their means. */
const MAX_CONTROLLED = { assets: 32, variance: 1 }

/** The far tail of a call on the maximum comes from one asset at a time, so each asset's level is a good control variate. */
function takesControls(base: PricingInputs, { pick, side }: ExtremePayoff): boolean {
  const { variances } = lawOf(base)
  const modest =
    variances.length <= MAX_CONTROLLED.assets && Math.max(...variances) <= MAX_CONTROLLED.variance
  return pick === 'max' && side === 1 && modest
}

function valuation(
  workspace: Workspace,
  inputs: PricingInputs,
  payoff: ExtremePayoff,
  { rotation, controlled }: { rotation: Matrix; controlled: boolean },
  normals: Block,
): Valuation {
  const { own, common } = expectKind(factorDecomposition(inputs))
  const means = lawOf(inputs).means.map((mean, i) => mean + Math.log(payoff.scales?.[i] ?? 1))
  const { lifts, strike } = lifted(payoff)
  const flip = payoff.pick === 'max' ? 1 : -1
  const typical = sum(own) / own.length
  const deviation = SHAPE.deviation * typical
  const loadings = workspace.matrixOf(rowProducts(common, transpose(rotation)))
  const commonNormals = normals.slice(1, own.length).values
  const [logs, chances, rows] = [
    workspace.block(own.length),
    workspace.block(own.length),
    workspace.block(controlled ? 1 + own.length : 1),
  ]
  const [shift, gap] = [workspace.row(), workspace.row()]
  const findCentre = createCentre(workspace, logs, lifts, flip, typical)
  const proxyValue = createLognormalProxy(workspace, payoff.side, strike, deviation)
  const overNodes = createNodes(workspace, payoff.side, strike, SHAPE.nodeScale * Math.max(...own))
  const value = rows.row(0)

  const controls = rows.slice(1, rows.height - 1)
  const fillControls = (): void => {
    common.forEach((row, i) => affine(controls.row(i), 1, logs.row(i), -dot(row, row) / 2))
    exp(controls.values, controls.values)
    affine(controls.values, 1, controls.values, -1)
  }
  const addNode = (centre: Vector, x: Vector, weight: Vector): void => {
    own.forEach((ownDeviation, i) =>
      combine(
        chances.row(i),
        flip / ownDeviation,
        logAfterAdding(gap, x, -lifts[i]),
        -flip / ownDeviation,
        logs.row(i),
      ),
    )
    cdf(chances.values, chances.values)
    for (let i = 1; i < own.length; i++) multiply(chances.row(0), chances.row(0), chances.row(i))
    combine(gap, flip / deviation, x, -flip / deviation, centre)
    cdf(gap, gap)
    addScaled(gap, -1, chances.row(0))
    addProduct(value, flip * payoff.side, gap, weight)
  }
  return {
    outputs: [{ price: { rows, offset: 0 } }],
    evaluate() {
      product(logs.values, loadings, commonNormals)
      if (controlled) fillControls()
      means.forEach((mean, i) => affine(logs.row(i), 1, logs.row(i), mean))
      refuseOverflow(logs)
      const centre = findCentre()
      proxyValue(value, centre)
      cdf(shift, normals.row(0))
      overNodes(centre, shift, (x, weight) => addNode(centre, x, weight))
      affine(value, discountOf(inputs), value)
    },
  }
}

export const preintegrateExtreme: Estimator = {
  dimension: (base) => base.contract.underlyings.length + 1,
  sharesPaths: false,
  isSmooth: () => true,
  unsupportedReason: (_base, _payoff, inputs) =>
    factorDecomposition(inputs)
      ? undefined
      : 'Preintegration needs each asset to have some variance of its own, and here one has none. Use auto or direct.',
  create(workspace, { base, payoffs: [payoff], construction }, normals) {
    const { common } = expectKind(factorDecomposition(base))
    const rotation = construction === 'pca' ? principalRotation(common) : identity(common.length)
    const extreme = expectKind(payoff.kind === 'extreme' && payoff)
    const choices = { rotation, controlled: takesControls(base, extreme) }
    return { prepare() {}, under: (inputs) => valuation(workspace, inputs, extreme, choices, normals) }
  },
}
