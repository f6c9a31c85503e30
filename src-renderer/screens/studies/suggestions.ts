import { TRADING_DAYS, yearsTo } from '../../../src-engine/dates/day-count'
import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Trade } from '../../../src-engine/schema/products/registry'
import type { RunResult } from '../../../src-engine/schema/results/run-result'
import type { StudyOf, SweptParameter } from '../../../src-engine/schema/studies/registry'
import { sweptParameters, type SweepChoice } from '../../../src-engine/schema/sweep-choices'
import { valueAt } from '../../stores/immutable'

type Sweep = StudyOf<'sweep'>

const RATES = [0, 0.01, 0.02, 0.04, 0.06]
const CORRELATIONS = [-0.5, -0.25, 0, 0.25, 0.5]
const COUNTS = [1, 4, 12, 52]
const MATURITY_SHARES = [0.25, 0.5, 1, 2]

/** Parameters whose interesting range does not depend on where they stand today. */
const USUAL_VALUES: Partial<Record<SweptParameter, number[]>> = {
  rate: RATES,
  foreignRate: RATES,
  dividendYield: RATES,
  correlation: CORRELATIONS,
  spotVolCorrelation: CORRELATIONS,
  vol: [0.1, 0.2, 0.3, 0.4, 0.5],
  volOfVol: [0.1, 0.2, 0.3, 0.4, 0.5],
  maturity: [0.25, 0.5, 1, 2],
  observations: COUNTS,
  fixings: COUNTS,
  stepsPerYear: [12, 25, 50, 100, 200],
}

/** Teng and Zhao's moneyness, 0.9 to 1.1, about a level. */
function around(level: number): number[] {
  if (level === 0) return [-1, -0.5, 0, 0.5, 1]
  return [0.9, 0.95, 1, 1.05, 1.1].map((share) =>
    share === 1 ? level : Number((level * share).toPrecision(6)),
  )
}

/** Strikes about the trade's own, and maturities of whole trading days about its own. */
export function suggestedGrid(
  trade: Trade,
  date: string | undefined,
): Pick<StudyOf<'grid'>, 'strikes' | 'maturities'> {
  const years = typeof trade.maturity === 'string' && !date ? 1 : yearsTo(trade.maturity, date)
  const days = MATURITY_SHARES.map((share) => Math.max(1, Math.round(share * years * TRADING_DAYS)))
  return {
    strikes: trade.strike ? around(trade.strike) : undefined,
    maturities: [...new Set(days)].map((count) => count / TRADING_DAYS),
  }
}

export function sweepChoices(analysis: Analysis, study: Pick<Sweep, 'trade' | 'model'>): SweepChoice[] {
  const trade = analysis.trades.find(({ name }) => name === study.trade)
  const model = analysis.models.find(({ name }) => name === study.model)
  return trade && model ? sweptParameters(trade, model.type, analysis.market) : []
}

/** Where a parameter stands: as typed, or else as the last run looked it up or fitted it. */
function standing(
  analysis: Analysis,
  last: RunResult | undefined,
  study: Pick<Sweep, 'trade' | 'model' | 'parameter'>,
  factor: string,
): number | undefined {
  const find = <T extends { name: string }>(list: T[] | undefined, name: string): T | undefined =>
    list?.find((entry) => entry.name === name)
  const trade = find(analysis.trades, study.trade)
  const { assets, currencies } = analysis.market
  const spotOf = (name = ''): number | undefined =>
    find([...assets, ...currencies], name)?.spot ?? find(last?.market.factors, name)?.spot
  const modelPath = ['factors', factor, study.parameter]
  const known: Partial<Record<SweptParameter, unknown>> = {
    spot: spotOf(factor),
    strike: trade?.strike,
    assetStrike: trade?.type === 'rainbow' ? trade.strikes?.[trade.assets.indexOf(factor)] : undefined,
    weight: valueAt(trade, ['weights', factor]),
    fixedRate:
      trade?.type === 'quanto' ? (trade.fixedRate ?? spotOf(find(assets, trade.asset)?.currency)) : undefined,
    lowerBarrier: valueAt(trade, ['barrier', 'lower']),
    upperBarrier: valueAt(trade, ['barrier', 'upper']),
  }
  const value =
    known[study.parameter] ??
    valueAt(find(analysis.models, study.model), modelPath) ??
    valueAt(find(last?.models, study.model), modelPath)
  return value as number | undefined
}

/** A sweep of the parameter, or of the first that the trade and model have if they lack it. */
export function suggestedSweep(
  analysis: Analysis,
  last: RunResult | undefined,
  study: Pick<Sweep, 'trade' | 'model'> & Partial<Pick<Sweep, 'parameter'>>,
): Pick<Sweep, 'parameter' | 'factors' | 'values'> {
  const choices = sweepChoices(analysis, study)
  const choice = choices.find(({ parameter }) => parameter === study.parameter) ?? choices[0]
  const { parameter = 'maturity', factors = [] } = choice ?? {}
  const usual = USUAL_VALUES[parameter]
  if (usual) return { parameter, factors: undefined, values: usual }
  // A level that suits one factor seldom suits the others.
  const values = around(standing(analysis, last, { ...study, parameter }, factors[0]) ?? 0)
  return { parameter, factors: factors.length > 1 ? factors.slice(0, 1) : undefined, values }
}
