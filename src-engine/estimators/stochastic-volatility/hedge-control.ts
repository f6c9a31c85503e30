// Control variates from hedging the conditional price, step by step, against the volatility shocks: the gains of delta,
// vega, gamma, vanna and each leg's convexity, and sixteen multiples of the first two by powers of moneyness and of the
// time left, which let the regression fit the hedge ratios' shape.
import { createExposures, type Exposure } from './exposures'
import { addProduct, addScaled, combine, divide, fill, multiply, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { matrixOf } from '../../numerics/matrix'
import type { PathState, StepControls } from './conditional'
import { createLegs, type ExchangeLegs, type LegState } from './conditional-black'
import { createForecast, type Forecast } from './forecast'

const PLAIN_CONTROLS = 5
const BASIS_POWERS = 4

/** One leg's exposures: to the price shocks, and to the revision of the variance forecasts. */
interface LegExposures {
  toPrices: Exposure
  toVariances: Exposure
  /** Each underlying's deviation to come, weighted by the leg's powers and then correlated. */
  correlated: Block
}

function createGains(
  workspace: Workspace,
  { model, paths }: PathState,
  forecast: Forecast,
  legs: ExchangeLegs,
  target: Block,
): (left: number) => void {
  const { underlyingCount, factors } = model
  const { deviations, deviationMoves, priceMoves, orthogonalMoves } = forecast
  const { newExposure, settle, subtract, addCentredProduct } = createExposures(workspace, model, paths)
  const newLeg = (): LegExposures => ({
    toPrices: newExposure(),
    toVariances: newExposure(),
    correlated: workspace.block(underlyingCount),
  })
  const [long, short] = [newLeg(), newLeg()]
  const [ratio, halfVariance] = [newExposure(), newExposure()]
  const correlation = workspace.matrixOf(
    matrixOf(underlyingCount, underlyingCount, (i, j) => model.correlation[i][j]),
  )
  const [weighted, toOrthogonal] = [workspace.block(underlyingCount), workspace.block(underlyingCount)]
  const [scratch, priceBasis, varianceBasis] = [workspace.row(), workspace.row(), workspace.row()]

  const exposeLeg = ({ powers }: LegState, { toPrices, toVariances, correlated }: LegExposures): void => {
    multiply(weighted.values, powers.values, deviations.values)
    product(correlated.values, correlation, weighted.values)
    fill(toVariances.byFactor.values, 0)
    for (let i = 0; i < underlyingCount; i++) {
      multiply(toPrices.byFactor.row(i), powers.row(i), priceMoves.row(i))
      // The convexity term of a power term's forward. For a sum, whose forward is linear, it is zero.
      if (legs.kind === 'sum') fill(scratch, 0)
      else combine(scratch, 1, correlated.row(i), -1, deviations.row(i))
      const { currency } = factors[i]
      if (currency !== undefined) {
        addScaled(scratch, -model.quantoCorrelation(i), deviations.row(currency))
        addScaled(toVariances.byFactor.row(currency), -model.quantoCorrelation(i), weighted.row(i))
      }
      addProduct(toVariances.byFactor.row(i), 1, powers.row(i), scratch)
    }
    multiply(toVariances.byFactor.values, toVariances.byFactor.values, deviationMoves.values)
    if (model.isCoupled) multiply(toOrthogonal.values, powers.values, orthogonalMoves.values)
    settle(toPrices, toOrthogonal)
    settle(toVariances)
  }
  const exposeRatio = (): void => {
    subtract(ratio, long.toPrices, short.toPrices)
    for (let i = 0; i < underlyingCount; i++) {
      const out = halfVariance.byFactor.row(i)
      combine(out, 1, legs.long.powers.row(i), -1, legs.short.powers.row(i))
      combine(scratch, 1, long.correlated.row(i), -1, short.correlated.row(i))
      multiply(out, out, scratch)
      multiply(out, out, deviationMoves.row(i))
    }
    settle(halfVariance)
  }
  const addPlain = (): void => {
    const [delta, vega, gamma, vanna, convexity] = [
      target.row(0),
      target.row(1),
      target.row(2),
      target.row(3),
      target.row(4),
    ]
    addProduct(delta, 1, legs.long.part, long.toPrices.move)
    addProduct(delta, -1, legs.short.part, short.toPrices.move)
    addProduct(vega, 1, legs.long.part, long.toVariances.move)
    addProduct(vega, -1, legs.short.part, short.toVariances.move)
    addProduct(vega, 1, legs.psi, halfVariance.move)
    addCentredProduct(gamma, 0.5, legs.psi, ratio, ratio)
    multiply(priceBasis, legs.psi, legs.d)
    divide(priceBasis, priceBasis, legs.deviation)
    addCentredProduct(vanna, 1, priceBasis, ratio, halfVariance)
    addCentredProduct(convexity, 1, legs.long.part, long.toPrices, long.toPrices)
    addCentredProduct(convexity, -1, legs.short.part, short.toPrices, short.toPrices)
  }
  const addBasisControls = (left: number): void => {
    multiply(priceBasis, legs.psi, legs.deviation)
    multiply(priceBasis, priceBasis, ratio.move)
    multiply(varianceBasis, legs.psi, halfVariance.move)
    for (let power = 0, row = PLAIN_CONTROLS; power < BASIS_POWERS; power++) {
      addScaled(target.row(row++), left, priceBasis)
      addScaled(target.row(row++), left ** 2, priceBasis)
      addScaled(target.row(row++), 1, varianceBasis)
      addScaled(target.row(row++), left, varianceBasis)
      multiply(priceBasis, priceBasis, legs.d)
      multiply(varianceBasis, varianceBasis, legs.d)
    }
  }
  return (left) => {
    legs.evaluate()
    exposeLeg(legs.long, long)
    exposeLeg(legs.short, short)
    exposeRatio()
    addPlain()
    addBasisControls(left)
  }
}

export const hedgeControls: StepControls = {
  count: PLAIN_CONTROLS + 4 * BASIS_POWERS,
  create(workspace, pathState, payoffs, targets) {
    const forecast = createForecast(workspace, pathState)
    const gains = payoffs.map((payoff, index) =>
      createGains(
        workspace,
        pathState,
        forecast,
        createLegs(workspace, payoff, forecast.laws),
        targets[index],
      ),
    )
    return (step, wanted) => {
      forecast.update(step)
      for (const index of wanted) gains[index](1 - step / pathState.model.grid.steps)
    }
  },
}
