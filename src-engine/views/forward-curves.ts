import { counted } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { ForwardCurve } from '../protocol/curve-review'
import type { Factor } from '../schema/resolved-market'
import type { Chart, PlotSeries, Table } from '../schema/results/section'
import { ifFilled, tableOf } from './tables'
import { eventLabel, termLabel } from './terms'

export interface NamedForwardCurve extends ForwardCurve {
  name: string
}

export const IMPLIED_YIELD_NOTE =
  'The implied yield is the one continuous yield that would give the same forward.'

const seriesOf = (name: string, mark: PlotSeries['mark'], points: ForwardCurve['line']): PlotSeries => ({
  name,
  mark,
  x: points.map(({ time }) => time),
  y: points.map(({ price }) => price),
})

export function forwardCurveChart({ name, line, quoted, dividends }: NamedForwardCurve): Chart {
  const last = quoted.at(-1)?.time ?? Infinity
  const within = line.filter(({ time }) => time <= last)
  const beyond = line.filter(({ time }) => time >= last)
  return {
    type: 'plot',
    title: `Forward curve of ${name}`,
    x: { label: 'Years', scale: 'linear' },
    y: { label: 'Forward price', scale: 'linear' },
    series: [
      seriesOf('Forward', 'line', within),
      seriesOf('Quoted', 'points', quoted),
      seriesOf('Extrapolated', 'dashed', beyond),
      seriesOf('Ex-dividend', 'points', dividends),
    ].filter(({ x }) => x.length > 0),
  }
}

/** One factor's quoted forwards, or else its forwards at round terms. */
export function forwardTable({ name, quoted, terms }: NamedForwardCurve, date?: IsoDate): Table {
  const isQuoted = quoted.length > 0
  return tableOf(`Forwards of ${name}`, isQuoted ? quoted : terms, [
    ['Delivery', 'text', ({ time }) => (isQuoted ? eventLabel(time, quoted, date) : termLabel(time))],
    ['Forward price', 'number', ({ price }) => price],
    ['Implied yield', 'percent', ({ impliedYield }) => impliedYield],
  ])
}

/** A line for each factor, across the round terms. */
export function forwardSummaryTable(curves: NamedForwardCurve[]): Table {
  return {
    title: 'Forward prices',
    columns: [
      { label: 'Factor', format: 'text' },
      { label: 'Spot', format: 'number' },
      ...(curves[0]?.terms ?? []).map(({ time }) => ({ label: termLabel(time), format: 'number' as const })),
    ],
    rows: curves.map(({ name, line, terms }) => [name, line[0].price, ...terms.map(({ price }) => price)]),
  }
}

export function dividendTable(curves: NamedForwardCurve[], date?: IsoDate): Table {
  const lines = curves.flatMap(({ name, dividends }) =>
    dividends.map((dividend) => ({ name, when: eventLabel(dividend.time, dividends, date), ...dividend })),
  )
  return tableOf('Dividends', lines, [
    ['Asset', 'text', ({ name }) => name],
    ['Ex-dividend', 'text', ({ when }) => when],
    ...ifFilled(lines, ['Cash', 'number', ({ amount }) => amount]),
    ...ifFilled(lines, ['Share of price', 'percent', ({ share }) => share]),
    ['Forward after it', 'number', ({ price }) => price],
  ])
}

/** Where a curve runs past its data. */
export function forwardCurveEnd({ name, quoted, dividends }: NamedForwardCurve, date?: IsoDate): string[] {
  const [lastQuote, lastDividend] = [quoted.at(-1), dividends.at(-1)]
  if (lastQuote)
    return [
      `After ${eventLabel(lastQuote.time, quoted, date)}, the forward of ${name} keeps its last rate of growth.`,
    ]
  return lastDividend
    ? [`${name} has no listed dividend after ${eventLabel(lastDividend.time, dividends, date)}.`]
    : []
}

/** What a factor has that its one `yield` does not tell. */
export function termStructureText({
  curve,
  dividends,
  forwards,
}: Pick<Factor, 'curve' | 'dividends' | 'forwards'>): string | undefined {
  if (curve) return `Zero curve, ${counted(curve.length, 'pillar')}`
  if (forwards)
    return forwards.length > 0 ? counted(forwards.length, 'quoted forward') : 'Flat forward (a future)'
  return dividends?.length ? counted(dividends.length, 'dividend') : undefined
}
