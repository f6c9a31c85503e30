// The rate curves, dividends and forwards as they were priced. A market of flat rates and yields has neither section.
import { forwardCurvePoints, rateCurvePoints } from '../market/curve-points'
import { hasFlatCarry, type InterestRates } from '../market/forwards'
import { requireFactor, type Factor, type ResolvedMarket } from '../schema/resolved-market'
import type { Section } from '../schema/results/section'
import {
  dividendTable,
  forwardCurveChart,
  forwardCurveEnd,
  forwardSummaryTable,
  forwardTable,
  IMPLIED_YIELD_NOTE,
} from '../views/forward-curves'
import { RATE_CURVE_NOTE, rateCurveChart, rateCurveTable } from '../views/rate-curves'
import { createSection } from '../views/section'

const MAX_CHARTS = 12

const chartLimitNote = (count: number): string[] =>
  count > MAX_CHARTS ? [`The first ${MAX_CHARTS} of ${count} curves are drawn.`] : []

function rateSection(market: ResolvedMarket): Section[] {
  const curves = [{ name: market.currency ?? 'Domestic', curve: market.curve }, ...market.factors].flatMap(
    ({ name, curve }) => (curve ? [{ name, points: rateCurvePoints(curve) }] : []),
  )
  if (curves.length === 0) return []
  return [
    createSection('Rate curves', {
      tables: curves.map(({ name, points }) => rateCurveTable(name, points, market.date)),
      charts: curves.slice(0, MAX_CHARTS).map(({ name, points }) => rateCurveChart(name, points)),
      notes: [RATE_CURVE_NOTE, ...chartLimitNote(curves.length)],
    }),
  ]
}

function fundingRates(market: ResolvedMarket, { currency }: Factor): InterestRates {
  if (currency === undefined) return market
  const { yield: rate, curve } = requireFactor(market, currency)
  return { rate, curve }
}

function forwardSection(market: ResolvedMarket): Section[] {
  const { factors, date } = market
  if (factors.every((factor) => hasFlatCarry(factor, fundingRates(market, factor)))) return []
  const curves = factors.map((factor) => ({
    name: factor.name,
    ...forwardCurvePoints(factor, fundingRates(market, factor)),
  }))
  const withQuotes = curves.filter(({ quoted }) => quoted.length > 0)
  const drawn = curves.filter(({ quoted, dividends }) => quoted.length + dividends.length > 0)
  const tables = [
    forwardSummaryTable(curves),
    dividendTable(curves, date),
    ...withQuotes.map((curve) => forwardTable(curve, date)),
  ]
  return [
    createSection('Forward curves', {
      tables: tables.filter(({ rows }) => rows.length > 0),
      charts: drawn.slice(0, MAX_CHARTS).map(forwardCurveChart),
      notes: [
        [
          "Forwards and cash dividends are in the currency of the factor's spot.",
          ...(withQuotes.length > 0 ? [IMPLIED_YIELD_NOTE] : []),
        ].join(' '),
        ...curves.flatMap((curve) => forwardCurveEnd(curve, date)),
        ...chartLimitNote(drawn.length),
      ],
    }),
  ]
}

export const curveSections = (market: ResolvedMarket): Section[] => [
  ...rateSection(market),
  ...forwardSection(market),
]
