import { blackScholesClosedForm } from '../../analytic/black-scholes'
import type { Payoff } from '../../products/payoff'
import { directWith } from '../direct'
import type { Estimator, ModelEstimators } from '../estimator'
import { curran } from './curran'
import { naiveGreeks } from './naive-greeks'
import { preintegrateExtreme } from './preintegrate-extreme'
import { preintegrateSum } from './preintegrate-sum'

const directWithGreeks = directWith(naiveGreeks)
const preintegration = (payoff: Payoff): Estimator =>
  payoff.kind === 'extreme' ? preintegrateExtreme : preintegrateSum

export const blackScholesEstimators: ModelEstimators = {
  closedForm: blackScholesClosedForm,
  byName: { direct: () => directWithGreeks, preintegration, curran: () => curran },
  strongest(inputs, payoff) {
    if (payoff.kind !== 'sum' && payoff.kind !== 'extreme') return 'direct'
    return preintegration(payoff).unsupportedReason?.(inputs, payoff, inputs) ? 'direct' : 'preintegration'
  },
}
