import { memoize } from '../../base/memoize'
import { impliedVol } from '../../market/implied-vol'
import { calibrateChains, type ChainFitter } from '../calibrate-chains'
import type { ModelFitter } from '../fitter'
import { fitSurface } from './surface'

/** An expiry with fewer quotes cannot show a stale one. A grid's points are not quotes, and one will do. */
const MIN_QUOTES = { chain: 4, grid: 1 }

const memoizedFit = memoize(fitSurface)

const chainFitter: ChainFitter = {
  fitsEveryQuote: true,
  fit(name, quotes, source) {
    const { vol, surface, prices, leftOut } = memoizedFit(name, quotes, MIN_QUOTES[source])
    return {
      parameters: { vol, surface },
      prices,
      leftOut,
      vols: quotes.map((quote, k) => impliedVol(quote, prices[k]) ?? 0),
    }
  },
  constant: (variance) => ({ vol: Math.sqrt(variance) }),
}

export const localVolatilityFitter: ModelFitter<'local-volatility'> = {
  fit: (calibration, data, request) => calibrateChains(calibration, data, request, chainFitter),
}
