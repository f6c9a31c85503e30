// The analyses that are timed. Each price comes from test/validation/reference, with its error.
import { asian, DOW, dowCall, EXCHANGE, hestonPair, oneAsset } from '../pricing/desk'
import REFERENCE from '../validation/reference/values.json'

/** Teng and Zhao's section VI: each asset is correlated with one other. */
function pairedAssets(count) {
  const names = Array.from({ length: count }, (_, i) => `S${i + 1}`)
  const each = (value) => Object.fromEntries(names.map((name) => [name, value]))
  const matrix = names.map((_, i) =>
    names.map((_name, j) => (i === j ? 1 : Math.abs(i - j) === count / 2 ? 0.5 : 0)),
  )
  const option = { right: 'call', strike: 87.5 + 2.5 * count, maturity: 1 }
  const world = {
    market: { rate: 0, assets: names.map((name, i) => ({ name, spot: 90 + 5 * i })) },
    model: { type: 'black-scholes', factors: each({ vol: 0.25 }), correlation: { names, matrix } },
  }
  return {
    basket: { ...world, trade: { type: 'basket', weights: each(1 / count), ...option } },
    max: { ...world, trade: { type: 'rainbow', payoff: 'max', assets: names, ...option } },
  }
}

const priceOf = ({ value, error }) => [value, error]
const asianOf = (fixings) => ({ ...oneAsset(0.5), trade: asian(100, { fixings }) })

/** `quantLibPaths` is the power of two from which QuantLib's error stays within a basis point. */
export const CASES = {
  'asian-12': {
    parts: asianOf(12),
    tolerance: 1e-4,
    price: priceOf(REFERENCE.asian12),
    quantLibPaths: 2 ** 12,
    target: 10,
  },
  'asian-360': {
    parts: asianOf(360),
    tolerance: 1e-4,
    price: priceOf(REFERENCE.asian360),
    quantLibPaths: 2 ** 14,
    target: 200,
  },
  'basket-10': {
    parts: pairedAssets(10).basket,
    tolerance: 1e-4,
    price: priceOf(REFERENCE.pairedBasket10),
    quantLibPaths: 2 ** 18,
    target: 100,
  },
  'basket-30': {
    parts: pairedAssets(30).basket,
    tolerance: 1e-4,
    price: priceOf(REFERENCE.pairedBasket30),
    quantLibPaths: 2 ** 21,
    target: 500,
  },
  'max-10': {
    parts: pairedAssets(10).max,
    tolerance: 1e-4,
    price: priceOf(REFERENCE.pairedMax10),
    quantLibPaths: 2 ** 18,
    target: 25,
  },
  'ngarch-120': {
    parts: { ...DOW, trade: dowCall(120) },
    tolerance: 1e-3,
    price: priceOf(REFERENCE.ngarch120Days),
    target: 50,
  },
  'heston-exchange': {
    parts: { ...hestonPair([-0.5, -0.25], 0.3, [0.01, 0.02]), trade: EXCHANGE },
    tolerance: 1e-4,
    price: priceOf(REFERENCE.hestonExchange),
    target: 5000,
  },
}
