import { isGarch, type Setting } from '../models/setting'
import type { Payoff } from '../products/payoff'
import type { EstimatorName } from '../schema/methods'
import { curran } from './black-scholes/curran'
import { preintegrateExtreme } from './black-scholes/preintegrate-extreme'
import { preintegrateSum } from './black-scholes/preintegrate-sum'
import { direct } from './direct'
import type { Estimator } from './estimator'
import { garchHedge } from './garch/hedge-control'
import { conditionalWith } from './stochastic-volatility/conditional'
import { functionControl } from './stochastic-volatility/function-control'
import { hedgeControls } from './stochastic-volatility/hedge-control'
import { martingaleControl } from './stochastic-volatility/martingale-control'

export type SimulatedEstimatorName = Exclude<EstimatorName, 'auto' | 'closed-form'>

const conditional = conditionalWith()
const withMartingaleControl = conditionalWith(martingaleControl)
const withHedgeControls = conditionalWith(hedgeControls)

/** One name may stand for different work under different models, or for different payoffs. */
export function estimatorFor(name: SimulatedEstimatorName, setting: Setting, payoff: Payoff): Estimator {
  switch (name) {
    case 'direct':
      return direct
    case 'preintegration':
      return payoff.kind === 'extreme' ? preintegrateExtreme : preintegrateSum
    case 'curran':
      return curran
    case 'conditional':
      return conditional
    case 'function-control':
      return functionControl
    case 'martingale-control':
      return withMartingaleControl
    case 'hedge-control':
      return isGarch(setting) ? garchHedge : withHedgeControls
  }
}
