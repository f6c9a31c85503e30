import type { ParameterValues } from '../schema/models/parameter-values'
import type { ModelOf, ModelType } from '../schema/models/registry'
import type { Calibration, CalibrationData } from './calibration'
import type { ExcessReturns, Filtered } from './garch/filter'

type FitRequest<T extends ModelType> = NonNullable<Extract<ModelOf<T>, { calibrate?: object }>['calibrate']>

/** How one model is calibrated. */
export interface ModelFitter<T extends ModelType> {
  /** Writes its estimates, and what it has to say of them, into `calibration`. `request` is the model's `calibrate`. */
  fit(calibration: Calibration, data: CalibrationData, request: FitRequest<T>, model: ModelOf<T>): void
  /** The conditional variances and standardised residuals of some returns, for a model that filters them. */
  filter?(estimates: ParameterValues, returns: ExcessReturns): Filtered
  /** The decay, if its volatilities are EWMA estimates. */
  ewmaDecay?(model: ModelOf<T>): number | undefined
}
