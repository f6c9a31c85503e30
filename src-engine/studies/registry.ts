import type { StudyOf, StudyResult, StudyType } from '../schema/studies/registry'
import { runBacktest } from './backtest'
import type { StudyContext } from './context'
import { runConvergence } from './convergence'
import { runEfficiency } from './efficiency'
import { runExplain } from './explain'
import { runGreeks } from './greeks'
import { runGrid } from './grid'
import { runHeatMap } from './heat-map'
import { runLadder } from './ladder'
import { runPathFan } from './path-fan'
import { runPayoffDistribution } from './payoff-distribution'
import { runRmse } from './rmse'
import { runSamplerPoints } from './sampler-points'
import { runStress } from './stress'
import { runSweep } from './sweep'
import { runValueAtRisk } from './value-at-risk'

export type StudyRunner<T extends StudyType> = (
  study: StudyOf<T>,
  context: StudyContext,
) => Promise<StudyResult<T>>

export const STUDY_RUNNERS: { [T in StudyType]: StudyRunner<T> } = {
  convergence: runConvergence,
  rmse: runRmse,
  efficiency: runEfficiency,
  sweep: runSweep,
  'path-fan': runPathFan,
  'payoff-distribution': runPayoffDistribution,
  'sampler-points': runSamplerPoints,
  grid: runGrid,
  'value-at-risk': runValueAtRisk,
  backtest: runBacktest,
  greeks: runGreeks,
  stress: runStress,
  explain: runExplain,
  'spot-ladder': runLadder,
  'vol-ladder': runLadder,
  'correlation-ladder': runLadder,
  'heat-map': runHeatMap,
}
