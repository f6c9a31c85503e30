import { z } from 'zod'
import { BACKTEST, backtestSchema, type BacktestResult } from './backtest'
import { CONVERGENCE, convergenceSchema, type ConvergenceResult } from './convergence'
import type { StudyDefinition, StudyGroup } from './definition'
import { EFFICIENCY, efficiencySchema, type EfficiencyResult } from './efficiency'
import { EXPLAIN, explainSchema, type ExplainResult } from './explain'
import { GREEKS, greeksStudySchema, type GreeksResult } from './greeks'
import { GRID, gridSchema, type GridResult } from './grid'
import { HEAT_MAP, heatMapSchema, type HeatMapResult } from './heat-map'
import {
  CORRELATION_LADDER,
  correlationLadderSchema,
  SPOT_LADDER,
  spotLadderSchema,
  VOL_LADDER,
  volLadderSchema,
  type LadderResult,
} from './ladder'
import { PATH_FAN, pathFanSchema, type PathFanResult } from './path-fan'
import {
  PAYOFF_DISTRIBUTION,
  payoffDistributionSchema,
  type PayoffDistributionResult,
} from './payoff-distribution'
import { RMSE, rmseSchema, type RmseResult } from './rmse'
import { SAMPLER_POINTS, samplerPointsSchema, type SamplerPointsResult } from './sampler-points'
import { STRESS, stressSchema, type StressResult } from './stress'
import { SWEEP, sweepSchema, type SweepResult } from './sweep'
import { VALUE_AT_RISK, valueAtRiskSchema, type ValueAtRiskResult } from './value-at-risk'

/** A question asked of the analysis beyond its prices. */
export const studySchema = z.discriminatedUnion('type', [
  convergenceSchema,
  efficiencySchema,
  rmseSchema,
  sweepSchema,
  gridSchema,
  pathFanSchema,
  payoffDistributionSchema,
  samplerPointsSchema,
  greeksStudySchema,
  stressSchema,
  explainSchema,
  spotLadderSchema,
  volLadderSchema,
  correlationLadderSchema,
  heatMapSchema,
  valueAtRiskSchema,
  backtestSchema,
])
export type Study = z.infer<typeof studySchema>
export type StudyType = Study['type']
export type StudyOf<T extends StudyType> = Extract<Study, { type: T }>

/** In the order in which the window offers them. */
export const STUDY_DEFINITIONS: { [T in StudyType]: StudyDefinition<StudyOf<T>> } = {
  convergence: CONVERGENCE,
  rmse: RMSE,
  efficiency: EFFICIENCY,
  sweep: SWEEP,
  'path-fan': PATH_FAN,
  'payoff-distribution': PAYOFF_DISTRIBUTION,
  'sampler-points': SAMPLER_POINTS,
  grid: GRID,
  'value-at-risk': VALUE_AT_RISK,
  backtest: BACKTEST,
  greeks: GREEKS,
  stress: STRESS,
  explain: EXPLAIN,
  'spot-ladder': SPOT_LADDER,
  'vol-ladder': VOL_LADDER,
  'correlation-ladder': CORRELATION_LADDER,
  'heat-map': HEAT_MAP,
}

interface StudyResults {
  convergence: ConvergenceResult
  rmse: RmseResult
  efficiency: EfficiencyResult
  sweep: SweepResult
  'path-fan': PathFanResult
  'payoff-distribution': PayoffDistributionResult
  'sampler-points': SamplerPointsResult
  grid: GridResult
  'value-at-risk': ValueAtRiskResult
  backtest: BacktestResult
  greeks: GreeksResult
  stress: StressResult
  explain: ExplainResult
  'spot-ladder': LadderResult
  'vol-ladder': LadderResult
  'correlation-ladder': LadderResult
  'heat-map': HeatMapResult
}
export type StudyResult<T extends StudyType = StudyType> = StudyResults[T]

export function studyDefinition<T extends StudyType>(type: T): StudyDefinition<StudyOf<T>> {
  return STUDY_DEFINITIONS[type]
}

export function studyTypesIn(group: StudyGroup): StudyType[] {
  return (Object.keys(STUDY_DEFINITIONS) as StudyType[]).filter(
    (type) => STUDY_DEFINITIONS[type].group === group,
  )
}
