// A quanto call with evenly spaced barrier observations, by backward induction on the log price. The Gauss-Legendre
// panels end at the barriers and the strike, so the result is good to about ten digits.
import { quantoLaw, quantoPrice } from './formulas'
import { gaussLegendre, normalPdf, panels } from './maths'

/** For the fixed-rate and floating-rate styles, with the strike between the barriers. */
export function barrierCall(market, trade) {
  const { lower = 0, upper = Infinity, knock, observations } = trade.barrier
  const { forward, variance, scale } = quantoLaw(market, trade.style, trade.maturity)
  const start = Math.log(market.spot)
  const drift = (Math.log(forward) - start - variance / 2) / observations
  const deviation = Math.sqrt(variance / observations)
  const reach = 8 * Math.sqrt(variance)
  const edges = [
    Math.max(Math.log(lower), start - reach),
    Math.log(trade.strike),
    Math.min(Math.log(upper), start + reach),
  ]
  const nodes = panels(edges, 2 * deviation, gaussLegendre(8))
  const stepBack = (values, from) =>
    nodes.reduce(
      (total, { x, weight }, i) =>
        total + (weight * values[i] * normalPdf((x - from - drift) / deviation)) / deviation,
      0,
    )
  let values = nodes.map(({ x }) => Math.max(Math.exp(x) - trade.strike, 0))
  for (let date = 1; date < observations; date++) values = nodes.map(({ x }) => stepBack(values, x))
  const knockOut = scale * stepBack(values, start)
  return knock === 'out' ? knockOut : quantoPrice(market, trade) - knockOut
}
