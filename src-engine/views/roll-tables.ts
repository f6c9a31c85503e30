import { formatNumber } from '../base/format'
import { counted, percent } from '../base/wording'
import type { TradeChange } from '../protocol/roll-review'
import type { Table } from '../schema/results/section'
import type { Revision } from '../schema/roll/update'
import { statusLabel } from './life-cycle'

const EVENT_WORDS: Record<TradeChange['what'], string> = {
  initial: 'Initial levels fixed',
  fixing: 'Fixing',
  coupon: 'Coupon',
  'coupon-missed': 'Coupon missed',
  'knocked-in': 'Knock-in',
  'knocked-out': 'Knock-out',
  called: 'Called',
  matured: 'Expiry',
  'matured-unknown': 'Expiry, for an unknown amount',
  paid: 'Payment',
  repaid: 'A past payment changes',
  status: 'Its status changes',
}

function describeChange({
  what,
  count = 1,
  level,
  isPerformance,
  amountBefore,
  payment,
}: TradeChange): string {
  return [
    count > 1 ? `${counted(count, 'fixing')}${level === undefined ? '' : ', the last'}` : EVENT_WORDS[what],
    level === undefined ? '' : ` at ${isPerformance ? percent(level) : formatNumber(level)}`,
    amountBefore === undefined ? '' : ` from ${formatNumber(amountBefore)}`,
    payment ? `, paid on ${payment}` : '',
  ].join('')
}

export function changesTable(changes: TradeChange[], currency: string | undefined): Table {
  return {
    title: 'What happens to the trades',
    columns: [
      { label: 'Date', format: 'text' },
      { label: 'Trade', format: 'text' },
      { label: 'Event', format: 'text' },
      { label: currency ? `Amount (${currency})` : 'Amount', format: 'number' },
      { label: 'Status after the roll', format: 'text' },
    ],
    rows: changes.map((change) => [
      change.date ?? null,
      change.trade,
      describeChange(change),
      change.amount ?? null,
      change.status ? statusLabel(change.status) : null,
    ]),
  }
}

/** The latest first, since those are the likeliest to have been fixed on. */
export function revisionTable(owner: string, revised: Revision[]): Table {
  return {
    title: `Revised rows of ${owner}`,
    columns: [
      { label: 'Date', format: 'text' },
      { label: 'Was', format: 'number' },
      { label: 'In the file', format: 'number' },
    ],
    rows: revised
      .map(({ date, label, held, newer }) => [label ? `${date}, ${label}` : date, held, newer])
      .reverse(),
  }
}
