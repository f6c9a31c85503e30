// Each trade's status and past payments, and how each note may end.
import { groupBy } from '../base/collections'
import { type Estimate } from '../base/estimate'
import { timeLabel } from '../dates/day-count'
import type { Trade } from '../schema/products/registry'
import type { Status } from '../schema/results/life-cycle'
import { hasPast, oneRowPerTrade, totalPaid } from '../schema/results/past'
import { isPriced, type Outlook, type Row } from '../schema/results/row'
import type { Section, Table } from '../schema/results/section'
import { priceWarnings } from './price-warnings'
import { createSection, type SectionContent } from './section'
import { ifFilled, ifVaried, tableOf, type Column } from './tables'
import { STATUS_LABELS } from './timeline'

const UNKNOWN = 'Unknown'

export const statusLabel = (status: Status | undefined): string => (status ? STATUS_LABELS[status] : UNKNOWN)

/** Absent while every trade is live. */
export function statusColumn(rows: Row[]): Column<Row>[] {
  const isNeeded = rows.some(({ status }) => status !== undefined && status !== 'live')
  return isNeeded ? [['Status', 'text', ({ status }) => statusLabel(status)]] : []
}

/** Adding 0 turns the -0 of a short position that has paid nothing into 0. */
export const onPosition = (amount: number | undefined, quantity: number | undefined): number | undefined =>
  amount === undefined || quantity === undefined ? undefined : amount * quantity + 0

function pastView(trades: Trade[], rows: Row[], currency: string): Omit<SectionContent, 'charts'> {
  if (!rows.some(hasPast)) return { tables: [], notes: [] }
  const quantities = new Map(trades.map(({ name, quantity }) => [name, quantity]))
  const all = oneRowPerTrade(rows)
  const shown = all.filter((row) => hasPast(row) || row.status === undefined)
  const ifSized = <T>(column: Column<T>): Column<T>[] => (trades.length > 0 ? [column] : [])
  const statuses = tableOf('Status and amounts paid', shown, [
    ['Trade', 'text', ({ trade }) => trade],
    ['Status', 'text', ({ status }) => statusLabel(status)],
    ['Paid on one unit', 'number', (row) => totalPaid(row) ?? UNKNOWN],
    ...ifSized<Row>(['Quantity', 'number', ({ trade }) => quantities.get(trade)]),
    ...ifSized<Row>([
      'Paid on the position',
      'number',
      (row) => onPosition(totalPaid(row), quantities.get(row.trade)) ?? UNKNOWN,
    ]),
    ...ifFilled(shown, ['Last payment', 'text', ({ paid }) => paid?.at(-1)?.date]),
  ])
  const payments = shown.flatMap(({ trade, paid = [] }) => paid.map((payment) => ({ trade, ...payment })))
  type Line = (typeof payments)[number]
  const byDate = tableOf('Payments made', payments, [
    ['Trade', 'text', ({ trade }) => trade],
    ['Date', 'text', ({ date }) => date],
    ['On one unit', 'number', ({ amount }) => amount],
    ...ifSized<Line>([
      'On the position',
      'number',
      ({ trade, amount }) => onPosition(amount, quantities.get(trade)),
    ]),
  ])
  const others = shown.length < all.length ? ' The other trades are live, and have paid nothing.' : ''
  return {
    tables: shown.some(({ paid = [] }) => paid.length > 1) ? [statuses, byDate] : [statuses],
    notes: [
      `Amounts are those paid to the holder before the valuation date, in ${currency} and not discounted. A later payment counts in the price instead.${others}`,
    ],
  }
}

interface NoteOutlook extends Outlook {
  trade: string
  model: string
}

/** One for each note and model, from the method that gives the narrowest interval on the chance of a loss. */
function outlooksOf(rows: Row[]): NoteOutlook[] {
  const all = rows
    .filter(isPriced)
    .flatMap(({ trade, model, outlook }) => (outlook ? [{ trade, model, ...outlook }] : []))
  return groupBy(all, ({ trade, model }) => [trade, model]).map((group) =>
    group.reduce((best, other) => (other.loss.halfWidth < best.loss.halfWidth ? other : best)),
  )
}

/** On any of its dates. Undefined for a note that cannot be called. */
export const chanceOfCall = ({ calls, called }: Outlook): Estimate | undefined =>
  calls.length > 0 ? called : undefined

function outlookTables(outlooks: NoteOutlook[]): Table[] {
  const names: Column<NoteOutlook>[] = [
    ['Trade', 'text', ({ trade }) => trade],
    ...ifVaried(outlooks, ['Model', 'text', ({ model }) => model]),
  ]
  const calls = outlooks.flatMap((outlook) => outlook.calls.map((call) => ({ ...outlook, ...call })))
  return [
    tableOf('Outlook of the notes', outlooks, [
      ...names,
      ...ifFilled(outlooks, ['Chance of a call', 'percent', chanceOfCall]),
      ['Chance of a loss', 'percent', ({ loss }) => loss],
      ['Expected life (years)', 'greek', ({ life }) => life],
    ]),
    tableOf('Chance of a call on each date', calls, [
      ...names,
      ['Date', 'text', ({ time }) => timeLabel(time)],
      ['Chance', 'percent', ({ chance }) => chance],
    ]),
  ].filter(({ rows }) => rows.length > 0)
}

const OUTLOOK_NOTE =
  'Chances are under the pricing measure, with 95% intervals: they are what the price assumes, and no forecast. The half-width of the chance of any call is the sum of its dates’, which errs on the wide side. A loss is a repayment below the notional, whatever the coupons. The life runs from the valuation date to the last observation.'

/** Absent if every trade is live, has paid nothing and is no note. Without `trades`, it gives no positions. */
export function lifeCycleSection(
  trades: Trade[],
  rows: Row[],
  currency = 'domestic currency',
): Section | undefined {
  const past = pastView(trades, rows, currency)
  const outlooks = outlooksOf(rows)
  if (past.tables.length + outlooks.length === 0) return undefined
  const isShown = (row: Row): boolean => hasPast(row) || row.status === undefined || 'outlook' in row
  return createSection('Life cycle', {
    tables: [...past.tables, ...outlookTables(outlooks)],
    notes: [...past.notes, ...(outlooks.length > 0 ? [OUTLOOK_NOTE] : [])],
    warnings: priceWarnings(rows.filter(isShown)),
  })
}
