import { unique } from '../../base/collections'
import { isBlank, missingIn, partialTotals, type ScenarioMatrix } from '../../schema/results/scenarios'
import type { Chart, Table } from '../../schema/results/section'
import type { HeatMapResult, HeatMapStudy } from '../../schema/studies/heat-map'
import type { SectionContent } from '../section'
import { tableOf, type Column } from '../tables'
import { lacksColumn, partialTitle } from '../totals'
import { pnlFigures, pnlTitle, SHIFT_AXES, shiftNotes } from './parallel-shifts'

type Totals = ScenarioMatrix['book']

export function heatMapView(result: HeatMapResult, study: HeatMapStudy): SectionContent {
  const { pnl, spotShifts, volShifts } = result
  const spotTicks = spotShifts.map(SHIFT_AXES.spot.tick)
  const lines = volShifts.map((vol, i) => ({
    tick: SHIFT_AXES.vol.tick(vol),
    scenarios: spotShifts.map((_, j) => i * spotShifts.length + j),
  }))
  type Line = (typeof lines)[number]

  const table = (title: string, totals: Totals, more: Column<Line>[] = []): Table =>
    tableOf(title, lines, [
      ['Volatility', 'text', ({ tick }) => tick],
      ...spotTicks.map((tick, j): Column<Line> => [
        `Spot ${tick}`,
        'estimate',
        ({ scenarios }) => totals[scenarios[j]],
      ]),
      ...more,
    ])
  const chart = (title: string, totals: Totals): Chart => ({
    type: 'heat-map',
    title,
    x: { label: SHIFT_AXES.spot.label, ticks: spotTicks },
    y: { label: SHIFT_AXES.vol.label, ticks: lines.map(({ tick }) => tick) },
    values: lines.map(({ scenarios }) => scenarios.map((i) => totals[i]?.value ?? null)),
  })

  const title = pnlTitle(pnl)
  const lacks = lacksColumn(lines, ({ scenarios }) =>
    pnl.trades.length > 1 ? unique(scenarios.flatMap((i) => missingIn(pnl, i))) : [],
  )
  const content = {
    notes: shiftNotes(result, study.model, ['spot', 'vol']),
    tables: [table(title, pnl.book, lacks)],
    charts: [chart(title, pnl.book)],
    figures: {
      spotShifts,
      volShifts,
      ...pnlFigures(result, (totals) => lines.map(({ scenarios }) => scenarios.map((i) => totals[i]))),
    },
  }
  const partial = partialTotals(pnl)
  if (!partial) return content
  const restTitle = partialTitle(title, partial.without)
  return {
    ...content,
    tables: [...content.tables, table(restTitle, partial.totals)],
    charts: [...(isBlank(pnl) ? [] : content.charts), chart(restTitle, partial.totals)],
  }
}
