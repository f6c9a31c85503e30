import type { Model, ModelOf, ModelType } from '../schema/models/registry'
import { blackScholesFitter } from './black-scholes'
import { emptyCalibration, type Calibration, type CalibrationData } from './calibration'
import type { ModelFitter } from './fitter'
import { garchFitter } from './garch/calibrate'
import { hestonFitter } from './heston/calibrate'
import { localVolatilityFitter } from './local-volatility/calibrate'

/** Null for a model whose parameters can only be typed. */
const FITTERS: { [T in ModelType]: 'calibrate' extends keyof ModelOf<T> ? ModelFitter<T> : null } = {
  'black-scholes': blackScholesFitter,
  ngarch: garchFitter('ngarch'),
  egarch: garchFitter('egarch'),
  heston: hestonFitter,
  'hull-white': null,
  'local-volatility': localVolatilityFitter,
}

export function fitterOf(type: ModelType): ModelFitter<ModelType> | null {
  return FITTERS[type] as ModelFitter<ModelType> | null
}

/** Fits a model to the market's data, if it asks for that. */
export function calibrate(model: Model, data: CalibrationData): Calibration | undefined {
  if (!('calibrate' in model) || !model.calibrate) return undefined
  const calibration = emptyCalibration()
  fitterOf(model.type)?.fit(calibration, data, model.calibrate, model)
  return calibration
}
