import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { listed } from '../base/wording'
import { modelModuleOf } from '../models/registry'
import { MODELS, type ModelType } from '../schema/models/registry'
import { parameterTerms } from '../schema/models/terms'

export type Parameters = Record<string, number>

/** The parameters that a factor still needs. A GARCH model's first variance has a default. */
export function missingParameters(type: ModelType, known: Partial<Parameters> | undefined): string[] {
  return parameterTerms(type)
    .filter(({ key, hasDefault }) => !hasDefault && known?.[key] === undefined)
    .map(({ key }) => key)
}

/** One factor's parameters in the schema's order: each one typed, or else fitted, or else its default. */
export function resolveParameters(
  type: ModelType,
  factor: string,
  typed: Partial<Parameters> | undefined,
  fitted: Parameters | undefined,
): Parameters {
  const given = Object.fromEntries(
    parameterTerms(type).map(({ key }) => [key, typed?.[key] ?? fitted?.[key]]),
  ) as Parameters
  const missing = missingParameters(type, given)
  if (missing.length > 0) throw new InputError(`${factor} lacks ${listed(missing)}.`)
  const parameters = modelModuleOf(type).withDefaults?.(factor, given) ?? given
  const refused = MODELS[type].parameters.safeParse(parameters).error?.issues[0].path[0]
  if (typeof refused === 'string') {
    throw new InputError(
      `${factor}'s ${refused} comes out at ${formatNumber(parameters[refused])}, which is outside its range. Check the data and the units of what is typed.`,
    )
  }
  return parameters
}
