import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning } from '../base/warnings'
import { listed, percent } from '../base/wording'
import { timeLabel } from '../dates/day-count'
import type { LookUp } from '../market/look-up'
import { livePillars } from '../market/pillars'
import { firstFallingVariance } from '../market/term-vol'
import { modelModuleOf } from '../models/registry'
import { asNumber, type ParameterValues } from '../schema/models/parameter-values'
import { MODELS, type ModelType } from '../schema/models/registry'
import { parameterTerms } from '../schema/models/terms'
import type { InYears, VolPillar } from '../schema/pillars'

/** A factor's parameters as typed: some may be absent, and a volatility's pillars may be dated. */
export type TypedParameters = Record<string, unknown>

/** An annual volatility above this is more often a slip of units, or a bad tick, than a real one. */
export const SUSPECT_VOL = 3

/** The parameters that a factor still needs. */
export function missingParameters(type: ModelType, known: TypedParameters | undefined): string[] {
  return parameterTerms(type)
    .filter(({ key, hasDefault }) => !hasDefault && known?.[key] === undefined)
    .map(({ key }) => key)
}

function resolveVolPillars(factor: string, given: VolPillar[], at: LookUp): InYears<VolPillar>[] {
  const labelled = given.map((pillar) => ({
    ...pillar,
    label: `${percent(pillar.vol)} at ${timeLabel(pillar.time)}`,
  }))
  const pillars = livePillars(labelled, `volatility of ${factor}`, [], at)
  const falling = firstFallingVariance(pillars)
  if (falling >= 0) {
    throw new InputError(
      `The total variance of ${factor} falls, which is a calendar arbitrage: a volatility of ${pillars[falling].label} follows ${pillars[falling - 1].label}.`,
    )
  }
  // The first pillar is the starting volatility, which has its own check.
  const suspect = pillars.slice(1).find(({ vol }) => vol > SUSPECT_VOL)
  if (suspect)
    at.remarks.warnings.push(
      warning(
        'suspect-volatility',
        `${factor} has a volatility of ${suspect.label}. Check that percent is not taken as a decimal.`,
      ),
    )
  return pillars.map(({ time, vol }) => ({ time, vol }))
}

/** One factor's parameters in the schema's order: each one typed, or else fitted, or else its default. */
export function resolveParameters(
  type: ModelType,
  factor: string,
  { typed, fitted }: { typed?: TypedParameters; fitted?: ParameterValues },
  at: LookUp,
): ParameterValues {
  const schema = MODELS[type].parameters
  const entries = Object.keys(schema.shape).map((key) => [key, typed?.[key] ?? fitted?.[key]])
  const given: ParameterValues = Object.fromEntries(entries.filter(([, value]) => value !== undefined))
  const missing = missingParameters(type, given)
  if (missing.length > 0) throw new InputError(`${factor} lacks ${listed(missing)}.`)
  if (Array.isArray(typed?.vol)) given.vol = resolveVolPillars(factor, typed.vol, at)
  const parameters = modelModuleOf(type).withDefaults?.(factor, given) ?? given
  const refused = schema.safeParse(parameters).error?.issues[0].path[0]
  if (typeof refused === 'string') {
    const value = asNumber(parameters[refused])
    throw new InputError(
      `${factor}'s ${refused} comes out ${value === undefined ? '' : `at ${formatNumber(value)}, which is `}outside its range. Check the data and the units of what is typed.`,
    )
  }
  return parameters
}
