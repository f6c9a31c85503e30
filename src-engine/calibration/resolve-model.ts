import { attempt, InputError, type FieldPath, type Problem } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, warningFields, type Remarks, type WarningFields } from '../base/warnings'
import { listed } from '../base/wording'
import type { IsoDate } from '../dates/date'
import { uncoveredPairs, type Requirements } from '../market/requirements'
import type { LookedUpMarket } from '../market/resolve'
import { propertiesOf } from '../models/properties'
import { completeMatrix, pairsOf, spotVolCorrelations } from '../schema/correlation'
import type { Correlation } from '../schema/models/correlation-field'
import { asNumber, type ParameterValues } from '../schema/models/parameter-values'
import type { Model } from '../schema/models/registry'
import type { ModelUsed } from '../schema/results/run-result'
import { inadmissibleReason } from './admissible'
import type { Calibration, CalibrationData, Calibrator } from './calibration'
import { remarkOnProperties } from './model-remarks'
import { missingParameters, resolveParameters, type TypedParameters } from './resolve-parameters'

/** A model as far as it resolves. It can price only if it has no problems, whose paths start inside the model. */
export interface ModelDraft {
  used: ModelUsed
  problems: Problem[]
}

/** The same while it is being resolved, with its warnings still coded. */
interface Draft {
  used: Omit<ModelUsed, keyof WarningFields> & Remarks
  problems: Problem[]
}

function calibrationDataFor(
  model: Model,
  { market, factors }: LookedUpMarket,
  requirements: Requirements,
): CalibrationData {
  const typed = pairsOf(model.correlation)
  const uncorrelated = new Set<string>()
  for (const { a, b } of uncoveredPairs(requirements, (a, b) => typed(a, b) !== undefined))
    uncorrelated.add(a).add(b)
  const lacks = (name: string): boolean => missingParameters(model.type, model.factors?.[name]).length > 0
  return {
    date: market.date,
    factors,
    untyped: new Set([...requirements.factors.keys()].filter(lacks)),
    uncorrelated,
    hasTypedCorrelation: (a, b) => typed(a, b) !== undefined,
  }
}

function noteOverrides(
  used: Draft['used'],
  name: string,
  typed: TypedParameters,
  fitted: ParameterValues,
): void {
  const overridden = Object.keys(fitted).filter(
    (parameter) => typed[parameter] !== undefined || !(parameter in used.factors[name]),
  )
  if (overridden.length === 0) return
  const estimates = overridden.map((parameter) => {
    const value = asNumber(fitted[parameter])
    return value === undefined ? parameter : `${parameter} (${formatNumber(value)})`
  })
  const rest = overridden.length < Object.keys(fitted).length ? ' The other parameters are not refitted.' : ''
  used.notes.push(`What is typed for ${name} overrides the fitted ${listed(estimates)}.${rest}`)
}

function settleFactors(
  draft: Draft,
  model: Model,
  { names, date }: { names: Set<string>; date?: IsoDate },
  requirements: Requirements,
  calibration?: Calibration,
): void {
  const { used, problems } = draft
  for (const name of names) {
    const typed = model.factors?.[name]
    const fitted = calibration?.estimates[name]
    const parameters = attempt(() =>
      resolveParameters(model.type, name, { typed, fitted }, { date, remarks: used }),
    )
    if (!(parameters instanceof InputError)) {
      used.factors[name] = parameters
      if (typed && fitted) noteOverrides(used, name, typed, fitted)
      continue
    }
    const unfitted = calibration?.noEstimateReasons.get(name)
    const cause = [typed || !unfitted ? parameters.message : [], unfitted ?? []].flat().join(' ')
    const trade = requirements.factors.get(name)
    if (trade !== undefined) {
      problems.push({
        path: ['factors', name],
        message: `${cause} Trade "${trade}" needs ${name}'s parameters.`,
      })
    } else if (typed || calibration) {
      used.warnings.push(
        warning('unused-factor', `${cause} No trade uses ${name}, so the model leaves it out.`),
      )
    }
  }
}

/** The typed correlations laid over the fitted ones. Where they cover different factors, the `essential` ones come first. */
function mergeCorrelation(
  typed: Correlation | undefined,
  fitted: Correlation | undefined,
  essential: Set<string>,
): Correlation | undefined {
  if (!typed || !fitted) return typed ?? fitted
  const names = [...new Set([...fitted.names, ...typed.names])]
  return completeMatrix(names, pairsOf(typed, fitted), [
    ...names.filter((name) => essential.has(name)),
    ...typed.names,
  ])
}

function settleCorrelation(
  { used, problems }: Draft,
  model: Model,
  requirements: Requirements,
  calibration?: Calibration,
): void {
  const fitted = calibration?.correlation
  const essential = new Set(requirements.groups.flatMap(({ factors }) => factors))
  const merged = mergeCorrelation(model.correlation, fitted, essential)
  if (merged) used.correlation = merged
  const overrides = fitted?.names.filter((name) => model.correlation?.names.includes(name)) ?? []
  if (overrides.length > 1)
    used.notes.push(`The typed correlations of ${listed(overrides)} override the fitted ones.`)

  const absenceReasons = (name: string): string[] =>
    [calibration?.noCorrelationReasons.get(name) ?? []].flat()
  const known = pairsOf(merged)
  const [gap] = uncoveredPairs(requirements, (a, b) => known(a, b) !== undefined)
  const path: FieldPath = ['correlation']
  if (gap && problems.length === 0) {
    const lack = `Trade "${gap.trade}" needs the correlation of ${gap.a} with ${gap.b}, and the model has none.`
    const remedy =
      'Type one matrix for all the factors that the trades use, or estimate it from their histories.'
    problems.push({
      path,
      message: [lack, ...new Set([gap.a, gap.b].flatMap(absenceReasons)), remedy].join(' '),
    })
  }
  const modelled = Object.keys(used.factors)
  for (const name of modelled.length > 1 ? modelled : []) {
    if (merged?.names.includes(name) || essential.has(name)) continue
    for (const why of absenceReasons(name))
      used.notes.push(`${why} It has no correlations, and no trade needs them.`)
  }
  const message = merged && inadmissibleReason(merged, spotVolCorrelations(used))
  if (message) problems.push({ path: [...path, 'matrix'], message })
}

/** Calibrates a model, lays what is typed over the fit, and checks the result against what the trades need. */
export function draftModel(
  model: Model,
  lookedUp: LookedUpMarket,
  requirements: Requirements,
  calibrate?: Calibrator,
): ModelDraft {
  const calibration = calibrate?.(model, calibrationDataFor(model, lookedUp, requirements))
  const used: Draft['used'] = {
    name: model.name,
    type: model.type,
    ...('stepsPerYear' in model ? { stepsPerYear: model.stepsPerYear } : {}),
    ...('coupling' in model ? { coupling: model.coupling } : {}),
    factors: {},
    notes: calibration?.notes ?? [],
    warnings: calibration?.warnings ?? [],
  }
  const draft: Draft = { used, problems: [] }
  const names = new Set([...lookedUp.factors.map(({ name }) => name), ...Object.keys(model.factors ?? {})])
  settleFactors(draft, model, { names, date: lookedUp.market.date }, requirements, calibration)
  settleCorrelation(draft, model, requirements, calibration)
  if (calibration) {
    const { fit, estimates, correlation } = calibration
    used.fit = { ...fit, estimates, ...(correlation && { correlation }) }
  }
  for (const [name, properties] of Object.entries(propertiesOf(used, lookedUp.factors))) {
    remarkOnProperties(name, properties, used)
  }
  return { ...draft, used: { ...used, ...warningFields(used.warnings) } }
}
