// A trade's life as its ticket shows it: what was observed and paid, what is next, and how it may end.
import { sum, unique } from '../base/collections'
import { type Estimate } from '../base/estimate'
import { formatNumber } from '../base/format'
import { counted, percent } from '../base/wording'
import { timeLabel, type Time } from '../dates/day-count'
import type { Status, TimelineEvent, TradeLife } from '../schema/results/life-cycle'
import type { Outlook } from '../schema/results/row'
import type { Table } from '../schema/results/section'

export const STATUS_LABELS: Record<Status, string> = {
  live: 'Live',
  'knocked-in': 'Knocked in',
  'knocked-out': 'Knocked out',
  called: 'Called',
  matured: 'Matured',
}

const EVENT_LABELS: Record<TimelineEvent['kind'], string> = {
  initial: 'Initial fixing',
  fixing: 'Fixing',
  barrier: 'Barrier observation',
  observation: 'Observation',
  maturity: 'Maturity',
}

const OUTCOME_LABELS: Record<NonNullable<TimelineEvent['outcome']>, string> = {
  ...STATUS_LABELS,
  coupon: 'Coupon',
  'coupon-missed': 'Coupon missed',
}

const BARRIER_LABELS = {
  'knock-in': 'Knock-in',
  'knock-out': 'Knock-out',
  autocall: 'Autocall',
  coupon: 'Coupon',
}

/** A run of fixings or barrier dates on which nothing happened is one entry, once it is longer than this. */
const MAX_PLAIN_RUN = 6

const levelText = (level: number, { isPerformance }: TradeLife): string =>
  isPerformance ? percent(level) : formatNumber(level)

/** One line of a timeline. */
export interface TimelineEntry {
  when: string
  title: string
  /** The level that was observed. */
  level?: string
  /** What came of it, and the closes behind it. */
  details: string[]
  isObserved: boolean
  /** The first that is still to come. */
  isNext: boolean
  /** The dates that this entry stands for, if it is a run of them. */
  run?: TimelineEntry[]
}

const isObserved = ({ closes, years }: TimelineEvent): boolean => closes !== undefined || years < 0

function outcomeText({ outcome, pays, time }: TimelineEvent, life: TradeLife): string[] {
  const later = pays && pays.time !== time ? `, payable ${timeLabel(pays.time)}` : ''
  const parts = [outcome && OUTCOME_LABELS[outcome], pays && `${levelText(pays.amount, life)}${later}`]
  return outcome || pays ? [parts.filter(Boolean).join(': ')] : []
}

function eventEntry(event: TimelineEvent, life: TradeLife, next: TimelineEvent | undefined): TimelineEntry {
  const closes = Object.entries(event.closes ?? {})
  const isOwnLevel = closes.length === 1 && closes[0][1] === (event.level ?? closes[0][1])
  const level = event.level ?? (isOwnLevel && !life.isPerformance ? closes[0][1] : undefined)
  const closesText = closes.map(([name, close]) => `${name} ${formatNumber(close)}`).join(', ')
  return {
    when: timeLabel(event.time),
    title: EVENT_LABELS[event.kind],
    level: level === undefined ? undefined : levelText(level, life),
    details: [...outcomeText(event, life), ...(closesText && !(isOwnLevel && level) ? [closesText] : [])],
    isObserved: isObserved(event),
    isNext: event === next,
  }
}

function runEntry(run: TimelineEvent[], life: TradeLife): TimelineEntry {
  const levels = run.flatMap(({ level }) => level ?? [])
  const [low, high] = [Math.min(...levels), Math.max(...levels)].map((level) => levelText(level, life))
  const last = `To ${timeLabel(run[run.length - 1].time)}`
  return {
    when: timeLabel(run[0].time),
    title: counted(run.length, EVENT_LABELS[run[0].kind].toLowerCase()),
    details: [levels.length > 0 ? `${last}, between ${low} and ${high}` : last],
    isObserved: isObserved(run[0]),
    isNext: false,
    run: run.map((event) => eventEntry(event, life, undefined)),
  }
}

/**
 * The events in order. Uneventful fixings and barrier dates are gathered into one entry for the past and one for the
 * future, where there are many, so that a daily barrier does not bury the coupons. The next of those that are listed
 * one by one is marked.
 */
export function timelineEntries(life: TradeLife): TimelineEntry[] {
  const runs = new Map<string, TimelineEvent[]>()
  const runKey = (event: TimelineEvent): string => `${event.kind} ${isObserved(event)}`
  const nextFixing = life.events.find((event) => event.kind === 'fixing' && !isObserved(event))
  const isPlain = (event: TimelineEvent): boolean =>
    (event.kind === 'fixing' || event.kind === 'barrier') &&
    !event.outcome &&
    !event.pays &&
    event !== nextFixing
  for (const event of life.events.filter(isPlain))
    if (!runs.get(runKey(event))?.push(event)) runs.set(runKey(event), [event])
  const runOf = (event: TimelineEvent): TimelineEvent[] | undefined => {
    const run = isPlain(event) ? runs.get(runKey(event)) : undefined
    return run && run.length > MAX_PLAIN_RUN ? run : undefined
  }
  const next = life.events.find((event) => !isObserved(event) && !runOf(event))
  return life.events.flatMap((event) => {
    const run = runOf(event)
    if (!run) return eventEntry(event, life, next)
    return run[0] === event ? runEntry(run, life) : []
  })
}

/** Every date with every digit, for a spreadsheet. Amounts are for one unit. */
export function timelineTable({ events, isPerformance }: TradeLife): Table {
  const factors = unique(events.flatMap(({ closes }) => Object.keys(closes ?? {})))
  const format = isPerformance ? 'percent' : 'number'
  return {
    title: 'Timeline',
    columns: [
      { label: 'Date', format: 'text' },
      { label: 'Event', format: 'text' },
      ...factors.map((name) => ({ label: `Close of ${name}`, format: 'number' as const })),
      { label: 'Level', format },
      { label: 'Outcome', format: 'text' },
      { label: 'Pays, a unit', format },
      { label: 'Payment date', format: 'text' },
    ],
    rows: events.map(({ time, kind, closes, level, outcome, pays }) => [
      timeLabel(time),
      EVENT_LABELS[kind],
      ...factors.map((name) => closes?.[name] ?? null),
      level ?? null,
      outcome ? OUTCOME_LABELS[outcome] : null,
      pays?.amount ?? null,
      pays ? timeLabel(pays.time) : null,
    ]),
  }
}

/** The distance is the move from today's level that would reach the barrier. It has none from a level of zero or less. */
export function barrierTable(life: TradeLife): Table | undefined {
  if (life.barriers.length === 0) return undefined
  const format = life.isPerformance ? 'percent' : 'number'
  return {
    title: 'Barriers',
    columns: [
      { label: 'Barrier', format: 'text' },
      { label: 'Level', format },
      { label: 'Today', format },
      { label: 'Move to it', format: 'percent' },
      { label: 'Next', format: 'text' },
    ],
    rows: life.barriers.map(({ kind, level, current, next }) => [
      BARRIER_LABELS[kind],
      level,
      current,
      current > 0 ? Number((level / current - 1).toFixed(4)) : null,
      next === 'continuous' ? 'Any time' : timeLabel(next),
    ]),
  }
}

/** What has been paid, and what is certain and still due, for one unit and for the position. */
export function paymentTable(life: TradeLife, quantity: number, currency?: string): Table | undefined {
  const { paid = [], due, isPerformance } = life
  if (paid.length + due.length === 0) return undefined
  const row = (state: string, time: Time | null, amount: number): Table['rows'][number] => [
    time === null ? null : timeLabel(time),
    state,
    amount,
    amount * quantity,
  ]
  return {
    title: 'Payments',
    columns: [
      { label: 'Date', format: 'text' },
      { label: 'State', format: 'text' },
      { label: 'A unit', format: isPerformance ? 'percent' : 'number' },
      { label: currency ? `Position, ${currency}` : 'Position', format: 'number' },
    ],
    rows: [
      ...paid.map(({ date, amount }) => row('Paid', date, amount)),
      ...(paid.length > 1 ? [row('Paid in all', null, sum(paid.map(({ amount }) => amount)))] : []),
      ...due.map(({ time, amount }) => row('Due', time, amount)),
    ],
  }
}

/** To a tenth of a percent, with its 95% interval where that reaches the last digit. */
function chanceText(chance: Pick<Estimate, 'value' | 'halfWidth'>): string {
  const [value, halfWidth] = [100 * chance.value, 100 * chance.halfWidth]
  return halfWidth < 0.05 ? `${value.toFixed(1)}%` : `${value.toFixed(1)}% ± ${halfWidth.toFixed(1)}`
}

/** How a note may end, under the pricing measure, as pairs of a label and a figure. */
export function outlookFigures({
  calls,
  called,
  loss,
  life,
}: Outlook): Record<'summary' | 'calls', [string, string][]> {
  return {
    summary: [
      ...(calls.length > 0 ? [['Chance of a call', chanceText(called)] as [string, string]] : []),
      ['Chance of a loss', chanceText(loss)],
      ['Expected life', `${life.value.toFixed(2)} years`],
    ],
    calls: calls.map(({ time, chance }) => [timeLabel(time), chanceText(chance)]),
  }
}
