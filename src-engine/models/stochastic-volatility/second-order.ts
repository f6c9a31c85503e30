// The scheme for automatic steps, of weak order two. With I the step's integrated variance by the trapezoid rule, and e
// the volatility's innovation, the log price gains
//
//   carry dt - I / 2 + rho sqrt(E I) e + shared B + own sqrt(1 - rho^2) area - quanto (shared shared_E + own own_E)
//
// where own = sqrt(dt) (next vol - vol) / 2 and shared^2 + own^2 = I. The Lévy areas of different factors are
// uncorrelated under either coupling, so that split gets the covariances right too. One factor alone needs no split.
import { listOf } from '../../base/collections'
import { kernels } from '../../kernels/instance'
import { addOuterProduct, addProduct, copy, fill, packedRow } from '../../kernels/vectors'
import type { Workspace } from '../../kernels/workspace'
import type { Scheme, SchemeSetup } from './scheme'

/** The kinds of row that `kernels/assembly/second-order.ts` works on. */
const ROW_KINDS = 9

export function createSecondOrderScheme(workspace: Workspace, setup: SchemeSetup): Scheme {
  const { lengths, processes, prices, shocks, states, vols, logPrices } = setup
  const [{ width }, factors] = [workspace, processes.length]
  const rows = workspace.block(ROW_KINDS * factors)
  const [nextVols, innovations, deviations, varianceMoves, integrated, shared, own, , ownScales] = listOf(
    ROW_KINDS,
    (kind) => rows.slice(kind * factors, factors),
  )
  fill(ownScales.values, 1)
  const stride = nextVols.values.byteLength
  const volatilities = processes.map((process, i) => {
    const [out, state, shock] = [rows, states, shocks.volShocks].map((block) => block.row(i).address)
    const noise = factors > 1 ? (shocks.volNoise?.row(i).address ?? 0) : undefined
    return process.bindSecondOrder(workspace, { out, state, shock, stride, noise })
  })
  const priceSteps = prices.map(({ carry, leverage, quanto, currency }, i) => {
    const [logPrice, ahead, orthogonal, area] = [
      logPrices,
      rows,
      shocks.orthogonalShocks,
      shocks.areaShocks,
    ].map((block) => block.row(i).address)
    const fxAhead = rows.row(currency).address
    return (years: number) =>
      kernels.secondOrderPriceStep(
        logPrice,
        ahead,
        fxAhead,
        stride,
        orthogonal,
        area,
        quanto,
        carry * years,
        leverage,
        width,
      )
  })
  const sharedByPrices = shared.slice(0, prices.length)
  return {
    innovations,
    forecasts: { deviations, varianceMoves },
    prepare(step) {
      for (const moveVolatility of volatilities) moveVolatility(lengths[step])
      const scale = factors > 1 ? Math.sqrt(lengths[step]) / 2 : 0
      kernels.splitDeviation(rows.values.address, stride, vols.values.address, scale, vols.values.length)
    },
    writeVariance: (out) => copy(out, integrated.row(0)),
    addCovariance(packed, residual) {
      addOuterProduct(packed, 1, residual, sharedByPrices)
      if (factors === 1) return
      prices.forEach(({ leverage }, i) =>
        addProduct(packed.row(packedRow(i, i)), 1 - leverage ** 2, own.row(i), own.row(i)),
      )
    },
    advance(step) {
      for (const movePrice of priceSteps) movePrice(lengths[step])
      copy(vols.values, nextVols.values)
    },
  }
}
