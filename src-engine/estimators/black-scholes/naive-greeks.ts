// Dingec and Hormann's naive estimators for an arithmetic Asian (their section 1): a pathwise delta, and its
// likelihood-ratio derivative as the gamma.
import { addScaled } from '../../kernels/vectors'
import { isProportional } from '../../market/snapshot'
import { discountOf, type PricingInputs } from '../../models/inputs'
import type { Payoff, SumPayoff } from '../../products/payoff'
import type { PathwiseGreeks } from '../direct'
import { expectKind } from '../estimator'
import { lawOf } from './conditioning'

/** The estimators need a forward in proportion to the spot, and a first fixing that is not yet known. */
function isArithmeticAsian(inputs: PricingInputs, payoff: Payoff): payoff is SumPayoff {
  const {
    contract: { times },
    market,
  } = inputs
  return (
    payoff.kind === 'sum' &&
    times.length > 1 &&
    inputs.contract.underlyings.length === 1 &&
    isProportional(market.factors[0]) &&
    lawOf(inputs).variances[0] > 0
  )
}

export const naiveGreeks: PathwiseGreeks = {
  apply: isArithmeticAsian,
  create(workspace, inputs, payoff, outputs, increments) {
    const { side, strike } = expectKind(isArithmeticAsian(inputs, payoff) && payoff)
    const { spot } = inputs.market.factors[0]
    const paidStrike = side * strike * discountOf(inputs)
    const { loadings, rootDurations } = lawOf(inputs)
    const score = 1 / (spot ** 2 * loadings[0][0][0] * rootDurations[0])
    const firstShock = increments.row(0)
    outputs.delta = { rows: workspace.block(1), offset: 0 }
    outputs.gamma = { rows: workspace.block(1), offset: 0 }
    const [value, delta, gamma] = [outputs.price, outputs.delta, outputs.gamma].map(({ rows }) => rows.row(0))
    return () => {
      for (let path = 0; path < value.length; path++) {
        const pays = value[path] > 0 ? 1 : 0
        delta[path] = (pays * paidStrike) / spot
        gamma[path] = pays * paidStrike * score * firstShock[path]
      }
      addScaled(delta, 1 / spot, value)
    }
  },
}
