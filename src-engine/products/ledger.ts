// One trade's past, as its contract replays it: the closes that it reads, the events on its timeline and what it owes.
import { InputError } from '../base/errors'
import { warning, type WarningCode } from '../base/warnings'
import type { IsoDate } from '../dates/date'
import { closeOn } from '../market/closes'
import type { FxTreatment } from '../schema/products/performance'
import type { Trade } from '../schema/products/registry'
import { resolveTimes, termTime, type TermTime, type Times, type TimesField } from '../schema/products/times'
import { requireFactor, type ResolvedMarket } from '../schema/resolved-market'
import type { Status, TimelineEvent, TradeLife } from '../schema/results/life-cycle'
import { closeWarnings, type TypedLevel } from './close-warnings'
import type { ResolvedContract } from './contract'

export class MissingClose extends InputError {
  constructor(
    readonly factor: string,
    readonly date: IsoDate,
    cause = 'no close',
  ) {
    super(
      `${factor} has ${cause} on ${date}. Extend its history, type that close, or correct the trade’s dates or calendar.`,
    )
  }
}

export interface Replay {
  /** Fills the life's timeline. */
  withEvents?: boolean
  /** Leaves today's barrier and note observations to the simulation, so that they take a bumped spot. */
  isTodayOpen?: boolean
}

export class Ledger {
  readonly life: TradeLife
  /** Today, for a trade that has none. */
  readonly maturity: TermTime
  /** Whether a barrier or a note has taken today's spot as its observation. */
  hasObservedToday = false
  private isPaidKnown = true
  private readonly amounts: (TermTime & { amount: number })[] = []
  private readonly read = new Map<string, IsoDate[]>()
  private readonly typedLevels: TypedLevel[] = []

  constructor(
    private readonly trade: Trade,
    readonly market: ResolvedMarket,
    private readonly replay: Replay,
  ) {
    this.maturity = termTime(trade.maturity ?? 0, market)
    this.life = {
      trade: trade.name,
      status: 'live',
      due: [],
      events: [],
      barriers: [],
      isPerformance: false,
      warnings: [],
    }
  }

  /** When an option or a forward pays. */
  payment(): TermTime {
    const { payment } = this.trade
    if (payment === undefined) return this.maturity
    const [paid] = this.times([payment], { noun: 'payment', path: ['payment'], isPayment: true })
    if (paid.years >= this.maturity.years - 1e-12) return paid
    throw new InputError(`The payment, ${payment}, is before the maturity ${this.maturity.time}.`, [
      'payment',
    ])
  }

  times(times: Times, field: TimesField): TermTime[] {
    return resolveTimes(times, this.maturity, this.market, field)
  }

  /** A fixing is known from its date on. One at zero years is not dated, and so moves with the spot. */
  isFixed({ time, years }: TermTime): boolean {
    return years < 0 || (years === 0 && typeof time === 'string')
  }

  /** Whether a barrier's or a note's observation has been made. */
  isObserved(at: TermTime): boolean {
    if (at.years !== 0 || !this.isFixed(at)) return at.years < 0
    this.hasObservedToday = true
    return !this.replay.isTodayOpen
  }

  /** Today's is the spot that the market was resolved with, whatever a sweep has made of it since. */
  fixing(factor: string, at: TermTime): number {
    return (at.years === 0 ? this.market.closes?.[factor]?.spot : undefined) ?? this.observation(factor, at)
  }

  /** The close of a past date, or today's spot. Throws a `MissingClose`. */
  observation(factor: string, { time, years }: TermTime): number {
    if (years === 0) return requireFactor(this.market, factor).spot
    const date = time as IsoDate
    const closes = this.market.closes?.[factor]
    const close = closes && closeOn(closes, date)
    if (close === undefined) throw new MissingClose(factor, date)
    if (close <= 0) throw new MissingClose(factor, date, `a close of ${close}`)
    if (!this.read.get(factor)?.push(date)) this.read.set(factor, [date])
    return close
  }

  /** Asks for a warning if a typed level is far from a factor's closes, or a weighted sum of several. A composite one is converted at today's rate. */
  compareWithCloses(
    term: TypedLevel['term'],
    level: number,
    of: string | Record<string, number>,
    fx?: FxTreatment,
  ): void {
    const rate = (factor: string): number => {
      const currency = fx === 'composite' ? requireFactor(this.market, factor).currency : undefined
      return currency === undefined ? 1 : requireFactor(this.market, currency).spot
    }
    const units = Object.entries(typeof of === 'string' ? { [of]: 1 } : of)
    this.typedLevels.push({
      term,
      level,
      weights: Object.fromEntries(units.map(([factor, count]) => [factor, count * rate(factor)])),
    })
  }

  record(event: TimelineEvent): void {
    if (this.replay.withEvents) this.life.events.push(event)
  }

  /** Makes an amount certain, and returns it as a timeline has it. */
  pay(amount: number, at: TermTime): Pick<TimelineEvent, 'pays'> {
    if (amount === 0) return {}
    const last = this.amounts.at(-1)
    if (last?.years === at.years) last.amount += amount
    else this.amounts.push({ ...at, amount })
    return { pays: { amount, time: at.time } }
  }

  warn(code: WarningCode, message: string): void {
    this.life.warnings.push(warning(code, message))
  }

  /** `cause` is in whole sentences. */
  losePaid(cause: string): void {
    this.isPaidKnown = false
    this.warn('paid-unknown', `The amount paid is unknown. ${cause}`)
  }

  set status(status: Status) {
    this.life.status = status
  }

  /** Whether it ended before its maturity. */
  get hasEndedEarly(): boolean {
    return this.life.status === 'called' || this.life.status === 'knocked-out'
  }

  /** The amounts that are certain, and paid today or later. */
  due(): (TermTime & { amount: number })[] {
    return this.amounts.filter(({ years }) => years >= 0)
  }

  /** The contract of a trade with nothing left to observe. */
  settled(): ResolvedContract {
    const due = this.due()
    const payments = due.map(({ years }) => years)
    const payoff = { kind: 'cash' as const, amounts: due.map(({ amount }) => amount) }
    return { underlyings: [], times: [], maturity: 0, payment: payments.at(-1) ?? 0, payments, payoff }
  }

  /** Completes the life. `contract` is what is left, unless the replay has failed. */
  close(contract: ResolvedContract | undefined): TradeLife {
    const { life, amounts, maturity, market } = this
    if (maturity.years < 0 && !this.hasEndedEarly) life.status = 'matured'
    else if (!contract) life.status = undefined
    if (contract && this.isPaidKnown)
      life.paid = amounts
        .filter(({ years }) => years < 0)
        .map(({ time, amount }) => ({ date: time as IsoDate, amount }))
    life.due = this.due().map(({ time, amount }) => ({ time, amount }))
    life.events.sort((a, b) => a.years - b.years)
    life.warnings.push(
      ...closeWarnings(market, {
        read: this.read,
        typed: this.typedLevels,
        maturity,
        underlyings: contract?.underlyings ?? [],
      }),
    )
    return life
  }
}
