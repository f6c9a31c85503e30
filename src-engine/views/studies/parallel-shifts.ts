// What the views of the ladders and the heat map share.
import { BOOK_ERROR_NOTE, scaled, type Estimate } from '../../base/estimate'
import { formatNumber } from '../../base/format'
import { MODELS } from '../../schema/models/registry'
import { partialTotals, type ScenarioMatrix } from '../../schema/results/scenarios'
import { abbreviatedList } from '../../schema/results/warnings'
import type { ScenarioStudyResult } from '../../schema/studies/book'
import type { ShiftKind } from '../../schema/studies/ladder'
import { LACKS_NOTE } from '../totals'

const withSign = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(value)}`

export const SHIFT_AXES: Record<
  ShiftKind,
  { label: string; percent: boolean; tick: (shift: number) => string }
> = {
  spot: { label: 'Change in spot', percent: true, tick: (shift) => `${withSign(100 * shift)}%` },
  vol: { label: 'Change in volatility', percent: true, tick: (shift) => `${withSign(100 * shift)} pts` },
  correlation: { label: 'Change in correlation', percent: false, tick: withSign },
}

export const pnlTitle = ({ trades }: ScenarioMatrix): string =>
  `Profit and loss of ${trades.length === 1 ? trades[0].trade : 'the book'}`

export function shiftNotes(result: ScenarioStudyResult, model: string, kinds: ShiftKind[]): string[] {
  const notes = [
    `The change in value from today's, in ${result.currency ?? 'domestic currency'}, under ${model} by ${result.method}, with quantities and 95% intervals. Each scenario is priced in full on the same random numbers as today's price.`,
    kinds.includes('correlation')
      ? 'The shift is added to every correlation between two factors.'
      : `What moves, all together: ${abbreviatedList(result.shiftedFactors)}. An agreed exchange rate stays as it is.`,
  ]
  if (kinds.includes('vol')) {
    notes.push(
      `A point is 0.01 of annual volatility, moved as vega moves it. ${MODELS[result.modelType].vegaMeaning}`,
    )
  }
  const { trades, book } = result.pnl
  return trades.length > 1 ? [...notes, BOOK_ERROR_NOTE, ...(book.includes(null) ? [LACKS_NOTE] : [])] : notes
}

/** Profit and loss with quantities, as `arrange` lays out the scenarios. Null where a trade has no price. */
export function pnlFigures<T>(
  { pnl, shiftedFactors }: ScenarioStudyResult,
  arrange: (byScenario: (Estimate | null)[]) => T,
): Record<string, unknown> {
  const partial = partialTotals(pnl)
  const byTrade = pnl.trades.map(({ trade, quantity, unitPnl }) => [
    trade,
    arrange(unitPnl.map((unit) => unit && scaled(unit, quantity))),
  ])
  return {
    factors: shiftedFactors,
    pnl: arrange(pnl.book),
    trades: Object.fromEntries(byTrade),
    ...(partial && { partial: { without: partial.without, pnl: arrange(partial.totals) } }),
  }
}
