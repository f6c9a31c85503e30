import { localVolatilityClosedForm } from '../../analytic/local-volatility'
import { direct } from '../direct'
import type { ModelEstimators } from '../estimator'

export const localVolatilityEstimators: ModelEstimators = {
  closedForm: localVolatilityClosedForm,
  byName: { direct: () => direct },
  strongest: () => 'direct',
}
