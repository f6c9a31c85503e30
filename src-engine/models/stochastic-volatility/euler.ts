import { kernels } from '../../kernels/instance'
import { addOuterProduct, affine, multiply } from '../../kernels/vectors'
import type { Workspace } from '../../kernels/workspace'
import type { Scheme, SchemeSetup } from './scheme'

/** Liang and Xu's scheme, for typed steps: every coefficient is taken at the start of the step. */
export function createEulerScheme(workspace: Workspace, setup: SchemeSetup): Scheme {
  const { lengths, processes, prices, shocks, states, vols, logPrices } = setup
  const volatilities = processes.map((process, i) => {
    const [out, state, shock] = [vols, states, shocks.volShocks].map((block) => block.row(i).address)
    return process.bindEuler(workspace, { out, state, shock })
  })
  const priceSteps = prices.map(({ carry, leverage, quanto, currency }, i) => {
    const [logPrice, vol, volShock, orthogonal] = [
      logPrices,
      vols,
      shocks.volShocks,
      shocks.orthogonalShocks,
    ].map((block) => block.row(i).address)
    const fxVol = vols.row(currency).address
    const { width } = workspace
    return (years: number) =>
      kernels.diffusionStep(logPrice, vol, volShock, orthogonal, fxVol, quanto, carry, leverage, years, width)
  })
  const ownVols = vols.slice(0, prices.length)
  return {
    innovations: shocks.volShocks,
    prepare() {},
    writeVariance(out, step) {
      multiply(out, vols.row(0), vols.row(0))
      affine(out, lengths[step], out)
    },
    addCovariance: (packed, residual, step) => addOuterProduct(packed, lengths[step], residual, ownVols),
    advance(step) {
      for (const movePrice of priceSteps) movePrice(lengths[step])
      for (const moveVolatility of volatilities) moveVolatility(lengths[step])
    },
  }
}
