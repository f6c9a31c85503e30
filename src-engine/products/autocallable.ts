// Replays a note's observations against the closes, and leaves the rest to the simulation.
import { attempt, InputError } from '../base/errors'
import { counted } from '../base/wording'
import { addDays } from '../dates/date'
import { SAME_TIME, timeLabel } from '../dates/day-count'
import type { Autocallable } from '../schema/products/autocallable'
import { isSchedule, type TermTime } from '../schema/products/times'
import type { ResolvedContract } from './contract'
import { FutureTimes } from './future-times'
import { MissingClose, type Ledger } from './ledger'
import { Levels, watchedLevel } from './levels'
import type { Watch } from './payoff'
import type { ProductContract } from './product'
import { withoutDust } from './settled-amount'
import { isAtOrAbove, scanForHit, warnOfGap, type Watcher } from './watch-barrier'

interface Period {
  observed: TermTime
  paid: TermTime
  autocall: number | null
}

function watchOf({ assets, performance }: Autocallable): Watch {
  const combine = ({ 'worst-of': 'min', 'best-of': 'max', average: 'sum' } as const)[performance]
  return { combine, weights: assets.map(() => 1 / assets.length) }
}

function listPeriods({ observations, payments, autocall }: Autocallable, ledger: Ledger): Period[] {
  const observed = ledger.times(observations, { noun: 'observation', path: ['observations'] })
  const last = observed.at(-1)
  if (!last || Math.abs(last.years - ledger.maturity.years) > SAME_TIME) {
    const found = last ? `The last observation is ${timeLabel(last.time)}` : 'There are no observations'
    throw new InputError(
      `${found}, and a note’s last must be its maturity, ${timeLabel(ledger.maturity.time)}.`,
      ['observations'],
    )
  }
  const paid = payments
    ? ledger.times(payments, { noun: 'payment', path: ['payments'], isPayment: true })
    : observed
  const requireOneEach = ({ length }: unknown[], noun: string, field: string): void => {
    if (length === observed.length) return
    const range = `from ${timeLabel(observed[0].time)} to ${timeLabel(last.time)}`
    throw new InputError(
      `The note has ${counted(length, noun)} for its ${counted(observed.length, 'observation')} ${range}.`,
      [field],
    )
  }
  requireOneEach(paid, 'payment', 'payments')
  if (Array.isArray(autocall)) requireOneEach(autocall, 'autocall level', 'autocall')
  return observed.map((at, i) => {
    if (paid[i].years < at.years - SAME_TIME)
      throw new InputError(
        `The payment of ${timeLabel(paid[i].time)} is before its observation, ${timeLabel(at.time)}.`,
        ['payments'],
      )
    return {
      observed: at,
      paid: paid[i],
      autocall: Array.isArray(autocall) ? autocall[i] : (autocall ?? null),
    }
  })
}

/** Whether it has knocked in up to some time, and the knock-in observations that are left if it has not. */
function replayKnockIn(
  { knockIn }: Autocallable,
  watcher: Watcher,
  until = Infinity,
): { isHit: boolean; ahead: TermTime[]; missing?: MissingClose } {
  if (!knockIn) return { isHit: false, ahead: [] }
  const { ledger, levels } = watcher
  const path = ['knockIn', 'observations']
  const all = ledger.times(knockIn.observations ?? 1, { noun: 'knock-in observation', path })
  if (all.length === 0) throw new InputError('The knock-in has no observations.', path)
  levels.requireStarted(all, 'knock-in observation')
  const past = all.filter((at) => at.years <= until && ledger.isObserved(at))
  const { hit, missing } = scanForHit(watcher, past, (level) => !isAtOrAbove(level, knockIn.level))
  if (hit) ledger.record({ ...hit, outcome: 'knocked-in' })
  if (hit && missing && !knockIn.touched && until === Infinity) warnOfGap(ledger, missing)
  return hit || knockIn.touched
    ? { isHit: true, ahead: [] }
    : { isHit: false, ahead: all.slice(past.length), missing }
}

interface Replayed {
  /** Coupons that were missed since the last one paid. */
  arrears: number
  ahead: Period[]
  calledAt?: TermTime
}

/** A missing close does not end the replay, since a later call that has been paid ends the note whatever that close was. */
function replayPeriods(note: Autocallable, periods: Period[], { ledger, levels, watch }: Watcher): Replayed {
  const past = periods.filter(({ observed }) => ledger.isObserved(observed))
  let missing: MissingClose | undefined
  let arrears = 0
  for (const { observed, paid, autocall } of past) {
    const reading = attempt(() => levels.observed(observed))
    if (reading instanceof InputError) {
      if (!(reading instanceof MissingClose)) throw reading
      missing ??= reading
      continue
    }
    const level = watchedLevel(watch, reading.levels)
    const hasCoupon = isAtOrAbove(level, note.couponBarrier)
    const isCalled = autocall !== null && isAtOrAbove(level, autocall)
    if (isCalled && !(missing && paid.years >= 0)) ledger.status = 'called'
    if (missing) {
      if (isCalled) break
      continue
    }
    const amount = withoutDust((hasCoupon ? note.coupon * (1 + arrears) : 0) + (isCalled ? 1 : 0), 1)
    const coupon = note.coupon === 0 ? undefined : hasCoupon ? 'coupon' : 'coupon-missed'
    ledger.record({
      kind: 'observation',
      ...observed,
      closes: reading.closes,
      level,
      outcome: isCalled ? 'called' : coupon,
      ...ledger.pay(amount, paid),
    })
    if (isCalled) return { arrears, ahead: [], calledAt: observed }
    arrears = note.memory && !hasCoupon ? arrears + 1 : 0
  }
  if (missing) throw missing
  return { arrears, ahead: periods.slice(past.length) }
}

function describeAhead(
  note: Autocallable,
  { ledger, levels, watch }: Watcher,
  periods: Period[],
  knockIn: TermTime[],
): void {
  for (const { observed } of periods) ledger.record({ kind: 'observation', ...observed })
  for (const at of knockIn) ledger.record({ kind: 'barrier', ...at })
  ledger.record({ kind: 'maturity', ...ledger.maturity })
  const today = levels.today()
  if (!today) return
  const current = watchedLevel(watch, today)
  const { barriers } = ledger.life
  const call = periods.find(({ autocall }) => autocall !== null)
  if (call)
    barriers.push({ kind: 'autocall', level: call.autocall as number, current, next: call.observed.time })
  if (note.coupon > 0 && note.couponBarrier > 0)
    barriers.push({ kind: 'coupon', level: note.couponBarrier, current, next: periods[0].observed.time })
  if (note.knockIn && knockIn.length > 0)
    barriers.push({ kind: 'knock-in', level: note.knockIn.level, current, next: knockIn[0].time })
}

function resolve(note: Autocallable, ledger: Ledger): ResolvedContract {
  const { maturity } = ledger
  const periods = listPeriods(note, ledger)
  const levels = new Levels(ledger, note.assets, note)
  levels.requireStarted([periods[0].observed], 'observation')
  levels.fixInitial()
  const watch = watchOf(note)
  const watcher = { ledger, levels, watch }

  const { arrears, ahead, calledAt } = replayPeriods(note, periods, watcher)
  const knockIn = replayKnockIn(note, watcher, calledAt?.years)
  if (calledAt) return ledger.settled()
  if (knockIn.missing) throw knockIn.missing
  if (knockIn.isHit) ledger.status = 'knocked-in'
  if (ahead.length === 0) {
    const { observed, paid } = periods[periods.length - 1]
    const level = watchedLevel(watch, levels.observed(observed).levels)
    const amount = knockIn.isHit ? Math.min(level / note.strike, 1) : 1
    ledger.record({ kind: 'maturity', ...maturity, level, outcome: 'matured', ...ledger.pay(amount, paid) })
    return ledger.settled()
  }

  describeAhead(note, watcher, ahead, knockIn.ahead)
  const start = levels.start && levels.isForwardStart ? [levels.start] : []
  const times = new FutureTimes(
    start,
    ahead.map(({ observed }) => observed),
    knockIn.ahead,
  )
  const due = ledger.due()
  const payments = [...due, ...ahead.map(({ paid }) => paid)].map(({ years }) => years)
  const { coupon, couponBarrier, memory = false, strike } = note
  return {
    underlyings: levels.underlyings,
    ...times.schedule(),
    maturity: maturity.years,
    payment: payments[payments.length - 1],
    payments,
    payoff: {
      kind: 'note',
      performance: levels.performance(times),
      watch,
      due: due.map(({ amount }) => amount),
      periods: ahead.map(({ observed, autocall }) => ({ date: times.indexOf(observed), autocall })),
      coupon,
      couponBarrier,
      memory,
      arrears,
      knockIn: {
        level: note.knockIn?.level ?? 0,
        dates: knockIn.ahead.map((at) => times.indexOf(at)),
        isHit: knockIn.isHit,
      },
      strike,
    },
  }
}

export const autocallableContract: ProductContract<Autocallable> = {
  resolve,
  hasOutlook: true,
  canEndEarly: ({ autocall }) => autocall !== undefined,

  // A schedule's last date may roll past its end, so the date that it names is taken with a week to spare.
  lastPayment: ({ payments, maturity }) =>
    isSchedule(payments) ? addDays(payments.to, 7) : (payments?.at(-1) ?? maturity),
}
