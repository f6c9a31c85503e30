import type { HeatMapResult, HeatMapStudy } from '../../schema/studies/heat-map'
import type { SectionContent } from '../section'
import { tableOf, type Column } from '../tables'
import { pnlTitle, SHIFT_AXES, shiftNotes } from './parallel-shifts'

export function heatMapView(result: HeatMapResult, study: HeatMapStudy): SectionContent {
  const { pnl, spotShifts, volShifts } = result
  const title = pnlTitle(pnl)
  const spotTicks = spotShifts.map(SHIFT_AXES.spot.tick)
  const lines = volShifts.map((vol, i) => ({
    tick: SHIFT_AXES.vol.tick(vol),
    totals: pnl.book.slice(i * spotShifts.length, (i + 1) * spotShifts.length),
  }))
  return {
    notes: shiftNotes(result, study.model, ['spot', 'vol']),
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
        x: { label: SHIFT_AXES.spot.label, ticks: spotTicks },
        y: { label: SHIFT_AXES.vol.label, ticks: lines.map(({ tick }) => tick) },
        values: lines.map(({ totals }) => totals.map((total) => total?.value ?? null)),
      },
    ],
  }
}
