import { formatNumber } from '../../base/format'
import { finite } from '../../base/statistics'
import type {
  Discrepancy,
  SamplerPointsResult,
  SamplerPointsStudy,
} from '../../schema/studies/sampler-points'
import type { SectionContent } from '../section'
import { tableOf } from '../tables'

const DISCREPANCY_ROWS: { kind: keyof Discrepancy; label: string }[] = [
  { kind: 'all', label: 'All rectangles' },
  { kind: 'star', label: 'Rectangles from the origin (star)' },
]

export function samplerPointsView(
  { sampler, points, discrepancy, randomDiscrepancy: random }: SamplerPointsResult,
  { method, coordinates: [first, second] }: SamplerPointsStudy,
): SectionContent {
  return {
    notes: [
      `${formatNumber(points.length)} points of the ${sampler} sampler, as ${method} sets it. Samplers that give normal numbers are mapped to the square by the normal distribution function.`,
      'The L2 discrepancy is the root of the integral, over rectangles, of the squared gap between the share of points in a rectangle and its area. Lower is more even. It is that of these two coordinates alone.',
    ],
    charts: [
      {
        type: 'plot',
        title: `Coordinates ${first} and ${second} of ${method}`,
        x: { label: `Coordinate ${first}`, scale: 'linear' },
        y: { label: `Coordinate ${second}`, scale: 'linear' },
        series: [{ name: sampler, mark: 'points', x: points.map(([x]) => x), y: points.map(([, y]) => y) }],
      },
    ],
    tables: [
      tableOf('L2 discrepancy', DISCREPANCY_ROWS, [
        ['Over', 'text', ({ label }) => label],
        ['These points', 'number', ({ kind }) => discrepancy[kind]],
        ['Random points, expected', 'number', ({ kind }) => random[kind]],
        ['More even by', 'ratio', ({ kind }) => finite(random[kind] / discrepancy[kind])],
      ]),
    ],
  }
}
