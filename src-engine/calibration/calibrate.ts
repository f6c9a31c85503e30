import { blackScholesPrice, leastSquaresVol } from '../analytic/implied-vol'
import type { Model } from '../schema/models/registry'
import { calibrateChains, type ChainFitter } from './calibrate-chains'
import { calibrateReturns } from './calibrate-returns'
import { emptyCalibration, type Calibration, type CalibrationData } from './calibration'
import { calibrateGarch } from './garch/calibrate'
import { calibrateHeston, constantHeston } from './heston/calibrate'

const flatVol: ChainFitter = {
  fit(_name, quotes) {
    const vol = leastSquaresVol(quotes)
    return {
      parameters: { vol },
      prices: quotes.map((quote) => blackScholesPrice(quote, vol)),
      vols: quotes.map(() => vol),
    }
  },
  constant: (variance) => ({ vol: Math.sqrt(variance) }),
}

/** Fits a model to the market's data, if it asks for that. */
export function calibrate(model: Model, data: CalibrationData): Calibration | undefined {
  if (model.type === 'hull-white' || !model.calibrate) return undefined
  const calibration = emptyCalibration()
  if (model.type === 'heston') {
    calibrateChains(calibration, data, model.calibrate, {
      fit: (name, quotes) => calibrateHeston(calibration, name, quotes, model.factors?.[name]),
      constant: constantHeston,
    })
  } else if (model.type !== 'black-scholes') {
    calibrateGarch(calibration, data, model.type, model.calibrate)
  } else if (model.calibrate.vol === 'implied') {
    calibrateChains(calibration, data, model.calibrate, flatVol)
  } else {
    const request = { ...model.calibrate, vol: model.calibrate.vol }
    const names = data.subjects.map(({ name }) => name)
    for (const [name, variance] of calibrateReturns(calibration, data, request, names)) {
      calibration.estimates[name] = flatVol.constant(variance)
    }
  }
  return calibration
}
