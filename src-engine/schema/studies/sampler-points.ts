import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { name } from '../fields'
import { isPointSet, type Method } from '../methods'
import type { StudyDefinition, StudyResultBase } from './definition'

export const samplerPointsSchema = z.strictObject({
  name,
  type: z.literal('sampler-points'),
  method: name,
  points: z.int().min(2).max(LIMITS.plottedPoints).default(1024),
  /** Counted from 1. */
  coordinates: z.array(z.int().min(1).max(LIMITS.plottedCoordinate)).length(2).default([1, 2]),
})
export type SamplerPointsStudy = z.infer<typeof samplerPointsSchema>

export const SAMPLER_POINTS: StudyDefinition<SamplerPointsStudy> = {
  title: 'Sampler points',
  description: "Two coordinates of a sampler's points, with their L2 discrepancy.",
  group: 'methods',
  initialFields({ methods }) {
    const sampling = methods.filter(({ estimator }) => estimator !== 'closed-form')
    const pointSet = sampling.find(({ sampler }) => sampler && isPointSet(sampler))
    return { method: (pointSet ?? sampling.at(0) ?? methods[0]).name }
  },
  check(study, { methods }, reportIssue) {
    const [first, second] = study.coordinates
    if (first === second) reportIssue(['coordinates'], `names coordinate ${first} twice`)
    if (methods.find(({ name }) => name === study.method)?.estimator === 'closed-form') {
      reportIssue(['method'], `is "${study.method}", a closed form, which samples nothing`)
    }
  },
}

export type UnitSquarePoint = [number, number]

/** The L2 discrepancy over all rectangles (Liu's equation 2.3), and over those with a corner at the origin. */
export interface Discrepancy {
  all: number
  star: number
}

export interface SamplerPointsResult extends StudyResultBase {
  sampler: NonNullable<Method['sampler']>
  points: UnitSquarePoint[]
  discrepancy: Discrepancy
  /** The root mean square discrepancy of as many independent uniform points. */
  randomDiscrepancy: Discrepancy
}
