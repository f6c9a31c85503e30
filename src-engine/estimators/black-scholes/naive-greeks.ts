// Dingec and Hormann's naive estimators for an arithmetic Asian (their section 1): a pathwise delta, and its
// likelihood-ratio derivative as the gamma.
import { addScaled } from '../../kernels/vectors'
import { BlackScholes } from '../../models/black-scholes'
import { discountOf, type PricingInputs } from '../../models/inputs'
import { dynamicsAs } from '../../models/registry'
import type { Payoff, SumPayoff } from '../../products/payoff'
import type { PathwiseGreeks } from '../direct'
import { expectKind } from '../estimator'

function isArithmeticAsian({ contract: { times } }: PricingInputs, payoff: Payoff): payoff is SumPayoff {
  return payoff.kind === 'sum' && times.length > 1 && times[0] > 0
}

export const naiveGreeks: PathwiseGreeks = {
  apply: isArithmeticAsian,
  create(workspace, inputs, payoff, outputs, increments) {
    const { side, strike } = expectKind(isArithmeticAsian(inputs, payoff) && payoff)
    const { spot } = inputs.market.factors[0]
    const paidStrike = side * strike * discountOf(inputs)
    const score =
      1 /
      (spot ** 2 * dynamicsAs(BlackScholes, inputs).parameters[0].vol * Math.sqrt(inputs.contract.times[0]))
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
