import { InputError } from '../analysis/errors'
import type { Model } from '../analysis/models'
import { calibrateReturns } from './calibrate-returns'
import { emptyCalibration, type Calibration, type Evidence } from './calibration'

/** Fits a model to the market's data, if it asks for that. */
export function calibrate(model: Model, evidence: Evidence): Calibration | undefined {
  if (model.type === 'hull-white' || !model.calibrate) return undefined
  if (model.type !== 'black-scholes' || model.calibrate.vol === 'implied') {
    throw new InputError(`Model "${model.name}" cannot be calibrated this way: type its parameters.`)
  }
  const calibration = emptyCalibration()
  const names = evidence.subjects.map(({ name }) => name)
  const request = { ...model.calibrate, vol: model.calibrate.vol }
  for (const [name, variance] of calibrateReturns(calibration, evidence, request, names)) {
    calibration.estimates[name] = { vol: Math.sqrt(variance) }
  }
  return calibration
}
