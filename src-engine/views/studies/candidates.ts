import { simulatedCandidates, usesPointSet, type Candidate } from '../../schema/studies/candidates'

/** How the compared methods treat a requested sample size. */
export function candidateNotes(candidates: Candidate[]): string[] {
  const notes = candidates.flatMap(({ method, pilot }) => {
    if (pilot.stopped === 'exact')
      return [`${method.name} is exact for this trade, so it has no sample size.`]
    if (method.estimator !== 'auto') return []
    return [
      `${method.name} runs to each size, and not to the tolerance. At its smallest: ${pilot.used.description}`,
    ]
  })
  if (simulatedCandidates(candidates).some(({ method }) => usesPointSet(method))) {
    notes.push('A point set keeps its number of copies and takes the nearest length that it admits.')
  }
  return notes
}
