import { blackScholesPrice, leastSquaresVol } from '../market/implied-vol'
import { calibrateChains, type ChainFitter } from './calibrate-chains'
import { calibrateReturns } from './calibrate-returns'
import type { ModelFitter } from './fitter'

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

export const blackScholesFitter: ModelFitter<'black-scholes'> = {
  fit(calibration, data, { vol, ...request }) {
    if (vol === 'implied') return calibrateChains(calibration, data, request, flatVol)
    const names = data.factors.map(({ name }) => name)
    for (const [name, variance] of calibrateReturns(calibration, data, { ...request, vol }, names))
      calibration.estimates[name] = flatVol.constant(variance)
  },
  ewmaDecay: ({ calibrate }) => (calibrate?.vol === 'ewma' ? calibrate.lambda : undefined),
}
