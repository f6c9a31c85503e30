// Replays a barrier against the closes.
import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { tradingCalendar, tradingDays } from '../dates/calendar'
import { addDays, type IsoDate } from '../dates/date'
import { segmentAt } from '../market/curve'
import type { Barrier } from '../schema/products/barrier'
import { termTime, type TermTime } from '../schema/products/times'
import type { TimelineEvent } from '../schema/results/life-cycle'
import { MissingClose, type Ledger } from './ledger'
import { watchedLevel, type Levels } from './levels'
import { TOUCH, type Watch } from './payoff'

export const isAtOrAbove = (level: number, barrier: number): boolean =>
  level >= barrier - TOUCH * Math.abs(barrier)

function touches({ lower, upper }: Barrier, level: number): boolean {
  return (
    (upper !== undefined && isAtOrAbove(level, upper)) || (lower !== undefined && isAtOrAbove(-level, -lower))
  )
}

export interface Scan {
  /** The first observation that hit. It is not yet on the timeline. */
  hit?: TimelineEvent
  /** The first close before it that was missing. */
  missing?: MissingClose
}

/** Reads observations in turn until one hits. A missing close does not end the search, since a later hit settles the matter. */
export function scanForHit(
  { ledger, levels, watch }: Watcher,
  times: TermTime[],
  isHit: (level: number) => boolean,
  isRecorded = true,
): Scan {
  let missing: MissingClose | undefined
  for (const at of times) {
    const reading = attempt(() => levels.observed(at, watch))
    if (reading instanceof InputError) {
      if (!(reading instanceof MissingClose)) throw reading
      missing ??= reading
      continue
    }
    const event = {
      kind: 'barrier' as const,
      ...at,
      closes: reading.closes,
      level: watchedLevel(watch, reading.levels),
    }
    if (isHit(event.level)) return { hit: event, missing }
    if (isRecorded) ledger.record(event)
  }
  return { missing }
}

export function warnOfGap(ledger: Ledger, { factor, date }: MissingClose): void {
  ledger.warn(
    'missing-close',
    `${factor} has no close on ${date}. A later one hit the barrier, so the price does not depend on it.`,
  )
}

export interface Watcher {
  ledger: Ledger
  levels: Levels
  watch: Watch
}

/** A history may lack so many trading days in a row, since the market's calendar may not know its holidays. */
const MAX_DAYS_SHUT = 4

/** Every close from a date until yesterday or the maturity, with the first trading day of each gap, whose close is then missed. */
function datesOfCloses({ market, maturity }: Ledger, factor: string, from: IsoDate): IsoDate[] {
  const last = maturity.years < 0 ? (maturity.time as IsoDate) : addDays(market.date as IsoDate, -1)
  const all = market.closes?.[factor]?.dates ?? []
  const known = all.slice(segmentAt(all, from)).filter((date) => date >= from && date <= last)
  const isTradingDay = tradingCalendar(market)
  const isCovered = (date: IsoDate): boolean => date > all[0] && date < all[all.length - 1]
  const gapBetween = (start: IsoDate, end: IsoDate): IsoDate[] => {
    const days = tradingDays(start, end, isTradingDay, MAX_DAYS_SHUT + 1)
    return days.length > MAX_DAYS_SHUT || !days.every(isCovered) ? days.slice(0, 1) : []
  }
  const starts = [from, ...known.map((date) => addDays(date, 1))]
  return starts.flatMap((start, i) =>
    i < known.length ? [...gapBetween(start, addDays(known[i], -1)), known[i]] : gapBetween(start, last),
  )
}

/** What is left of a barrier that has not been hit. A continuous one is watched from the first of its times on. */
export interface BarrierAhead {
  times: TermTime[]
  isContinuous: boolean
}

function continuousTimes(
  { ledger, levels }: Watcher,
  barrier: Barrier,
): { past: TermTime[]; ahead: TermTime[] } {
  const { market, maturity } = ledger
  const today = termTime(market.date ?? 0, market)
  if (!levels.isOnePrice)
    throw new InputError(
      'A continuous barrier cannot watch a composite price, or one whose initial level is still to be fixed. Use a daily schedule.',
      ['barrier', 'observations'],
    )
  if (barrier.from === undefined && maturity.years < 0 && barrier.touched) return { past: [], ahead: [] }
  if (barrier.from === undefined && maturity.years < 0)
    throw new InputError('The continuous barrier does not say from when it was watched.', ['barrier', 'from'])
  const [from] = ledger.times([barrier.from ?? today.time], {
    noun: 'barrier’s start',
    path: ['barrier', 'from'],
  })
  levels.requireStarted([from], 'barrier’s start')
  if (from.years > 0) return { past: [], ahead: [from, maturity] }

  const dates = from.years < 0 ? datesOfCloses(ledger, levels.underlyings[0], from.time as IsoDate) : []
  const past = dates.map((date) => termTime(date, market))
  if (maturity.years < 0) return { past, ahead: [] }
  // The price drops at once on an ex-dividend date, so no step of the Brownian bridge may span one.
  const { dividends = [] } = market.factors.find(({ name }) => name === levels.underlyings[0]) ?? {}
  const drops = dividends
    .filter(({ time }) => time < maturity.years)
    .map(({ time }) => ({
      time: market.date ? addDays(market.date, Math.round(365 * time)) : time,
      years: time,
    }))
  return { past: [...past, today], ahead: [{ time: 0, years: 0 }, ...drops, maturity] }
}

function discreteTimes(
  { ledger, levels }: Watcher,
  observations: Exclude<Barrier['observations'], 'continuous'>,
): { past: TermTime[]; ahead: TermTime[] } {
  const path = ['barrier', 'observations']
  const all = ledger.times(observations, { noun: 'barrier observation', path })
  if (all.length === 0) throw new InputError('The barrier has no observations.', path)
  levels.requireStarted(all, 'barrier observation')
  const past = all.filter((at) => ledger.isObserved(at))
  return { past, ahead: all.slice(past.length) }
}

function describeAhead(
  { ledger, levels, watch }: Watcher,
  barrier: Barrier,
  { times, isContinuous }: BarrierAhead,
): void {
  const { lower, upper, knock } = barrier
  if (!isContinuous) for (const at of times) ledger.record({ kind: 'barrier', ...at })
  const today = levels.today()
  if (!today || times.length === 0) return
  const current = watchedLevel(watch, today)
  const next = isContinuous && times[0].years === 0 ? 'continuous' : times[0].time
  for (const level of [lower ?? [], upper ?? []].flat())
    ledger.life.barriers.push({ kind: `knock-${knock}`, level, current, next })
  if (!touches(barrier, current) || times[0].years === 0) return
  const subject = watch.weights.length === 1 && !ledger.life.isPerformance ? 'spot' : 'level'
  ledger.warn(
    'barrier-passed',
    `The ${subject} ${formatNumber(current)} is already at or beyond the barrier. Today is not an observation, so the trade is priced as not yet knocked ${knock}.`,
  )
}

/** Sets the status, and pays a knock-out's rebate. Undefined once the barrier has been hit. */
export function replayBarrier(watcher: Watcher, barrier: Barrier): BarrierAhead | undefined {
  const { ledger } = watcher
  const { knock, observations, rebate = 0, touched } = barrier
  const isContinuous = observations === 'continuous'
  const { past, ahead } = isContinuous
    ? continuousTimes(watcher, barrier)
    : discreteTimes(watcher, observations)
  const { hit, missing } = scanForHit(watcher, past, (level) => touches(barrier, level), !isContinuous)
  if (!hit && !touched) {
    if (missing) throw missing
    if (isContinuous && past[0]?.years < 0)
      ledger.warn(
        'closes-only',
        `The continuous barrier has been checked against the closes since ${barrier.from}, which miss intraday hits. If there was one, mark the barrier as touched.`,
      )
    describeAhead(watcher, barrier, { times: ahead, isContinuous })
    return { times: ahead, isContinuous }
  }

  const paysRebate = knock === 'out' && rebate > 0
  // The rebate counts in the price only if today's hit is the first.
  if (paysRebate && missing && hit?.years === 0 && !touched) throw missing
  const outcome = `knocked-${knock}` as const
  ledger.status = outcome
  if (hit) ledger.record({ ...hit, outcome, ...(paysRebate && !missing && ledger.pay(rebate, hit)) })
  if (paysRebate && !hit)
    ledger.losePaid('The barrier is marked as touched, and no close shows when its rebate fell due.')
  else if (paysRebate && missing) ledger.losePaid(missing.message)
  else if (missing && !touched) warnOfGap(ledger, missing)
  return undefined
}
