import type { EstimatorName } from '../analysis/methods'
import { isGarch, type Setting } from '../models/setting'
import type { Payoff } from '../products/payoff'
import { curran } from './curran'
import { direct } from './direct'
import type { Estimator } from './estimator'
import { garchHedge } from './garch-hedge'
import { preintegrateExtreme } from './preintegrate-extreme'
import { preintegrateSum } from './preintegrate-sum'
import { conditionalWith } from './volatility/conditional'
import { functionControl } from './volatility/function-control'
import { hedgeControls } from './volatility/hedge-control'
import { martingaleControl } from './volatility/martingale-control'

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
