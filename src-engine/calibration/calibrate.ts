import type { Model } from '../analysis/models'
import { calibrateChains, type ChainFitter } from './calibrate-chains'
import { calibrateReturns } from './calibrate-returns'
import { emptyCalibration, type Calibration, type Evidence } from './calibration'
import { calibrateGarch } from './garch/calibrate'
import { calibrateHeston, constantHeston } from './heston/calibrate'
import { blackScholesPrice, leastSquaresVol } from './implied'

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
export function calibrate(model: Model, evidence: Evidence): Calibration | undefined {
  if (model.type === 'hull-white' || !model.calibrate) return undefined
  const calibration = emptyCalibration()
  if (model.type === 'heston') {
    calibrateChains(calibration, evidence, model.calibrate, {
      fit: (name, quotes) => calibrateHeston(calibration, name, quotes, model.factors?.[name]),
      constant: constantHeston,
    })
  } else if (model.type !== 'black-scholes') {
    calibrateGarch(calibration, evidence, model.type, model.calibrate)
  } else if (model.calibrate.vol === 'implied') {
    calibrateChains(calibration, evidence, model.calibrate, flatVol)
  } else {
    const request = { ...model.calibrate, vol: model.calibrate.vol }
    const names = evidence.subjects.map(({ name }) => name)
    for (const [name, variance] of calibrateReturns(calibration, evidence, request, names)) {
      calibration.estimates[name] = flatVol.constant(variance)
    }
  }
  return calibration
}
