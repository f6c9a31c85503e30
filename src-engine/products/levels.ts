// How a term sheet reads prices: converted, divided by initial levels, and combined into the one level that it watches.
import { sum } from '../base/collections'
import { InputError } from '../base/errors'
import { SAME_TIME, timeLabel } from '../dates/day-count'
import type { FxTreatment, Initial } from '../schema/products/performance'
import { termTime, type TermTime } from '../schema/products/times'
import { requireFactor } from '../schema/resolved-market'
import type { FutureTimes } from './future-times'
import type { Ledger } from './ledger'
import type { Performance, Watch } from './payoff'

/** Each asset's level on one date, and the closes that it came from. */
export interface Reading {
  levels: number[]
  closes: Record<string, number>
}

export function watchedLevel({ combine, weights }: Watch, levels: number[]): number {
  const watched = levels.slice(0, weights.length)
  if (combine === 'sum') return sum(watched.map((level, i) => weights[i] * level))
  if (combine === 'product') return watched.reduce((product, level, i) => product * level ** weights[i], 1)
  return Math[combine](...watched)
}

/** The assets of one trade, as its terms read them. */
export class Levels {
  /** The assets, then the currencies that convert them. */
  readonly underlyings: string[]
  /** When the initial levels are fixed, where the terms give a time for that. */
  readonly start?: TermTime
  private readonly currencies: (string | undefined)[]
  private initial?: number[]

  constructor(
    private readonly ledger: Ledger,
    private readonly assets: string[],
    { initial, fx }: { initial?: Initial; fx?: FxTreatment },
  ) {
    const { market } = ledger
    this.currencies = assets.map((asset) =>
      fx === 'composite' ? requireFactor(market, asset).currency : undefined,
    )
    this.underlyings = [...new Set([...assets, ...this.currencies.filter((name) => name !== undefined)])]
    ledger.life.isPerformance = initial !== undefined
    if (initial === undefined || typeof initial === 'object') {
      this.initial = assets.map((asset) => initial?.[asset] ?? 1)
      if (initial)
        assets.forEach((asset) => ledger.compareWithCloses('initial level', initial[asset], asset, fx))
      return
    }
    this.start = termTime(initial, market)
    const refuse = (predicate: string): never => {
      throw new InputError(`The initial levels are fixed at ${timeLabel(initial)}, ${predicate}.`, [
        'initial',
      ])
    }
    if (typeof initial === 'number' && initial < 0) refuse('which is in the past and so needs a date')
    if (this.start.years >= ledger.maturity.years) refuse('which is not before the maturity')
  }

  get isForwardStart(): boolean {
    return this.start !== undefined && this.start.years > 0
  }

  /** Refuses a list whose first time comes before there is a performance to observe. */
  requireStarted([first]: TermTime[], noun: string): void {
    if (first && this.start && first.years < this.start.years - SAME_TIME) {
      const message = `The ${noun} of ${timeLabel(first.time)} comes before the initial levels are fixed, at ${timeLabel(this.start.time)}.`
      throw new InputError(message, ['initial'])
    }
  }

  /** Puts the fixing of the initial levels on the timeline, and reads them if they are known. */
  fixInitial(): void {
    const { start, ledger } = this
    if (!start) return
    if (this.isForwardStart) return ledger.record({ kind: 'initial', ...start })
    const { levels, closes } = this.prices((factor) => ledger.fixing(factor, start))
    this.initial = levels
    ledger.record({ kind: 'initial', ...start, closes })
  }

  /** On a time up to today, as a fixing: one that is today's stays as it is in a Greek or a scenario. */
  fixed(at: TermTime): Reading {
    return this.overInitial(this.prices((factor) => this.ledger.fixing(factor, at)))
  }

  /** On a time up to today, which takes the spot. With `watch`, only the assets that it watches are read. */
  observed(at: TermTime, watch?: Watch): Reading {
    return this.overInitial(
      this.prices((factor) => this.ledger.observation(factor, at), watch?.weights.length),
    )
  }

  /** Whether the first asset's level is its own price over a known number. */
  get isOnePrice(): boolean {
    return !this.isForwardStart && this.currencies[0] === undefined
  }

  /** Undefined before a forward start. */
  today(): number[] | undefined {
    return this.initial && this.observed({ time: 0, years: 0 }).levels
  }

  /** How the same levels are read from simulated prices. */
  performance(times: FutureTimes): Performance {
    return {
      underlyings: this.underlyings.length,
      assets: this.currencies.map((currency, i) => ({
        scale: 1 / (this.initial?.[i] ?? 1),
        currency: currency === undefined ? undefined : this.underlyings.indexOf(currency),
      })),
      start: this.start && this.isForwardStart ? times.indexOf(this.start) : undefined,
    }
  }

  private prices(read: (factor: string) => number, count?: number): Reading {
    const closes: Record<string, number> = {}
    const close = (factor: string | undefined): number =>
      factor === undefined ? 1 : (closes[factor] ??= read(factor))
    const levels = this.assets.slice(0, count).map((asset, i) => close(asset) * close(this.currencies[i]))
    return { levels, closes }
  }

  private overInitial({ levels, closes }: Reading): Reading {
    return { levels: levels.map((level, i) => level / (this.initial as number[])[i]), closes }
  }
}
