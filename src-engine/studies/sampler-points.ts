import { formatNumber } from '../base/format'
import { finite } from '../base/statistics'
import { samplePoints } from '../pricing/inspect'
import type { StudyOf } from '../schema/studies/registry'
import { tableOf } from '../views/tables'
import { breathe, named, type Findings, type Job } from './context'
import {
  discrepancyOf,
  discrepancyTerms,
  randomDiscrepancy,
  type Discrepancy,
  type Point,
} from './discrepancy'

const POINTS_BETWEEN_PAUSES = 256
const KINDS = [
  { kind: 'all', label: 'All rectangles' },
  { kind: 'star', label: 'Rectangles from the origin (star)' },
] as const

async function measure(points: Point[], job: Job): Promise<Discrepancy> {
  const terms: Discrepancy[] = []
  for (let i = 0; i < points.length; i++) {
    if (i % POINTS_BETWEEN_PAUSES === 0) {
      job.report({ label: 'Measuring the discrepancy', fraction: (i / points.length) ** 2 })
      await breathe(job)
    }
    terms.push(discrepancyTerms(points, i))
  }
  return discrepancyOf(terms)
}

/** Two coordinates of a sampler's points in the unit square, with their L2 discrepancy. */
export async function samplerPoints(study: StudyOf<'sampler-points'>, job: Job): Promise<Findings> {
  const method = named(job.analysis.methods, study.method)
  const [first, second] = study.coordinates
  const { seed } = job.analysis.settings
  // The study's own size holds, whatever size the method prices with.
  const points = samplePoints(
    { ...method, points: undefined },
    { count: study.points, coordinates: [first - 1, second - 1], seed },
  )
  const measured = await measure(points, job)
  const random = randomDiscrepancy(points.length)
  const sampler = method.sampler ?? 'sobol'
  return {
    notes: [
      `${formatNumber(points.length)} points of the ${sampler} sampler, as ${method.name} sets it. Samplers that give normal numbers are mapped to the square by the normal distribution function.`,
      'The L2 discrepancy is the root of the integral, over rectangles, of the squared gap between the share of points in a rectangle and its area. Lower is more even. It is that of these two coordinates alone.',
    ],
    warnings: [],
    charts: [
      {
        type: 'plot',
        title: `Coordinates ${first} and ${second} of ${method.name}`,
        x: { label: `Coordinate ${first}`, scale: 'linear' },
        y: { label: `Coordinate ${second}`, scale: 'linear' },
        series: [{ name: sampler, mark: 'points', x: points.map(([x]) => x), y: points.map(([, y]) => y) }],
      },
    ],
    tables: [
      tableOf(
        'L2 discrepancy',
        [...KINDS],
        [
          ['Over', 'text', ({ label }) => label],
          ['These points', 'number', ({ kind }) => measured[kind]],
          ['Random points, expected', 'number', ({ kind }) => random[kind]],
          ['More even by', 'ratio', ({ kind }) => finite(random[kind] / measured[kind])],
        ],
      ),
    ],
  }
}
