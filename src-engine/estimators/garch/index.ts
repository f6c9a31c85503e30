import { hasProxy } from '../../products/proxy'
import { direct } from '../direct'
import type { ModelEstimators } from '../estimator'
import { garchHedge } from './hedge-control'

export const garchEstimators: ModelEstimators = {
  byName: { direct: () => direct, 'hedge-control': () => garchHedge },
  strongest: (_inputs, payoff) => (hasProxy(payoff) ? 'hedge-control' : 'direct'),
}
