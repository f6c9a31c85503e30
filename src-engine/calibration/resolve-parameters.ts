import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { listed } from '../base/wording'
import { defaultVariance, garchOf, persistenceOf } from '../models/garch/long-run'
import { parameterSchemas, type ModelType } from '../schema/models/registry'

export type Parameters = Record<string, number>

const parameterNames = (type: ModelType): string[] => Object.keys(parameterSchemas[type].shape)

/** The parameters that a factor still needs. A GARCH model's first variance has a default. */
export function missingParameters(type: ModelType, known: Partial<Parameters> | undefined): string[] {
  const optional = type === 'ngarch' || type === 'egarch' ? 'variance' : undefined
  return parameterNames(type).filter((name) => name !== optional && known?.[name] === undefined)
}

/** One factor's parameters in the schema's order: each one typed, or else fitted, or else its default. */
export function resolveParameters(
  type: ModelType,
  factor: string,
  typed: Partial<Parameters> | undefined,
  fitted: Parameters | undefined,
): Parameters {
  const parameters = Object.fromEntries(
    parameterNames(type).map((name) => [name, typed?.[name] ?? fitted?.[name]]),
  ) as Parameters
  const missing = missingParameters(type, parameters)
  if (missing.length > 0) throw new InputError(`${factor} lacks ${listed(missing)}.`)
  if ((type === 'ngarch' || type === 'egarch') && parameters.variance === undefined) {
    const garch = garchOf(type, parameters)
    const variance = defaultVariance(garch)
    if (variance === undefined) {
      throw new InputError(
        `${factor} has a persistence of ${formatNumber(persistenceOf(garch))}, so it is explosive and has no long-run variance to start from. Bring the persistence below 1, or type the first day's variance.`,
      )
    }
    parameters.variance = variance
  }
  const refused = parameterSchemas[type].safeParse(parameters).error?.issues[0].path[0]
  if (typeof refused === 'string') {
    throw new InputError(
      `${factor}'s ${refused} comes out at ${formatNumber(parameters[refused])}, which is outside its range. Check the data and the units of what is typed.`,
    )
  }
  return parameters
}
