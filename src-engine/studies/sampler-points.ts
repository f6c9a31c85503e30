import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { samplePoints } from '../pricing/inspect'
import type {
  Discrepancy,
  SamplerPointsResult,
  SamplerPointsStudy,
  UnitSquarePoint,
} from '../schema/studies/sampler-points'
import { findByName, type StudyContext } from './context'
import { discrepancyTerms, randomDiscrepancy, totalDiscrepancy } from './discrepancy'

const POINTS_BETWEEN_YIELDS = 256

async function measureDiscrepancy(points: UnitSquarePoint[], context: StudyContext): Promise<Discrepancy> {
  const terms: Discrepancy[] = []
  for (let i = 0; i < points.length; i++) {
    if (i % POINTS_BETWEEN_YIELDS === 0) {
      context.report({ label: 'Measuring the discrepancy', fraction: (i / points.length) ** 2 })
      await yieldAndCheckCancel(context.pricing)
    }
    terms.push(discrepancyTerms(points, i))
  }
  return totalDiscrepancy(terms)
}

/** Two coordinates of a sampler's points in the unit square, with their L2 discrepancy. */
export async function runSamplerPoints(
  study: SamplerPointsStudy,
  context: StudyContext,
): Promise<SamplerPointsResult> {
  const method = findByName(context.analysis.methods, study.method)
  const [first, second] = study.coordinates
  const { seed } = context.analysis.settings
  // The study's number of points overrides the method's.
  const points = samplePoints(
    { ...method, points: undefined },
    { count: study.points, coordinates: [first - 1, second - 1], seed },
  )
  return {
    sampler: method.sampler ?? 'sobol',
    points,
    discrepancy: await measureDiscrepancy(points, context),
    randomDiscrepancy: randomDiscrepancy(points.length),
    warnings: [],
  }
}
