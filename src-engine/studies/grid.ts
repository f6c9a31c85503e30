import { unique } from '../base/collections'
import { attempt, InputError } from '../base/errors'
import { independentDifference } from '../base/estimate'
import { formatNumber } from '../base/format'
import { warning } from '../base/warnings'
import { parseAnalysis } from '../schema/parse'
import { maturityNotes, withMaturity } from '../schema/products/maturity'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPriced } from '../schema/results/row'
import { rowWarnings } from '../schema/results/warnings'
import type { GridAxes, GridResult, GridStudy, PriceGrid } from '../schema/studies/grid'
import {
  AUTO,
  findByName,
  methodOrAuto,
  priceTrades,
  selectByName,
  WITHOUT_STEP_BIAS,
  type StudyContext,
} from './context'
import { mapWithProgress, progressRange } from './progress'

/** The trade at each maturity and strike, checked as the analysis's own trades are. */
function gridTrades(context: StudyContext, trade: Trade, { strikes, maturities }: GridAxes): Trade[] {
  const cells = maturities.flatMap((maturity) =>
    strikes.map((strike) => ({
      ...withMaturity(trade, maturity, context.market),
      name: [
        `maturity ${typeof maturity === 'string' ? maturity : formatNumber(maturity)}`,
        ...(strike === null ? [] : [`strike ${strike}`]),
      ].join(', '),
      strike: strike ?? undefined,
    })),
  )
  const { version, market } = context.analysis
  return parseAnalysis({ version, market, models: [], trades: cells }).trades
}

function gridDifference(first: PriceGrid, second: PriceGrid): PriceGrid {
  return first.map((line, i) =>
    line.map((price, j) => {
      const other = second[i][j]
      return price && other && independentDifference(price, other)
    }),
  )
}

/**
 * The half-width that is enough in any cell: the analysis's absolute tolerance, or else its relative tolerance times
 * the trade's own price. A relative tolerance alone would keep `auto` for minutes on cells far out of the money.
 */
async function cellTolerance(context: StudyContext, model: ResolvedModel, trade: Trade): Promise<number> {
  const { tolerance, absoluteTolerance } = context.analysis.settings
  if (absoluteTolerance !== undefined) return absoluteTolerance
  const [row] = await priceTrades(
    progressRange(context, 0, 0),
    { model, trades: [trade], method: AUTO, autoPaths: 1 },
    WITHOUT_STEP_BIAS,
  )
  return isPriced(row) ? Number((tolerance * Math.abs(row.price.value)).toPrecision(2)) : 0
}

/** Prices by strike and maturity under one or two models, with their difference: Table 12 of Teng and Zhao. */
export async function runGrid(study: GridStudy, context: StudyContext): Promise<GridResult> {
  const trade = findByName(context.analysis.trades, study.trade)
  const method = methodOrAuto(context, study.method)
  const models = selectByName(context.models, study.models)
  const axes = {
    strikes: study.strikes ? unique(study.strikes).sort((a, b) => a - b) : [trade.strike ?? null],
    maturities: unique(study.maturities ?? [trade.maturity ?? 0]),
  }
  // A trade that has matured since the study was set up does not stop the run.
  const refused = attempt(() => axes.maturities.map((time) => withMaturity(trade, time, context.market)))
  if (refused instanceof InputError) {
    const prices = models.map(() => axes.maturities.map(() => axes.strikes.map(() => null)))
    const warnings = [warning('invalid-value', refused.message)]
    return { ...axes, method: method.name, prices, maturityNotes: [], warnings }
  }
  const trades = gridTrades(context, trade, axes)
  const { seed } = context.analysis.settings
  const absoluteTolerance =
    method.estimator === 'auto' ? await cellTolerance(context, models[0], trade) : undefined
  const byModel = await mapWithProgress(
    context,
    models,
    (model) => ({ label: `Pricing the grid under ${model.name}` }),
    (model, step) =>
      priceTrades(step, { model, trades, method }, { absoluteTolerance, seed: seed + models.indexOf(model) }),
  )

  const width = axes.strikes.length
  const prices = byModel.map((rows): PriceGrid => {
    const cells = rows.map((row) => (isPriced(row) ? row.price : null))
    return axes.maturities.map((_, i) => cells.slice(i * width, (i + 1) * width))
  })
  return {
    ...axes,
    method: method.name,
    prices,
    difference: prices.length === 2 ? gridDifference(prices[0], prices[1]) : undefined,
    absoluteTolerance,
    maturityNotes: study.maturities ? maturityNotes(trade, context.market) : [],
    warnings: rowWarnings(byModel.flat(), (row) => `${row.model} at ${row.trade}`),
  }
}
