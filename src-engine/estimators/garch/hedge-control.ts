// The payoff under GARCH, with the gains of a daily delta, gamma and vega hedge of its power exchange proxy as control
// variates. Each gain is a martingale increment, so its mean is exactly zero however rough the hedge.
import { listOf } from '../../base/collections'
import { kernels } from '../../kernels/instance'
import { addProduct, affine, fill, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { GarchDynamics, type GarchPaths } from '../../models/garch/dynamics'
import { dynamicsAs, dynamicsOf } from '../../models/registry'
import { applyMatrix, cholesky, dot, matrixOf, transpose, type Matrix } from '../../numerics/matrix'
import { isConstant, type Payoff, type PowerExchangePayoff } from '../../products/payoff'
import { powerExchangeProxy, ratioPowers, termLevel } from '../../products/proxy'
import { dimensionOf } from '../../sampling/construction'
import { createPayoffValues } from '../direct'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { simulationOn } from '../increments'

const CONTROLS = 8

/** Rows of the block that `kernels/assembly/garch-hedge.ts` works on. */
const DAY = {
  varianceLeft: 0,
  move: 3,
  moveVariance: 4,
  shortMove: 5,
  logRatio: 6,
  longLevel: 7,
  shortLevel: 8,
  rows: 14,
}

/** For each day, each underlying's total power over the dates still to come. */
function exposures({ grid, underlyingCount }: GarchDynamics, powers: number[]): Matrix {
  const byDay = matrixOf(grid.steps, underlyingCount, () => 0)
  grid.observedAt.forEach((due, date) =>
    byDay[due - 1]?.forEach((_, i, row) => (row[i] += powers[date * underlyingCount + i])),
  )
  for (let day = grid.steps - 2; day >= 0; day--)
    byDay[day] = byDay[day].map((power, i) => power + byDay[day + 1][i])
  return byDay
}

/** The variance left in the log ratio, from each day on, as a constant plus a slope times each underlying's variance. */
function varianceForecast(model: GarchDynamics, exposure: Matrix): { constants: number[]; slopes: Matrix } {
  const { steps } = model.grid
  const recursions = listOf(model.underlyingCount, (i) => model.varianceRecursion(i))
  const expected = listOf(model.underlyingCount, (i) => model.stepVariances(i))
  const correlation = model.correlation
    .slice(0, model.underlyingCount)
    .map((row) => row.slice(0, model.underlyingCount))
  const constants = listOf(steps + 1, () => 0)
  const slopes = matrixOf(steps + 1, model.underlyingCount, () => 0)
  for (let day = steps - 1; day >= 0; day--) {
    const moves = exposure[day].map((power, i) => power * Math.sqrt(expected[i][day]))
    // Correlation is taken to scale the day's variance as it does at the expected volatilities.
    const overlap = dot(moves, applyMatrix(correlation, moves)) / (dot(moves, moves) || 1)
    recursions.forEach(({ intercept, persistence }, i) => {
      slopes[day][i] = Math.min(1e9, overlap * exposure[day][i] ** 2 + persistence * slopes[day + 1][i])
      constants[day] += intercept * slopes[day + 1][i]
    })
    constants[day] += constants[day + 1]
  }
  return { constants, slopes }
}

/** The day's gains on a pair of legs of unit size. Strikes on the same legs share one. */
interface ExchangeLegs {
  day: Block
  reset(): void
  observe(day: number): void
}

function createLegs(
  workspace: Workspace,
  model: GarchDynamics,
  paths: GarchPaths,
  proxy: PowerExchangePayoff,
): ExchangeLegs {
  const { underlyingCount } = model
  const exposure = exposures(model, ratioPowers(proxy))
  const shortExposure = exposures(model, proxy.short.powers)
  const { constants, slopes } = varianceForecast(model, exposure)
  const recursions = listOf(underlyingCount, (i) => model.varianceRecursion(i))
  const root = workspace.matrixOf(
    transpose(cholesky(matrixOf(underlyingCount, underlyingCount, (i, j) => model.correlation[i][j]))),
  )
  const block = workspace.block(DAY.rows)
  const daily = block.slice(0, DAY.logRatio).values
  const [moves, independent] = [workspace.block(underlyingCount), workspace.block(underlyingCount)]
  const bySize = model.evenIsAbsolute ? 1 : 0
  const addFactor = (day: number, i: number): void => {
    const [vol, shock] = [paths.vols.row(i), paths.shocks.row(i)]
    const { even, odd } = recursions[i]
    const tomorrow = slopes[day + 1][i]
    kernels.addVarianceInnovation(
      daily.address,
      vol.address,
      shock.address,
      slopes[day][i],
      even * tomorrow,
      odd * tomorrow,
      bySize,
      block.width,
    )
    addProduct(block.row(DAY.move), exposure[day][i], vol, shock)
    if (shortExposure[day][i] !== 0) addProduct(block.row(DAY.shortMove), shortExposure[day][i], vol, shock)
  }
  const fillMoveVariance = (day: number): void => {
    const out = block.row(DAY.moveVariance)
    if (underlyingCount === 1)
      return addProduct(out, exposure[day][0] ** 2, paths.vols.row(0), paths.vols.row(0))
    for (let i = 0; i < underlyingCount; i++) affine(moves.row(i), exposure[day][i], paths.vols.row(i))
    product(independent.values, root, moves.values)
    for (let i = 0; i < underlyingCount; i++) addProduct(out, 1, independent.row(i), independent.row(i))
  }
  return {
    day: block,
    reset() {
      fill(block.row(DAY.logRatio), 0)
      fill(block.row(DAY.longLevel), 1)
      fill(block.row(DAY.shortLevel), 1)
    },
    observe(day) {
      fill(daily, 0)
      fill(block.row(DAY.varianceLeft), constants[day] + MIN_VARIANCE)
      for (let i = 0; i < underlyingCount; i++) addFactor(day, i)
      fillMoveVariance(day)
      kernels.prepareHedgeDay(daily.address, block.width)
    },
  }
}

/** Keeps the weights finite when the legs move as one. */
const MIN_VARIANCE = 1e-14
const LARGEST_MONEYNESS = 50

function valuation(
  workspace: Workspace,
  model: GarchDynamics,
  payoffs: Payoff[],
  increments: Block,
): Valuation {
  const paths = model.createPaths(workspace, increments)
  const values = createPayoffValues(workspace, model.inputs, payoffs, paths, CONTROLS)
  const logForwards = model.logForwards()
  const legsByPowers = new Map<string, ExchangeLegs>()
  const hedges = payoffs.map((payoff, index) => {
    const proxy = expectKind(powerExchangeProxy(payoff, logForwards))
    const key = `${proxy.long.powers}/${proxy.short.powers}`
    const legs = legsByPowers.get(key) ?? createLegs(workspace, model, paths, proxy)
    legsByPowers.set(key, legs)
    const long = termLevel(proxy.long, logForwards)
    const ratio = long / Math.max(termLevel(proxy.short, logForwards), 0)
    const moneyness = Math.min(Math.max(Math.log(ratio), -LARGEST_MONEYNESS), LARGEST_MONEYNESS)
    const controls = values.outputs[index].price.rows.slice(1, CONTROLS).values
    return { legs, long, controls, moneyness, side: proxy.side, shortMoves: !isConstant(proxy.short) }
  })
  return {
    outputs: values.outputs,
    evaluate(wanted) {
      const active = wanted.map((index) => hedges[index])
      const activeLegs = [...new Set(active.map(({ legs }) => legs))]
      for (const legs of activeLegs) legs.reset()
      for (const { controls } of active) fill(controls, 0)
      paths.simulate((day) => {
        for (const legs of activeLegs) legs.observe(day)
        for (const { legs, controls, moneyness, side, shortMoves } of active) {
          const gains = legs.day.values.address
          kernels.addHedgeGains(controls.address, gains, moneyness, side, workspace.width)
          if (shortMoves) kernels.addShortLegGain(controls.address, gains, moneyness, side, workspace.width)
        }
      })
      // In money, so that the controls of bumped inputs differ as their payoffs do.
      for (const { controls, long } of active) affine(controls, long, controls)
      values.evaluate(wanted)
    },
  }
}

export const garchHedge: Estimator = {
  dimension: (base) => dimensionOf(dynamicsOf(base).timeline()),
  sharesPaths: true,
  isSmooth: () => false,
  create: (workspace, problem, normals) =>
    simulationOn(workspace, problem, normals, dynamicsOf(problem.base).timeline(), (inputs, increments) =>
      valuation(workspace, dynamicsAs(GarchDynamics, inputs), problem.payoffs, increments),
    ),
}
