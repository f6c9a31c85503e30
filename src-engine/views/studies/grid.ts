import { formatNumber } from '../../base/format'
import { TRADING_DAYS, type Time } from '../../dates/day-count'
import type { Chart, Table } from '../../schema/results/section'
import type { GridAxes, GridResult, GridStudy, PriceGrid } from '../../schema/studies/grid'
import type { SectionContent } from '../section'
import { estimateSeries, tableOf, type Column } from '../tables'

/** A date as it is, or years. A whole number of trading days under a year is also given in days. */
function maturityLabel(maturity: Time): string {
  if (typeof maturity === 'string') return maturity
  const days = maturity * TRADING_DAYS
  const isWhole = maturity < 1 && Math.abs(days - Math.round(days)) < 1e-6
  return `${formatNumber(maturity, 4)} y${isWhole ? ` (${Math.round(days)} d)` : ''}`
}

const strikeLabel = (strike: number | null): string =>
  strike === null ? 'Price' : `Strike ${formatNumber(strike)}`

function gridTable(title: string, cells: PriceGrid, { strikes, maturities }: GridAxes): Table {
  const columns = strikes.map((strike, j): Column<number> => [
    strikeLabel(strike),
    'estimate',
    (i) => cells[i][j],
  ])
  return tableOf(
    title,
    [...maturities.keys()],
    [['Maturity', 'text', (i) => maturityLabel(maturities[i])], ...columns],
  )
}

function gridChart(title: string, cells: PriceGrid, { strikes, maturities }: GridAxes, label: string): Chart {
  const y = { label, scale: 'linear' } as const
  const labels = maturities.map(maturityLabel)
  if (strikes.length === 1) {
    const series = [estimateSeries(label, 'line-points', labels, cells.flat())]
    return { type: 'plot', title, x: { label: 'Maturity', scale: 'category' }, y, series }
  }
  const series = labels.map((name, i) => estimateSeries(name, 'line-points', strikes.map(Number), cells[i]))
  return { type: 'plot', title, x: { label: 'Strike', scale: 'linear' }, y, series }
}

export function gridView(result: GridResult, { trade, models }: GridStudy): SectionContent {
  const { prices, difference, absoluteTolerance } = result
  const notes = [
    `One unit of ${trade} by ${result.method}, with 95% intervals. The strikes of a maturity share paths where the method allows.`,
  ]
  const tables = prices.map((cells, m) => gridTable(models[m], cells, result))
  const charts = [gridChart(models[0], prices[0], result, 'Price')]
  if (absoluteTolerance) {
    notes.push(
      `Auto stops on a cell at the relative tolerance, or at a half-width of ${formatNumber(absoluteTolerance)}.`,
    )
  }
  if (difference) {
    const title = `${models[0]} less ${models[1]}`
    notes.push(
      'The second model draws on the next seed, so the two errors are independent and add in quadrature. A difference inside its interval may be noise.',
    )
    tables.push(gridTable(title, difference, result))
    charts.push(gridChart(title, difference, result, 'Difference'))
  }
  return { notes: [...notes, ...result.maturityNotes], tables, charts }
}
