import { direct } from '../direct'
import type { ModelEstimators } from '../estimator'
import { garchHedge } from './hedge-control'

export const garchEstimators: ModelEstimators = {
  byName: { direct: () => direct, 'hedge-control': () => garchHedge },
  strongest: (_inputs, { kind }) =>
    kind === 'sum' || kind === 'power-exchange' || kind === 'barrier' ? 'hedge-control' : 'direct',
}
