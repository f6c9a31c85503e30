import { listed } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { EstimatorName } from './methods'
import { MODELS, type ModelType } from './models/registry'
import { productOf, type Trade } from './products/registry'

/** Why an estimator does not apply to a trade under a type of model, or undefined when it does. */
export function unsupportedReason(
  estimator: EstimatorName,
  trade: Trade,
  modelType: ModelType,
  date?: IsoDate,
): string | undefined {
  if (estimator === 'auto' || estimator === 'direct') return undefined
  const scope = MODELS[modelType].estimators[estimator]
  const advice = 'Use auto or direct.'
  if (!scope) {
    const titles = Object.values(MODELS).flatMap(({ title, estimators }) =>
      estimators[estimator] ? [title] : [],
    )
    return `The ${estimator} estimator works under ${listed(titles)} only. ${advice}`
  }
  const traits = productOf(trade).traits(trade, date)
  return traits.includes('linear') || scope.covers((trait) => traits.includes(trait))
    ? undefined
    : `Under this model the ${estimator} estimator prices only ${scope.tradeWords}. ${advice}`
}
