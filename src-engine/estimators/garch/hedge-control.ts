// The payoff under GARCH, with the gains of a daily delta, gamma and vega hedge of its two-leg proxy as controls.
import { listOf } from '../../base/collections'
import { kernels } from '../../kernels/instance'
import { addProduct, affine, fill, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { createGarchPaths, varianceRecursion, type GarchPaths } from '../../models/garch'
import { logForwardsOf, stepVariances, timelineOf } from '../../models/models'
import { isGarch, type GarchSetting, type Setting } from '../../models/setting'
import { applyMatrix, cholesky, dot, matrixOf, transpose, type Matrix } from '../../numerics/matrix'
import { isConstant, type Payoff, type TwoLegPayoff } from '../../products/payoff'
import { legLevel, ratioPowers, twoLegProxy } from '../../products/proxy'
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
function exposures({ grid, observed }: GarchSetting, powers: number[]): Matrix {
  const byDay = matrixOf(grid.steps, observed, () => 0)
  grid.observedAt.forEach((due, date) =>
    byDay[due - 1]?.forEach((_, i, row) => (row[i] += powers[date * observed + i])),
  )
  for (let day = grid.steps - 2; day >= 0; day--)
    byDay[day] = byDay[day].map((power, i) => power + byDay[day + 1][i])
  return byDay
}

/** The variance left in the log ratio, from each day on, as a constant plus a slope times each underlying's variance. */
function varianceForecast(setting: GarchSetting, exposure: Matrix): { constants: number[]; slopes: Matrix } {
  const { steps } = setting.grid
  const recursions = listOf(setting.observed, (i) => varianceRecursion(setting, i))
  const expected = listOf(setting.observed, (i) => stepVariances(setting, i))
  const correlation = setting.correlation
    .slice(0, setting.observed)
    .map((row) => row.slice(0, setting.observed))
  const constants = listOf(steps + 1, () => 0)
  const slopes = matrixOf(steps + 1, setting.observed, () => 0)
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
interface Legs {
  day: Block
  reset(): void
  observe(day: number): void
}

function createLegs(
  workspace: Workspace,
  setting: GarchSetting,
  paths: GarchPaths,
  proxy: TwoLegPayoff,
): Legs {
  const { observed } = setting
  const exposure = exposures(setting, ratioPowers(proxy))
  const shortExposure = exposures(setting, proxy.short.powers)
  const { constants, slopes } = varianceForecast(setting, exposure)
  const recursions = listOf(observed, (i) => varianceRecursion(setting, i))
  const root = workspace.matrixOf(
    transpose(cholesky(matrixOf(observed, observed, (i, j) => setting.correlation[i][j]))),
  )
  const block = workspace.block(DAY.rows)
  const daily = block.slice(0, DAY.logRatio).values
  const [moves, independent] = [workspace.block(observed), workspace.block(observed)]
  const bySize = setting.type === 'egarch' ? 1 : 0
  const addFactor = (day: number, i: number): void => {
    const [vol, shock] = [paths.vols.row(i), paths.shocks.row(i)]
    const { even, odd } = recursions[i]
    const tomorrow = slopes[day + 1][i]
    kernels.addVarianceNews(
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
    if (observed === 1) return addProduct(out, exposure[day][0] ** 2, paths.vols.row(0), paths.vols.row(0))
    for (let i = 0; i < observed; i++) affine(moves.row(i), exposure[day][i], paths.vols.row(i))
    product(independent.values, root, moves.values)
    for (let i = 0; i < observed; i++) addProduct(out, 1, independent.row(i), independent.row(i))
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
      for (let i = 0; i < observed; i++) addFactor(day, i)
      fillMoveVariance(day)
      kernels.settleDay(daily.address, block.width)
    },
  }
}

/** Keeps the weights finite when the legs move as one. */
const MIN_VARIANCE = 1e-14
const LARGEST_MONEYNESS = 50

function valuation(
  workspace: Workspace,
  setting: GarchSetting,
  payoffs: Payoff[],
  increments: Block,
): Valuation {
  const paths = createGarchPaths(workspace, setting, increments)
  const values = createPayoffValues(workspace, setting, payoffs, paths, CONTROLS)
  const logForwards = logForwardsOf(setting)
  const legsByPowers = new Map<string, Legs>()
  const hedges = payoffs.map((payoff, index) => {
    const proxy = expectKind(twoLegProxy(payoff, logForwards))
    const key = `${proxy.long.powers}/${proxy.short.powers}`
    const legs = legsByPowers.get(key) ?? createLegs(workspace, setting, paths, proxy)
    legsByPowers.set(key, legs)
    const long = legLevel(proxy.long, logForwards)
    const ratio = long / Math.max(legLevel(proxy.short, logForwards), 0)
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
      // In money, so that the controls of two settings differ as their payoffs do.
      for (const { controls, long } of active) affine(controls, long, controls)
      values.evaluate(wanted)
    },
  }
}

const garchOf = (setting: Setting): GarchSetting => expectKind(isGarch(setting) && setting)

export const garchHedge: Estimator = {
  dimension: (base) => dimensionOf(timelineOf(base)),
  sharesPaths: true,
  isSmooth: () => false,
  create: (workspace, problem, normals) =>
    simulationOn(workspace, problem, normals, timelineOf(problem.base), (setting, increments) =>
      valuation(workspace, garchOf(setting), problem.payoffs, increments),
    ),
}
