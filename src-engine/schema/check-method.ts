import type { ReportIssue } from '../base/errors'
import { LIMITS } from '../base/limits'
import { isPointSet, LATTICE_GENERATORS, POINT_SETS, type Method } from './methods'

const POINT_SET_FIELDS = ['points', 'randomization', 'inverse'] as const
const SAMPLING_FIELDS = ['sampler', 'samples', 'construction', ...POINT_SET_FIELDS] as const

/** Refuses combinations that have no meaning, whatever the trade. */
export function checkMethod(method: Method, reportIssue: ReportIssue): void {
  const refuse = (fields: readonly (keyof Method)[], reason: string): void => {
    for (const field of fields)
      if (method[field] !== undefined) reportIssue([field], `is given, but ${reason}`)
  }
  if (method.estimator === 'closed-form') return refuse(SAMPLING_FIELDS, 'a closed form samples nothing')
  const sampler = method.sampler ?? 'sobol'
  if (!isPointSet(sampler)) {
    return refuse(POINT_SET_FIELDS, `it belongs to halton, sobol and lattice, and the sampler is ${sampler}`)
  }
  const choices: readonly string[] = POINT_SETS[sampler]
  if (method.randomization && !choices.includes(method.randomization)) {
    reportIssue(['randomization'], `is ${method.randomization}, and ${sampler} takes ${choices.join(', ')}`)
  }
  if (method.samples !== undefined && method.samples > LIMITS.replications) {
    reportIssue(
      ['samples'],
      `counts randomised copies of the ${sampler} points, and must be at most ${LIMITS.replications}`,
    )
  }
  const { points } = method
  if (points === undefined) return
  if (sampler === 'sobol' && !Number.isInteger(Math.log2(points))) {
    const below = 2 ** Math.floor(Math.log2(points))
    reportIssue(['points'], `is ${points}, and sobol takes a power of two, such as ${below} or ${2 * below}`)
  }
  if (sampler === 'lattice' && !(points in LATTICE_GENERATORS)) {
    reportIssue(
      ['points'],
      `is ${points}, and a lattice takes one of ${Object.keys(LATTICE_GENERATORS).join(', ')}`,
    )
  }
}
