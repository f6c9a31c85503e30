// Prices from QuantLib's AnalyticHestonEngine, at a spot of 100, a rate of 3% and a yield of 1%.
import { chain, quote } from './simulated'

const STRIKES = [80, 90, 100, 110, 120]

export const hestonOf = ([variance, meanVariance, reversion, volOfVol, spotVolCorrelation]: number[]) => ({
  variance,
  meanVariance,
  reversion,
  volOfVol,
  spotVolCorrelation,
})

/** By days to expiry: puts up to a strike of 100, and calls above. */
export const SURFACES = [
  {
    parameters: hestonOf([0.04, 0.06, 1.5, 0.7, -0.7]),
    prices: {
      73: [0.188677112, 0.864106753, 3.212676789, 0.290432387, 0.011169635],
      365: [2.083954022, 3.773793649, 6.628183472, 3.64866481, 1.164343963],
      1095: [5.178975863, 7.657171402, 10.925101481, 11.626558883, 7.693860721],
    },
  },
  {
    parameters: hestonOf([0.09, 0.04, 4, 0.3, 0.4]),
    prices: {
      73: [0.090883829, 1.053586205, 4.623356916, 1.784532876, 0.544117808],
      365: [1.250651487, 3.664841088, 7.898804567, 6.11046964, 3.703733255],
      1095: [3.567262386, 6.674568476, 10.90169101, 12.6620758, 9.640487013],
    },
  },
]

/** The asset A with a surface as its chain. To be priced with a rate of 3%. */
export function quotedAsset({ prices }: (typeof SURFACES)[number], choices = {}) {
  const quotes = Object.entries(prices).flatMap(([days, mids]) =>
    STRIKES.map((strike, k) => quote(strike <= 100 ? 'put' : 'call', strike, Number(days), mids[k])),
  )
  return { name: 'A', spot: 100, dividendYield: 0.01, chain: { ...chain(quotes), ...choices } }
}
