import type { IsoDate } from '../dates/date'
import type { RateCurve } from '../protocol/curve-review'
import type { Chart, Table } from '../schema/results/section'
import { tableOf } from './tables'
import { termLabel } from './terms'

export const RATE_CURVE_NOTE =
  'Zero and forward rates are continuously compounded. The forward rate is constant between pillars, and the last one continues beyond them.'

/** `owner` is a currency's name, or "Domestic". */
export function rateCurveChart(owner: string, { pillars, line }: RateCurve): Chart {
  return {
    type: 'plot',
    title: `${owner} zero and forward rates`,
    x: { label: 'Years', scale: 'linear' },
    y: { label: 'Rate', scale: 'linear', percent: true },
    series: [
      { name: 'Zero rate', mark: 'line', x: line.map(({ time }) => time), y: line.map(({ zero }) => zero) },
      {
        name: 'Forward rate',
        mark: 'dashed',
        x: pillars.flatMap(({ time }, i) => [pillars[i - 1]?.time ?? 0, time]),
        y: pillars.flatMap(({ forward }) => [forward, forward]),
      },
      {
        name: 'Pillars',
        mark: 'points',
        x: pillars.map(({ time }) => time),
        y: pillars.map(({ zero }) => zero),
      },
    ],
  }
}

export function rateCurveTable(owner: string, { pillars }: RateCurve, date?: IsoDate): Table {
  return tableOf(`${owner} curve`, pillars, [
    ['Term', 'text', ({ time }) => termLabel(time, date)],
    ['Zero rate', 'percent', ({ zero }) => zero],
    ['Forward rate', 'percent', ({ forward }) => forward],
    ['Discount factor', 'number', ({ discount }) => discount],
  ])
}
