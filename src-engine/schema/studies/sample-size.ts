// What the studies against sample size share: convergence, efficiency and RMSE.
import type { ReportIssue } from '../../base/errors'
import type { PricedRow } from '../results/row'
import type { Candidate } from './candidates'
import type { StudyResultBase, StudyScope } from './definition'
import { methodNameList, studyPathCount } from './fields'

/** Runs double in size from `minPaths` up to `maxPaths`. */
export interface PathRange {
  minPaths: number
  maxPaths: number
}

export const sampleSizeFields = {
  methods: methodNameList,
  minPaths: studyPathCount.default(1024),
  maxPaths: studyPathCount.default(65_536),
}

export function checkPathRange(
  { minPaths, maxPaths }: PathRange,
  _scope: StudyScope,
  reportIssue: ReportIssue,
): void {
  if (maxPaths < 2 * minPaths) {
    reportIssue(['maxPaths'], `is ${maxPaths}, and must be at least twice minPaths, ${minPaths}`)
  }
}

export interface SampleSizeResult extends StudyResultBase {
  candidates: Candidate[]
  /** Whether the model is discretised in time. The prices then leave out the time step's bias. */
  isTimeStepped: boolean
}

export interface RunsBySize extends SampleSizeResult {
  /** For each simulated method, its runs from the smallest to the largest. */
  byMethod: PricedRow[][]
}
