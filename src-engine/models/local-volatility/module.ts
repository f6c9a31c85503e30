import { InputError } from '../../base/errors'
import { startingVol } from '../../market/term-vol'
import type { ParameterValues } from '../../schema/models/parameter-values'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule } from '../dynamics'
import { DEFAULT_DECAY, LocalVolatility } from './dynamics'
import { localVolGrid } from './scheme'
import { ssviArbitrage } from './ssvi'

type Type = 'local-volatility'

export const localVolatilityModule: ModelModule<Type> = {
  timeGrid: ({ stepsPerYear }, contract) => localVolGrid(contract, stepsPerYear),
  dynamics: (inputs) => new LocalVolatility(inputs),
  properties: ({ vol }) => ({ startingVol: startingVol(vol) }),

  /** A typed curvature makes the smile SSVI, in place of any fitted one. */
  withDefaults(factor, given) {
    const { vol, skew, curvature, decay } = given as ParametersOf<Type>
    if (curvature === undefined) {
      if (skew === undefined && decay === undefined) return given
      throw new InputError(
        `${factor} lacks curvature, without which its ${skew === undefined ? 'decay' : 'skew'} has no effect.`,
      )
    }
    const ssvi = { skew: skew ?? 0, curvature, decay: decay ?? DEFAULT_DECAY }
    const arbitrage = ssviArbitrage(ssvi)
    if (arbitrage) throw new InputError(`The smile of ${factor} allows arbitrage: ${arbitrage}.`)
    return { vol, ...ssvi } as ParameterValues
  },
}
