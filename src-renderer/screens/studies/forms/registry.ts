import type { Component } from 'vue'
import type { StudyType } from '../../../../src-engine/schema/studies/registry'
import BacktestForm from './BacktestForm.vue'
import ExplainForm from './ExplainForm.vue'
import GreeksForm from './GreeksForm.vue'
import GridForm from './GridForm.vue'
import HeatMapForm from './HeatMapForm.vue'
import LadderForm from './LadderForm.vue'
import PathFanForm from './PathFanForm.vue'
import PayoffDistributionForm from './PayoffDistributionForm.vue'
import RmseForm from './RmseForm.vue'
import SamplerPointsForm from './SamplerPointsForm.vue'
import SampleSizeForm from './SampleSizeForm.vue'
import StressForm from './StressForm.vue'
import SweepForm from './SweepForm.vue'
import ValueAtRiskForm from './ValueAtRiskForm.vue'

/** How the window edits a type of study and lays out its result. */
interface StudyForm {
  /** Takes the props `study` and `index`, its place among the analysis's studies. */
  component: Component
  /** Notes come before the figures where those would be misread without their units. */
  notesFirst?: boolean
  /** A long form folds away, so that the result is the first thing seen. */
  folds?: boolean
  /** For a chart whose two axes have the same scale. */
  squareChart?: boolean
}

export const STUDY_FORMS: Record<StudyType, StudyForm> = {
  convergence: { component: SampleSizeForm },
  rmse: { component: RmseForm },
  efficiency: { component: SampleSizeForm },
  sweep: { component: SweepForm },
  'path-fan': { component: PathFanForm },
  'payoff-distribution': { component: PayoffDistributionForm },
  'sampler-points': { component: SamplerPointsForm, squareChart: true },
  grid: { component: GridForm },
  'value-at-risk': { component: ValueAtRiskForm, folds: true },
  backtest: { component: BacktestForm },
  greeks: { component: GreeksForm, notesFirst: true },
  stress: { component: StressForm },
  explain: { component: ExplainForm },
  'spot-ladder': { component: LadderForm },
  'vol-ladder': { component: LadderForm },
  'correlation-ladder': { component: LadderForm },
  'heat-map': { component: HeatMapForm },
}
