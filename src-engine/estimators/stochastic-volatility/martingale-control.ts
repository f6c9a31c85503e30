// Liang and Xu's martingale control, as reconstructed: the gains of a constant-volatility delta hedge of the part of
// each price that its volatility's shocks drive.
import { listOf } from '../../base/collections'
import { addProduct, addScaled, affine, fill, multiply, packedRow } from '../../kernels/vectors'
import { stepLengths } from '../../models/time-grid'
import { matrixOf } from '../../numerics/matrix'
import { powerExchangeProxy } from '../../products/proxy'
import { expectKind } from '../estimator'
import type { StepControls } from './conditional'
import { createLaws, createLegs } from './conditional-black'
import { deterministicVolatility, quantoAdjustment } from './deterministic-volatility'

export const martingaleControl: StepControls = {
  count: 1,
  create(workspace, { model, paths }, payoffs, targets) {
    const { underlyingCount, factors, parameters, correlation } = model
    const lengths = stepLengths(model.grid)
    const [maturity] = model.observedTimes()
    const twin = deterministicVolatility(model).covariance
    const covariance = matrixOf(
      twin.length,
      twin.length,
      (i, j) => correlation[i][j] * Math.sqrt(twin[i][i] * twin[j][j]),
    )
    const drifts = listOf(
      underlyingCount,
      (i) => model.carry(i) * maturity - covariance[i][i] / 2 - quantoAdjustment(model, covariance, i),
    )
    const laws = createLaws(workspace, underlyingCount)
    const proxies = payoffs.map((payoff) => expectKind(powerExchangeProxy(payoff, model.logForwards())))
    const legs = proxies.map((proxy) => createLegs(workspace, proxy, laws))
    const [effectiveLogs, moves] = [workspace.block(underlyingCount), workspace.block(underlyingCount)]

    const forecast = (step: number): void => {
      const left = 1 - step / lengths.length
      for (let i = 0; i < underlyingCount; i++) {
        if (step === 0) fill(effectiveLogs.row(i), Math.log(factors[i].spot))
        affine(laws.means.row(i), 1, effectiveLogs.row(i), drifts[i] * left)
        for (let j = 0; j <= i; j++) fill(laws.covariance.row(packedRow(i, j)), covariance[i][j] * left)
      }
    }
    const move = (step: number, i: number): void => {
      const [vol, scale] = [paths.vols.row(i), parameters[i].spotVolCorrelation * Math.sqrt(lengths[step])]
      multiply(moves.row(i), vol, paths.innovations.row(i))
      affine(moves.row(i), scale, moves.row(i))
      if (model.isCoupled)
        addProduct(moves.row(i), Math.sqrt(lengths[step]), vol, paths.orthogonalShocks.row(i))
      addScaled(effectiveLogs.row(i), 1, moves.row(i))
      addProduct(effectiveLogs.row(i), -(scale ** 2) / 2, vol, vol)
    }
    return (step, wanted) => {
      forecast(step)
      for (let i = 0; i < underlyingCount; i++) move(step, i)
      for (const index of wanted) {
        legs[index].evaluate()
        for (let i = 0; i < underlyingCount; i++) {
          addProduct(
            targets[index].row(0),
            proxies[index].long.powers[i],
            legs[index].long.part,
            moves.row(i),
          )
          addProduct(
            targets[index].row(0),
            -proxies[index].short.powers[i],
            legs[index].short.part,
            moves.row(i),
          )
        }
      }
    }
  },
}
