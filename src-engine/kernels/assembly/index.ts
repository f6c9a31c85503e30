export {
  addScaledProduct,
  affine,
  allBelow,
  clamp,
  combine,
  divide,
  dot,
  fill,
  multiply,
  maxWithAffine,
  squareRoot,
  total,
} from './arithmetic'
export { addHedgeGains, addShortLegGain, addVarianceInnovation, prepareHedgeDay } from './garch-hedge'
export { halton } from './halton'
export { hestonCrossLoadings, hestonQuadraticStep } from './heston'
export { localVolCoefficients, localVolStep } from './local-volatility'
export { termIntegrals, termSums } from './lognormal-sums'
export { moro, wichura } from './inverse-normal'
export { addOuterProduct, applyPacked, matrixProduct } from './matrix'
export { noteObservation } from './note'
export { addToRows, bridge, walk } from './paths'
export { chi, normals, startStream, uniforms } from './random'
export { haarRotation, scaledColumnPairs } from './rotation'
export { hullWhiteQuadraticStep, secondOrderPriceStep, splitDeviation } from './second-order'
export { sobol } from './sobol'
export { cos, exp, log, normalCdf, normalPdf, sin } from './special'
export { diffusionStep, egarchStep, hestonStep, hullWhiteStep, ngarchStep } from './steps'

/** The address where the kernels' static tables end and the workspace begins. */
export const workspaceStart: usize = __heap_base
