import { KERNELS_BASE64 } from './compiled'

/** A kernel takes byte addresses and plain numbers. Its parameters are documented where `assembly/` defines it. */
type Kernel = (...values: number[]) => number

type KernelName =
  | (
      | 'fill'
      | 'affine'
      | 'combine'
      | 'multiply'
      | 'divide'
      | 'addScaledProduct'
      | 'squareRoot'
      | 'clamp'
      | 'maxWithAffine'
    )
  | ('total' | 'dot' | 'allBelow' | 'exp' | 'log' | 'normalCdf' | 'normalPdf' | 'sin' | 'cos')
  | ('matrixProduct' | 'addOuterProduct' | 'applyPacked' | 'addToRows' | 'bridge' | 'walk')
  | ('startStream' | 'uniforms' | 'normals' | 'chi' | 'wichura' | 'moro' | 'sobol' | 'halton')
  | ('haarRotation' | 'scaledColumnPairs' | 'termSums' | 'termIntegrals')
  | ('addVarianceInnovation' | 'prepareHedgeDay' | 'addHedgeGains' | 'addShortLegGain')
  | ('localVolCoefficients' | 'localVolStep' | 'noteObservation')
  | ('hestonQuadraticStep' | 'hestonCrossLoadings')
  | ('hullWhiteQuadraticStep' | 'splitDeviation' | 'secondOrderPriceStep')
  | ('ngarchStep' | 'egarchStep' | 'diffusionStep' | 'hestonStep' | 'hullWhiteStep')

type Exports = Record<KernelName, Kernel> & { memory: WebAssembly.Memory; workspaceStart: WebAssembly.Global }

function instantiate(): Exports {
  const binary = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0))
  return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Exports
}

/** This thread's kernels, and the memory that they work in. */
export const kernels: Exports = instantiate()
