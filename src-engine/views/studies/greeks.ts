import type { GreeksResult, GreeksStudy } from '../../schema/studies/greeks'
import { bookGreeksView } from '../greeks'
import type { SectionContent } from '../section'

export function greeksView(result: GreeksResult, study: GreeksStudy): SectionContent {
  const content = bookGreeksView(result.greeks, result)
  const { total, partial, trades } = result.greeks
  return {
    ...content,
    notes: [`Under ${study.model} by ${result.method}.`, ...content.notes],
    figures: {
      ...total,
      trades: Object.fromEntries(trades.map(({ trade, ...position }) => [trade, position])),
      ...(partial && { partial: { without: partial.without, ...partial.total } }),
    },
  }
}
