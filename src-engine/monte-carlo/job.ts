import type { EstimatorProblem, Outputs, SimulatedEstimatorName } from '../estimators/estimator'
import type { Mixture } from '../estimators/importance/mixture'
import type { PricingInputs } from '../models/inputs'
import type { Layout } from './chunks'

export interface Term {
  scenario: number
  weight: number
}

/** What is to be estimated: one output of one payoff, as a weighted sum over the job's scenarios. */
export interface Quantity {
  payoff: number
  /** A number is a place among the `statistics`. */
  output: Exclude<keyof Outputs, 'statistics'> | number
  terms: Term[]
  /** On automatic steps: for each coarser grid, its value there less its value on the next finer one. */
  stepChanges?: Term[][]
}

/** One simulation, as plain data that any thread can build it from. Its scenarios share their normals: common random numbers. */
export interface SimulationJob {
  estimator: SimulatedEstimatorName
  problem: EstimatorProblem
  scenarios: PricingInputs[]
  quantities: Quantity[]
  layout: Layout
  /** Importance sampling. It takes the first normal of each path to choose a centre. */
  mixture?: Mixture
}
