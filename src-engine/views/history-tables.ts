import { TRADING_DAYS } from '../dates/day-count'
import { detectSpacing } from '../dates/spacing'
import type { Statistics } from '../protocol/market-review'
import type { Series } from '../schema/market-data'
import type { Table } from '../schema/results/section'
import { ifFilled, tableOf } from './tables'

export function seriesTable(series: Series[]): Table {
  return tableOf('Series', series, [
    ['Name', 'text', ({ name }) => name],
    ['Column', 'text', ({ column }) => column],
    ['Spacing', 'text', ({ dates }) => detectSpacing(dates).name],
    ['Values', 'integer', ({ dates }) => dates.length],
    ['From', 'text', ({ dates }) => dates[0]],
    ['First', 'number', ({ values }) => values[0]],
    ['To', 'text', ({ dates }) => dates.at(-1)],
    ['Last', 'number', ({ values }) => values.at(-1)],
  ])
}

const twoPlaces = (value: number | undefined): number | undefined => value && Math.round(100 * value) / 100

export function statisticsTable(rows: (Statistics & { name?: string })[]): Table {
  return tableOf('Statistics of log returns', rows, [
    ...ifFilled(rows, ['Name', 'text', ({ name }) => name]),
    [
      'Spacing',
      'text',
      ({ spacing }) =>
        spacing.perYear > TRADING_DAYS
          ? `${spacing.name}, ${Math.round(spacing.perYear)} a year`
          : spacing.name,
    ],
    ['Returns', 'integer', ({ returns }) => returns.length],
    ['Annual mean', 'percent', ({ mean }) => mean],
    ['Annual volatility', 'percent', ({ vol }) => vol],
    ['Skewness', 'number', ({ skewness }) => twoPlaces(skewness)],
    ['Excess kurtosis', 'number', ({ excessKurtosis }) => twoPlaces(excessKurtosis)],
    ['Worst', 'percent', ({ worst }) => worst?.value],
    ['Best', 'percent', ({ best }) => best?.value],
  ])
}
