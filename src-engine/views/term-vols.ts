// Volatilities by term, in a phrase, a table and a chart.
import { formatNumber } from '../base/format'
import { counted, percent } from '../base/wording'
import { tenorOf } from '../dates/tenor'
import type { VolPillar } from '../schema/pillars'
import type { Chart, Table } from '../schema/results/section'
import { tableOf } from './tables'

/** Each factor's pillars, with their times in years. */
export type TermVols = [factor: string, pillars: { time: number; vol: number }[]][]

/** "3m", "28d", "1.5y", or the date. */
function termLabel(time: VolPillar['time']): string {
  if (typeof time === 'string') return time
  const tenor = time < 1 ? tenorOf(time) : undefined
  return tenor ?? `${formatNumber(time, 3)}y`
}

/** "18.00% at 3m to 22.00% at 2y, 4 terms". */
export function describeTermVols(pillars: readonly VolPillar[]): string {
  const [first, last] = [pillars[0], pillars[pillars.length - 1]].map(
    ({ time, vol }) => `${percent(vol)} at ${termLabel(time)}`,
  )
  return pillars.length === 1 ? first : `${first} to ${last}, ${counted(pillars.length, 'term')}`
}

export function termVolTable(vols: TermVols): Table {
  const rows = vols.flatMap(([factor, pillars]) =>
    pillars.map(({ time, vol }, i) => {
      const before = pillars[i - 1] ?? { time: 0, vol: 0 }
      const forwardVariance = (vol ** 2 * time - before.vol ** 2 * before.time) / (time - before.time)
      return { factor, time, vol, forwardVol: Math.sqrt(Math.max(0, forwardVariance)) }
    }),
  )
  return tableOf('Volatility by term', rows, [
    ['Factor', 'text', ({ factor }) => factor],
    ['Term', 'text', ({ time }) => termLabel(time)],
    ['Years', 'number', ({ time }) => Number(time.toFixed(4))],
    ['At the money', 'percent', ({ vol }) => vol],
    ['Forward volatility', 'percent', ({ forwardVol }) => forwardVol],
  ])
}

export function termVolChart(vols: TermVols): Chart {
  return {
    type: 'plot',
    title: vols.length === 1 ? `Volatility of ${vols[0][0]} by term` : 'Volatility by term',
    x: { label: 'Years', scale: 'linear' },
    y: { label: 'At-the-money volatility', scale: 'linear', percent: true },
    series: vols.map(([name, pillars]) => ({
      name,
      mark: 'line-points',
      x: pillars.map(({ time }) => time),
      y: pillars.map(({ vol }) => vol),
    })),
  }
}
