import type { FieldPath } from '../../../src-engine/base/errors'
import type { ForwardStatus } from '../../../src-engine/protocol/market-review'
import type { Asset } from '../../../src-engine/schema/market'
import type { ForwardPillar } from '../../../src-engine/schema/pillars'
import { eventLabel } from '../../../src-engine/views/terms'
import { useAnalysisStore } from '../../stores/analysis'
import { valueAt } from '../../stores/immutable'
import type { FieldProblem } from '../../stores/problems'
import { DATE_ENTRIES } from '../../ui/notations'
import { announceDropped } from './dropped'
import { changeForwardKind, type ForwardKind } from './forward-kinds'

/** The forwards in use, to be typed over: the chain's on their expiries, or else the one at a year. */
function forwardsInUse({ curve }: ForwardStatus, date: string | undefined): ForwardPillar[] | undefined {
  const rounded = (price: number): number => Number(price.toPrecision(8))
  if (!curve?.quoted.length)
    return curve?.terms
      .filter(({ time }) => time === 1)
      .map(({ time, price }) => ({ time, price: rounded(price) }))
  return curve.quoted.map(({ time, price }) => ({
    time: DATE_ENTRIES.read(eventLabel(time, curve.quoted, date)) ?? time,
    price: rounded(price),
  }))
}

/** Changes where the forward curve of the asset at `path` comes from, as one undo step, and says what that drops. */
export function setForwardKind(path: FieldPath, kind: ForwardKind, found?: ForwardStatus): FieldProblem[] {
  const store = useAnalysisStore()
  const { name } = valueAt(store.analysis, path) as Asset
  const forwards = found && forwardsInUse(found, store.analysis.market.date)
  if (kind === 'forwards' && !forwards)
    return [
      {
        path,
        message:
          'Typed forwards start from the forward curve in use, so that must be sound first: give the spot, and mend any error.',
      },
    ]
  let dropped: string[] = []
  const refused = store.edit(`Change the forward of ${name}`, (draft) => {
    dropped = changeForwardKind(valueAt(draft, path) as Asset, kind, forwards)
  })
  if (refused.length === 0) announceDropped(name, dropped)
  return refused
}
