// Every option as one form: a payoff on its assets' levels, which may be performances or averages, inside a barrier.
import { sum } from '../base/collections'
import { InputError } from '../base/errors'
import type { Barrier } from '../schema/products/barrier'
import type { FxTreatment, Initial } from '../schema/products/performance'
import type { TermTime, Times } from '../schema/products/times'
import type { ResolvedContract } from './contract'
import { FutureTimes } from './future-times'
import type { Ledger } from './ledger'
import { Levels, watchedLevel } from './levels'
import type { Average, PerformancePayoff, SimplePayoff, Watch } from './payoff'
import { settledAmount } from './settled-amount'
import { simplified } from './simplify'
import { replayBarrier } from './watch-barrier'

export interface OptionTerms {
  assets: string[]
  initial?: Initial
  fx?: FxTreatment
  /** Absent: the level at maturity. */
  fixings?: Times
  /** Further values in the first asset's average. */
  pastFixings?: number[]
  isGeometric?: boolean
  /** Gives the payoff the first asset's level at maturity too, after its average. */
  withFinalLevel?: boolean
  /** On each asset's level, or its average. */
  payoff: SimplePayoff
  barrier?: Barrier
  /** What the barrier watches, and the timeline shows. */
  watch?: Watch
}

export const FIRST_ASSET: Watch = { combine: 'product', weights: [1] }

/** One asset's levels over some times: those that are known, and the times that are not. */
interface Series {
  asset: number
  known: number[]
  ahead: TermTime[]
  isGeometric?: boolean
}

function averageOf({ asset, known, ahead, isGeometric }: Series, times: FutureTimes): Average {
  const share = 1 / (known.length + ahead.length)
  const dates = ahead.map((at) => times.indexOf(at))
  return { asset, dates, share, known: share * sum(isGeometric ? known.map(Math.log) : known), isGeometric }
}

function readFixings(terms: OptionTerms & { fixings: Times }, ledger: Ledger, levels: Levels): Series[] {
  const { assets, fixings, pastFixings = [], isGeometric, watch } = terms
  const all = ledger.times(fixings, { noun: 'fixing', path: ['fixings'] })
  if (all.length + pastFixings.length === 0)
    throw new InputError('There are no fixings to average.', ['fixings'])
  levels.requireStarted(all, 'fixing')
  const readings = all.filter((at) => ledger.isFixed(at)).map((at) => levels.fixed(at))
  all.forEach((at, i) => {
    const { levels: read, closes } = readings[i] ?? {}
    ledger.record({ kind: 'fixing', ...at, closes, level: read && watch && watchedLevel(watch, read) })
  })
  const ahead = all.slice(readings.length)
  return assets.map((_, asset) => ({
    asset,
    known: [...pastFixings, ...readings.map((reading) => reading.levels[asset])],
    ahead,
    isGeometric,
  }))
}

/** The level at maturity is no fixing: on the day itself it still moves with the spot. */
function readFinal({ assets }: OptionTerms, { maturity }: Ledger, levels: Levels): Series[] {
  const final = maturity.years < 0 ? levels.observed(maturity).levels : undefined
  return assets.map((_, asset) => ({
    asset,
    known: final ? [final[asset]] : [],
    ahead: final ? [] : [maturity],
  }))
}

export function resolveOption(terms: OptionTerms, ledger: Ledger): ResolvedContract {
  const { fixings, barrier, watch = FIRST_ASSET } = terms
  const { maturity } = ledger
  if (barrier?.touched && barrier.knock === 'out') ledger.status = 'knocked-out'
  const payment = ledger.payment()
  const levels = new Levels(ledger, terms.assets, terms)
  levels.fixInitial()

  const watched = barrier && replayBarrier({ ledger, levels, watch }, barrier)
  if (ledger.hasEndedEarly) return ledger.settled()
  const readsFinal = fixings === undefined || terms.withFinalLevel
  const recordMaturity = (amount = 0): void => {
    const final = readsFinal && maturity.years < 0 && !neverKnocksIn ? levels.observed(maturity) : undefined
    const level = final && terms.watch && watchedLevel(watch, final.levels)
    const outcome = maturity.years < 0 ? 'matured' : undefined
    ledger.record({
      kind: 'maturity',
      ...maturity,
      closes: final?.closes,
      level,
      outcome,
      ...ledger.pay(amount, payment),
    })
  }
  const neverKnocksIn = barrier?.knock === 'in' && watched?.times.length === 0
  if (neverKnocksIn) {
    recordMaturity(barrier.rebate)
    return ledger.settled()
  }

  const series = [
    ...(fixings === undefined ? [] : readFixings({ ...terms, fixings }, ledger, levels)),
    ...(readsFinal ? readFinal(terms, ledger, levels) : []),
  ]
  const start = levels.start && levels.isForwardStart ? [levels.start] : []
  const times = new FutureTimes(start, series[0].ahead, series[series.length - 1].ahead, watched?.times ?? [])
  const inner: PerformancePayoff = {
    kind: 'performance',
    performance: levels.performance(times),
    averages: series.map((own) => averageOf(own, times)),
    inner: terms.payoff,
  }
  recordMaturity(times.length === 0 ? settledAmount(inner) : 0)
  if (times.length === 0) return ledger.settled()

  const schedule = {
    underlyings: levels.underlyings,
    ...times.schedule(),
    maturity: maturity.years,
    payment: payment.years,
  }
  if (!barrier || !watched?.times.length) return { ...schedule, payoff: simplified(inner, times.length) }
  const { knock, lower, upper, rebate = 0 } = barrier
  const { isContinuous } = watched
  const dates = watched.times.map((at) => times.indexOf(at))
  return {
    ...schedule,
    ...(isContinuous && { isContinuous }),
    payoff: { kind: 'barrier', inner, knock, lower, upper, rebate, watch, dates, isContinuous },
  }
}
