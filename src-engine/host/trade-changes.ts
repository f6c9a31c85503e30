// The difference between a trade's life on two valuation dates.
import type { IsoDate } from '../dates/date'
import type { TradeChange } from '../protocol/roll-review'
import type { TimelineEvent, TradeLife } from '../schema/results/life-cycle'

/** Amounts within this share of each other are the same. */
const SAME_AMOUNT = 1e-9

export interface Position {
  life: TradeLife
  quantity: number
}

const hasHappened = ({ time, years, closes, outcome }: TimelineEvent): boolean =>
  typeof time === 'string' && years <= 0 && (closes !== undefined || outcome !== undefined)

const keyOf = ({ kind, time, outcome }: TimelineEvent): string => `${kind} ${time} ${outcome}`

type Change = Omit<TradeChange, 'trade' | 'status' | 'isPerformance'>

function eventChanges(events: TimelineEvent[], quantity: number): Change[] {
  const fixings = events.filter(({ kind }) => kind === 'fixing')
  return events.flatMap((event): Change[] => {
    const { kind, time, level, outcome, pays } = event
    const date = time as IsoDate
    if (event === fixings.at(-1)) return [{ date, what: 'fixing', level, count: fixings.length }]
    const what = outcome ?? (kind === 'initial' ? kind : undefined)
    const payment = typeof pays?.time === 'string' && pays.time > date ? pays.time : undefined
    return what ? [{ date, what, level, amount: pays && pays.amount * quantity, payment }] : []
  })
}

/** Payments that were already made, and that the new closes make different. */
function repayments(before: TradeLife, { life, quantity }: Position, until: IsoDate): Change[] {
  if (!before.paid || !life.paid) return []
  const [old, fresh] = [before.paid, life.paid].map(
    (list) => new Map(list.map(({ date, amount }) => [date, amount])),
  )
  return [...new Set([...old.keys(), ...fresh.keys()])].flatMap((date): Change[] => {
    const [was, is] = [old.get(date) ?? 0, fresh.get(date) ?? 0]
    if (date >= until || Math.abs(was - is) <= SAME_AMOUNT * Math.abs(was)) return []
    return [{ date, what: 'repaid', amount: is * quantity, amountBefore: was * quantity }]
  })
}

/**
 * What has happened to a position by `to` that had not by `from`. `before` is absent for a trade that is new, and
 * `hasSameTerms` says whether its past amounts can be compared.
 */
export function tradeChanges(
  before: TradeLife | undefined,
  after: Position,
  { from, to, hasSameTerms }: { from: IsoDate; to: IsoDate; hasSameTerms: boolean },
): TradeChange[] {
  const { life, quantity } = after
  const known = before && !before.problem ? new Set(before.events.filter(hasHappened).map(keyOf)) : undefined
  const events = life.events.filter(
    (event) => hasHappened(event) && (known ? !known.has(keyOf(event)) : (event.time as IsoDate) > from),
  )
  const listed = new Set(events.map(({ pays }) => pays?.time))
  const changes = [
    ...(before && hasSameTerms ? repayments(before, after, from < to ? from : to) : []),
    ...(life.paid ?? [])
      .filter(({ date }) => date >= from && !listed.has(date))
      .map(({ date, amount }): Change => ({ date, what: 'paid', amount: amount * quantity })),
    ...eventChanges(events, quantity),
  ]
  const isSilent = changes.length === 0 && before?.status && life.status && before.status !== life.status
  if (isSilent) changes.push({ what: life.status === 'matured' && !life.paid ? 'matured-unknown' : 'status' })
  return changes.map((change) => ({
    ...change,
    trade: life.trade,
    status: life.status,
    isPerformance: life.isPerformance,
  }))
}
