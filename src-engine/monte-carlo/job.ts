import type { Outputs, Problem } from '../estimators/estimator'
import type { Mixture } from '../estimators/importance/mixture'
import type { SimulatedEstimatorName } from '../estimators/registry'
import type { Setting } from '../models/setting'
import type { Layout } from './chunks'

/** What is to be estimated: one output of one payoff, as a weighted sum over the job's settings. */
export interface Quantity {
  payoff: number
  output: keyof Outputs
  terms: { setting: number; weight: number }[]
}

/** One simulation, as plain data that any thread can build it from. All its settings share their normals. */
export interface SimulationJob {
  estimator: SimulatedEstimatorName
  problem: Problem
  settings: Setting[]
  quantities: Quantity[]
  layout: Layout
  /** Importance sampling. It takes the first normal of each path to choose a centre. */
  mixture?: Mixture
}
