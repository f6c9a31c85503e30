import { finite } from '../../base/statistics'
import { asNumber } from '../models/parameter-values'
import { sweepTermsOf, sweptParameters, type SweepChoice } from '../sweep-choices'
import type { SweptParameter } from '../swept-parameters'
import type { ResolvedValues, StudyScope } from './definition'

interface SweepSubject {
  trade: string
  model: string
}

const RATES = [0, 0.01, 0.02, 0.04, 0.06]
const CORRELATIONS = [-0.5, -0.25, 0, 0.25, 0.5]
const COUNTS = [1, 4, 12, 52]

/** Parameters whose interesting range does not depend on their current value. */
const USUAL_VALUES: Partial<Record<SweptParameter, number[]>> = {
  rate: RATES,
  foreignRate: RATES,
  dividendYield: RATES,
  correlation: CORRELATIONS,
  spotVolCorrelation: CORRELATIONS,
  skew: CORRELATIONS,
  curvature: [0, 0.25, 0.5, 0.75, 1],
  decay: [0.1, 0.2, 0.3, 0.4, 0.5],
  vol: [0.1, 0.2, 0.3, 0.4, 0.5],
  volOfVol: [0.1, 0.2, 0.3, 0.4, 0.5],
  maturity: [0.25, 0.5, 1, 2],
  observations: COUNTS,
  fixings: COUNTS,
  stepsPerYear: [12, 25, 50, 100, 200],
}

/** Five values from 90% to 110% of a level: the range of moneyness in Teng and Zhao's tables. */
export function levelsAround(level: number): number[] {
  if (level === 0) return [-1, -0.5, 0, 0.5, 1]
  return [0.9, 0.95, 1, 1.05, 1.1].map((share) =>
    share === 1 ? level : Number((level * share).toPrecision(6)),
  )
}

/** The parameters that a sweep can move. Empty when the analysis lacks the trade or the model. */
export function sweepChoices(analysis: StudyScope, study: SweepSubject): SweepChoice[] {
  const trade = analysis.trades.find(({ name }) => name === study.trade)
  const model = analysis.models.find(({ name }) => name === study.model)
  return trade && model ? sweptParameters(trade, model.type, analysis.market) : []
}

/** A parameter's current value: as typed, or else as the last run looked it up or fitted it. */
function currentValue(
  analysis: StudyScope,
  last: ResolvedValues | undefined,
  study: SweepSubject & { parameter: SweptParameter },
  factor: string,
): number | undefined {
  const find = <T extends { name: string }>(list: T[] | undefined, name: string): T | undefined =>
    list?.find((entry) => entry.name === name)
  const trade = find(analysis.trades, study.trade)
  const { assets, currencies } = analysis.market
  const spotOf = (name = ''): number | undefined =>
    find([...assets, ...currencies], name)?.spot ?? find(last?.market.factors, name)?.spot
  const modelValue = (model?: { factors?: Record<string, object> }): number | undefined =>
    asNumber((model?.factors?.[factor] as Record<string, unknown> | undefined)?.[study.parameter])
  const term =
    trade &&
    sweepTermsOf(trade, analysis.market, (name) => spotOf(name) ?? NaN).find(
      ({ parameter }) => parameter === study.parameter,
    )
  const known = study.parameter === 'spot' ? spotOf(factor) : finite(term?.value(factor) ?? NaN)
  return (
    known ?? modelValue(find(analysis.models, study.model)) ?? modelValue(find(last?.models, study.model))
  )
}

/** A sweep of the parameter, or of the first that the trade and model have if they lack it. */
export function suggestedSweep(
  analysis: StudyScope,
  last: ResolvedValues | undefined,
  study: SweepSubject & { parameter?: SweptParameter },
): { parameter: SweptParameter; factors: string[] | undefined; values: number[] } {
  const choices = sweepChoices(analysis, study)
  const choice = choices.find(({ parameter }) => parameter === study.parameter) ?? choices[0]
  const { parameter = 'maturity', factors = [] } = choice ?? {}
  const usual = USUAL_VALUES[parameter]
  if (usual) return { parameter, factors: undefined, values: usual }
  // A level that suits one factor seldom suits the others.
  const values = levelsAround(currentValue(analysis, last, { ...study, parameter }, factors[0]) ?? 0)
  return { parameter, factors: factors.length > 1 ? factors.slice(0, 1) : undefined, values }
}
