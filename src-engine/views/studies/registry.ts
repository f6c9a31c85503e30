import type { Section } from '../../schema/results/section'
import type { StudyOf, StudyResult, StudyType } from '../../schema/studies/registry'
import { createSection, type SectionContent } from '../section'
import { backtestView } from './backtest'
import { convergenceView } from './convergence'
import { efficiencyView } from './efficiency'
import { explainView } from './explain'
import { greeksView } from './greeks'
import { gridView } from './grid'
import { heatMapView } from './heat-map'
import { ladderView } from './ladder'
import { pathFanView } from './path-fan'
import { payoffDistributionView } from './payoff-distribution'
import { rmseView } from './rmse'
import { samplerPointsView } from './sampler-points'
import { stressView } from './stress'
import { sweepView } from './sweep'
import { valueAtRiskView } from './value-at-risk'

type StudyView<T extends StudyType> = (result: StudyResult<T>, study: StudyOf<T>) => SectionContent

const STUDY_VIEWS: { [T in StudyType]: StudyView<T> } = {
  convergence: convergenceView,
  rmse: rmseView,
  efficiency: efficiencyView,
  sweep: sweepView,
  'path-fan': pathFanView,
  'payoff-distribution': payoffDistributionView,
  'sampler-points': samplerPointsView,
  grid: gridView,
  'value-at-risk': valueAtRiskView,
  backtest: backtestView,
  greeks: greeksView,
  stress: stressView,
  explain: explainView,
  'spot-ladder': ladderView,
  'vol-ladder': ladderView,
  'correlation-ladder': ladderView,
  'heat-map': heatMapView,
}

/** A study's result as tables, charts and notes, titled with the study's name. */
export function studySection<T extends StudyType>(
  study: StudyOf<T> & { type: T },
  result: StudyResult<T>,
): Section {
  const view: StudyView<T> = STUDY_VIEWS[study.type as T]
  return createSection(study.name, { ...view(result, study), warnings: result.warnings })
}
