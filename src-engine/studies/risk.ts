import { unique } from '../base/collections'
import { InputError } from '../base/errors'
import { scaled } from '../base/estimate'
import type { StudyOf } from '../schema/studies/registry'
import { greeksSection } from '../views/greeks'
import { estimateSeries, tableOf, type Column } from '../views/tables'
import { rowWarnings } from '../views/warnings'
import { chosen, methodOrAuto, named, priceTrades, type Findings, type Job } from './context'
import { runScenarios, SHIFT_LABELS, type Outcome } from './scenarios'

const LADDERS = {
  'spot-ladder': { moves: 'spot', label: 'Change in spot', percent: true },
  'vol-ladder': { moves: 'vol', label: 'Change in volatility', percent: true },
  'correlation-ladder': { moves: 'correlation', label: 'Change in correlation', percent: false },
} as const

const rising = (shifts: number[]): number[] => unique(shifts).sort((a, b) => a - b)

const subjectOf = ({ trades }: Outcome): string => (trades.length === 1 ? trades[0].trade.name : 'the book')

export async function greeks(study: StudyOf<'greeks'>, job: Job): Promise<Findings> {
  const trades = chosen(job.analysis.trades, study.trades)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to price.`)
  const model = named(job.models, study.model)
  const method = methodOrAuto(job, study.method)
  const rows = await priceTrades(job, { model, trades, method }, { greeks: true })
  const exhibit = greeksSection({ trades, market: job.market, modelType: model.type }, rows)
  return {
    ...exhibit,
    notes: [`Under ${model.name} by ${method.name}.`, ...exhibit.notes],
    warnings: rowWarnings(rows, (row) => row.trade),
  }
}

/** Profit and loss as spots, volatilities or correlations move, for the book and for each of its trades. */
export async function ladder(study: StudyOf<keyof typeof LADDERS>, job: Job): Promise<Findings> {
  const { moves, label, percent } = LADDERS[study.type]
  const shifts = rising(study.shifts)
  const outcome = await runScenarios(
    study,
    shifts.map((shift) => ({ [moves]: shift })),
    job,
  )
  const { book, trades, notes, warnings } = outcome
  const title = `Profit and loss of ${subjectOf(outcome)}`
  const rungs = shifts.map((shift, i) => ({ name: SHIFT_LABELS[moves](shift), total: book[i] }))
  const totals = tableOf(title, rungs, [
    [label, 'text', ({ name }) => name],
    ['Profit and loss', 'estimate', ({ total }) => total],
  ])
  const byTrade = tableOf('Profit and loss by trade', trades, [
    ['Trade', 'text', ({ trade }) => trade.name],
    ['Quantity', 'number', ({ trade }) => trade.quantity],
    ...rungs.map(({ name }, i): Column<Outcome['trades'][number]> => [
      name,
      'estimate',
      ({ trade, changes }) => changes[i] && scaled(changes[i], trade.quantity),
    ]),
  ])
  return {
    notes,
    warnings,
    tables: trades.length > 1 ? [totals, byTrade] : [totals],
    charts: [
      {
        type: 'plot',
        title,
        x: { label, scale: 'linear', percent },
        y: { label: 'Profit and loss', scale: 'linear' },
        series: [estimateSeries('Profit and loss', 'line-points', shifts, book)],
      },
    ],
  }
}

/** Profit and loss as spots and volatilities move together. */
export async function heatMap(study: StudyOf<'heat-map'>, job: Job): Promise<Findings> {
  const [spots, vols] = [rising(study.spotShifts), rising(study.volShifts)]
  const outcome = await runScenarios(
    study,
    vols.flatMap((vol) => spots.map((spot) => ({ spot, vol }))),
    job,
  )
  const title = `Profit and loss of ${subjectOf(outcome)}`
  const spotTicks = spots.map(SHIFT_LABELS.spot)
  const lines = vols.map((vol, i) => ({
    tick: SHIFT_LABELS.vol(vol),
    totals: outcome.book.slice(i * spots.length, (i + 1) * spots.length),
  }))
  return {
    notes: outcome.notes,
    warnings: outcome.warnings,
    tables: [
      tableOf(title, lines, [
        ['Volatility', 'text', ({ tick }) => tick],
        ...spotTicks.map((tick, j): Column<(typeof lines)[number]> => [
          `Spot ${tick}`,
          'estimate',
          ({ totals }) => totals[j],
        ]),
      ]),
    ],
    charts: [
      {
        type: 'heat-map',
        title,
        x: { label: LADDERS['spot-ladder'].label, ticks: spotTicks },
        y: { label: LADDERS['vol-ladder'].label, ticks: lines.map(({ tick }) => tick) },
        values: lines.map(({ totals }) => totals.map((total) => total?.value ?? null)),
      },
    ],
  }
}
