import { isPointSet, type Method } from '../methods'
import type { PricedRow } from '../results/row'

/** A method that a study compares, and that can price the study's trade. */
export interface Candidate {
  method: Method
  /** A short pilot run, which gives the paths in one sample, and the fewest paths that `auto` will use. */
  pilot: PricedRow
}

export const usesPointSet = (method: Method): boolean => isPointSet(method.sampler ?? 'sobol')

const isExact = ({ pilot }: Candidate): boolean => pilot.stopped === 'exact'

export const simulatedCandidates = (candidates: Candidate[]): Candidate[] =>
  candidates.filter((candidate) => !isExact(candidate))

/** A candidate that prices the trade without paths, if there is one. */
export const exactCandidate = (candidates: Candidate[]): Candidate | undefined => candidates.findLast(isExact)
