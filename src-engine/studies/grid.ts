import { unique } from '../base/collections'
import { independentDifference, type Estimate } from '../base/estimate'
import { formatNumber } from '../base/format'
import { TRADING_DAYS, type Time } from '../dates/day-count'
import { parseAnalysis } from '../schema/parse'
import type { Trade } from '../schema/products/registry'
import { maturityNotes, withMaturity } from '../schema/products/terms'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPriced } from '../schema/results/row'
import type { Chart, Table } from '../schema/results/section'
import type { StudyOf } from '../schema/studies/registry'
import { estimateSeries, tableOf, type Column } from '../views/tables'
import { rowWarnings } from '../views/warnings'
import { NOISE_ONLY } from './candidates'
import {
  AUTO,
  chosen,
  inTurn,
  methodOrAuto,
  named,
  part,
  priceTrades,
  type Findings,
  type Job,
} from './context'

/** One figure for each maturity, then each strike. */
interface Sheet {
  title: string
  cells: (Estimate | null)[][]
}

interface Axes {
  /** A trade without a strike has one column, with none. */
  strikes: (number | undefined)[]
  maturities: Time[]
}

/** A date as it is, and a time that is a whole number of trading days, under a year, as that number. */
function maturityLabel(maturity: Time): string {
  if (typeof maturity === 'string') return maturity
  const days = maturity * TRADING_DAYS
  const isWhole = maturity < 1 && Math.abs(days - Math.round(days)) < 1e-6
  return `${formatNumber(maturity, 4)} y${isWhole ? ` (${Math.round(days)} d)` : ''}`
}

const strikeLabel = (strike: number | undefined): string =>
  strike === undefined ? 'Price' : `Strike ${formatNumber(strike)}`

/** The trade at each maturity and strike, checked as the analysis's own trades are. */
function gridTrades(job: Job, trade: Trade, { strikes, maturities }: Axes): Trade[] {
  const cells = maturities.flatMap((maturity) =>
    strikes.map((strike) => ({
      ...withMaturity(trade, maturity, job.market.date),
      name: [
        `maturity ${typeof maturity === 'string' ? maturity : formatNumber(maturity)}`,
        ...(strike === undefined ? [] : [`strike ${strike}`]),
      ].join(', '),
      strike,
    })),
  )
  const { version, market } = job.analysis
  return parseAnalysis({ version, market, models: [], trades: cells }).trades
}

function sheetTable({ title, cells }: Sheet, { strikes, maturities }: Axes): Table {
  const lines = maturities.map((maturity, i) => ({ maturity, figures: cells[i] }))
  type Line = (typeof lines)[number]
  return tableOf(title, lines, [
    ['Maturity', 'text', ({ maturity }) => maturityLabel(maturity)],
    ...strikes.map((strike, j): Column<Line> => [
      strikeLabel(strike),
      'estimate',
      ({ figures }) => figures[j],
    ]),
  ])
}

function sheetChart({ title, cells }: Sheet, { strikes, maturities }: Axes, label: string): Chart {
  const y = { label, scale: 'linear' } as const
  const labels = maturities.map(maturityLabel)
  if (strikes.length === 1) {
    const series = [estimateSeries(label, 'line-points', labels, cells.flat())]
    return { type: 'plot', title, x: { label: 'Maturity', scale: 'category' }, y, series }
  }
  const series = labels.map((name, i) => estimateSeries(name, 'line-points', strikes.map(Number), cells[i]))
  return { type: 'plot', title, x: { label: 'Strike', scale: 'linear' }, y, series }
}

function differenceOf(first: Sheet, second: Sheet): Sheet {
  const cells = first.cells.map((line, i) =>
    line.map((price, j) => {
      const other = second.cells[i][j]
      return price && other && independentDifference(price, other)
    }),
  )
  return { title: `${first.title} less ${second.title}`, cells }
}

/**
 * The half-width that is good enough in any cell: the analysis's absolute tolerance, or else what its relative one
 * allows the trade itself. Without it, auto would spend minutes on the digits of cells that are worth next to nothing.
 */
async function cellTolerance(job: Job, model: ResolvedModel, trade: Trade): Promise<number> {
  const { tolerance, absoluteTolerance } = job.analysis.settings
  if (absoluteTolerance !== undefined) return absoluteTolerance
  const [row] = await priceTrades(
    part(job, 0, 0),
    { model, trades: [trade], method: AUTO, autoPaths: 1 },
    NOISE_ONLY,
  )
  return isPriced(row) ? Number((tolerance * Math.abs(row.price.value)).toPrecision(2)) : 0
}

/** Prices by strike and maturity under one or two models, with their difference: Table 12 of Teng and Zhao. */
export async function grid(study: StudyOf<'grid'>, job: Job): Promise<Findings> {
  const trade = named(job.analysis.trades, study.trade)
  const method = methodOrAuto(job, study.method)
  const models = chosen(job.models, study.models)
  const axes = {
    strikes: study.strikes ? unique(study.strikes).sort((a, b) => a - b) : [trade.strike],
    maturities: unique(study.maturities ?? [trade.maturity]),
  }
  const trades = gridTrades(job, trade, axes)
  const { seed } = job.analysis.settings
  const absoluteTolerance =
    method.estimator === 'auto' ? await cellTolerance(job, models[0], trade) : undefined
  const byModel = await inTurn(
    job,
    models,
    (model) => ({ label: `Pricing the grid under ${model.name}` }),
    (model, step) =>
      priceTrades(step, { model, trades, method }, { absoluteTolerance, seed: seed + models.indexOf(model) }),
  )

  const width = axes.strikes.length
  const sheets = byModel.map((rows, m): Sheet => {
    const prices = rows.map((row) => (isPriced(row) ? row.price : null))
    return {
      title: models[m].name,
      cells: axes.maturities.map((_, i) => prices.slice(i * width, (i + 1) * width)),
    }
  })
  const differences = sheets.length === 2 ? [differenceOf(sheets[0], sheets[1])] : []
  return {
    notes: [
      `One unit of ${trade.name} by ${method.name}, with 95% intervals. The strikes of a maturity share paths where the method allows.`,
      ...(absoluteTolerance
        ? [
            `Auto stops on a cell at the relative tolerance, or at a half-width of ${formatNumber(absoluteTolerance)}.`,
          ]
        : []),
      ...differences.map(
        () =>
          'The second model draws on the next seed, so the two errors are independent and add in quadrature. A difference inside its interval may be noise.',
      ),
      ...(study.maturities ? maturityNotes(trade, job.market.date) : []),
    ],
    warnings: rowWarnings(byModel.flat(), (row) => `${row.model} at ${row.trade}`),
    tables: [...sheets, ...differences].map((sheet) => sheetTable(sheet, axes)),
    charts: [
      ...sheets.slice(0, 1).map((sheet) => sheetChart(sheet, axes, 'Price')),
      ...differences.map((sheet) => sheetChart(sheet, axes, 'Difference')),
    ],
  }
}
