import { scaled } from '../../base/estimate'
import { isBlank, missingIn, partialTotals, type TradePnl } from '../../schema/results/scenarios'
import { LADDER_SHIFT, type LadderResult, type LadderStudy } from '../../schema/studies/ladder'
import type { SectionContent } from '../section'
import { estimateSeries, ifFilled, tableOf, type Column } from '../tables'
import { lacksColumn, partialLabel, partialTitle } from '../totals'
import { pnlFigures, pnlTitle, SHIFT_AXES, shiftNotes } from './parallel-shifts'

export function ladderView(result: LadderResult, study: LadderStudy): SectionContent {
  const { pnl, shifts } = result
  const kind = LADDER_SHIFT[study.type]
  const { label, percent, tick } = SHIFT_AXES[kind]
  const title = pnlTitle(pnl)
  const partial = partialTotals(pnl)
  const lines = shifts.map((shift, i) => ({ shift, i, total: pnl.book[i] }))
  const totals = tableOf(title, lines, [
    [label, 'text', ({ shift }) => tick(shift)],
    ['Profit and loss', 'estimate', ({ total }) => total],
    ...lacksColumn(lines, ({ i }) => (pnl.trades.length > 1 ? missingIn(pnl, i) : [])),
    ...ifFilled(lines, [partialLabel(partial?.without ?? []), 'estimate', ({ i }) => partial?.totals[i]]),
  ])
  const byTrade = tableOf('Profit and loss by trade', pnl.trades, [
    ['Trade', 'text', ({ trade }) => trade],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ...shifts.map((shift, i): Column<TradePnl> => [
      tick(shift),
      'estimate',
      ({ quantity, unitPnl }) => unitPnl[i] && scaled(unitPnl[i], quantity),
    ]),
  ])
  const isPartialAlone = partial && isBlank(pnl)
  const series = [
    ...(isPartialAlone ? [] : [estimateSeries('Profit and loss', 'line-points', shifts, pnl.book)]),
    ...(partial ? [estimateSeries(partialLabel(partial.without), 'dashed', shifts, partial.totals)] : []),
  ]
  return {
    notes: shiftNotes(result, study.model, [kind]),
    tables: pnl.trades.length > 1 ? [totals, byTrade] : [totals],
    figures: { shifts, ...pnlFigures(result, (byShift) => byShift) },
    charts: [
      {
        type: 'plot',
        title: isPartialAlone ? partialTitle(title, partial.without) : title,
        x: { label, scale: 'linear', percent },
        y: { label: 'Profit and loss', scale: 'linear' },
        series,
      },
    ],
  }
}
