import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { counted, listed } from '../base/wording'
import { detectFrequency, type Frequency } from '../dates/frequency'
import type { MarketFactor } from '../market/factor'
import { adjustedSeries } from '../market/history'
import type { FitWindow } from '../schema/results/fit'

/** Both ends count. An absent end is open. */
export interface Window {
  from?: string
  to?: string
}

/** What an estimator asks of its data. */
export interface DataRequirement {
  /** Completes "... needs at least 100 returns". */
  estimator: string
  minReturns: number
  spacing: 'daily' | 'even' | 'any'
}

/** A factor's prices inside the window. */
interface Member {
  factor: MarketFactor
  prices: Map<string, number>
}

/** Log returns between the dates that some factors have in common. */
export interface Sample {
  factors: MarketFactor[]
  dates: string[]
  /** One list for each factor; return t ends on date t + 1. */
  returns: number[][]
  frequency: Frequency
  /** For each factor, its own dates in the window that another lacks. */
  lost: number[]
  /** Dates in the window that some factors have and others lack. */
  datesLost: number
}

/** Returns that differ by less than this differ by rounding. */
const ROUNDING_RETURN = 1e-10
/** About two years. A sample that keeps this many dates is not spoilt, however many it loses. */
const AMPLE_DATES = 500

export const isWithin = (date: string, { from, to }: Window): boolean =>
  date >= (from ?? date) && date <= (to ?? date)

function describeWindow({ from, to }: Window): string {
  if (from && to) return ` from ${from} to ${to}`
  if (from) return ` from ${from}`
  return to ? ` up to ${to}` : ''
}

function memberOf(factor: MarketFactor, window: Window): Member {
  const { name, history } = factor
  if (!history) throw new InputError(`${name} has no history.`)
  const { dates, values } = adjustedSeries(history)
  const prices = new Map<string, number>()
  dates.forEach((date, i) => {
    if (!isWithin(date, window)) return
    if (!(values[i] > 0 && values[i] < Infinity)) {
      throw new InputError(
        `${name} is ${formatNumber(values[i])} on ${date}, and a return needs prices above zero. Exclude that date, or move the window.`,
      )
    }
    prices.set(date, values[i])
  })
  if (prices.size === 0) {
    const extent = dates.length > 0 ? `: its history runs from ${dates[0]} to ${dates.at(-1)}` : ''
    throw new InputError(`${name} has no prices${describeWindow(window)}${extent}.`)
  }
  return { factor, prices }
}

function returnsOf({ prices }: Member, dates: string[]): number[] {
  return dates.slice(1).map((date, t) => Math.log(prices.get(date)! / prices.get(dates[t])!))
}

/** Refuses dates that the estimator cannot use. `owner` completes "... has 12 returns". */
function checkDates(dates: string[], owner: string, window: Window, requirement: DataRequirement): Frequency {
  const returns = Math.max(dates.length - 1, 0)
  if (returns < requirement.minReturns) {
    throw new InputError(
      `${owner} has ${counted(returns, 'return')}${describeWindow(window)}, which is too short: ${requirement.estimator} needs at least ${requirement.minReturns}.`,
    )
  }
  const frequency = detectFrequency(dates)
  if (requirement.spacing === 'daily' && frequency.name !== 'daily') {
    throw new InputError(
      `${owner} has ${frequency.name} dates, and ${requirement.estimator} needs daily ones.`,
    )
  }
  if (requirement.spacing === 'even' && frequency.name === 'irregular') {
    throw new InputError(
      `${owner} has irregular dates, and ${requirement.estimator} needs one spacing throughout.`,
    )
  }
  return frequency
}

function checkMoves(member: Member, dates: string[]): void {
  const returns = returnsOf(member, dates)
  if (returns.some((value) => Math.abs(value - returns[0]) > ROUNDING_RETURN)) return
  const manner = Math.abs(returns[0]) > ROUNDING_RETURN ? 'grows at a constant rate' : 'is constant'
  throw new InputError(
    `${member.factor.name} ${manner} from ${dates[0]} to ${dates.at(-1)}, so it has no volatility or correlation to estimate.`,
  )
}

function sampleOf(members: Member[], dates: string[]): Sample {
  const everyDate = new Set(members.flatMap(({ prices }) => [...prices.keys()]))
  return {
    factors: members.map(({ factor }) => factor),
    dates,
    returns: members.map((member) => returnsOf(member, dates)),
    frequency: detectFrequency(dates),
    lost: members.map(({ prices }) => prices.size - dates.length),
    datesLost: everyDate.size - dates.length,
  }
}

/** The factors in a sample so far, and their common dates. */
interface JointSample {
  members: Member[]
  dates: string[]
  frequency: Frequency
}

const namesIn = ({ members }: JointSample): string => listed(members.map(({ factor }) => factor.name))

/** The joint sample with one more factor. Refuses one whose own dates, or the common ones, are unusable. */
function joined(
  before: JointSample | undefined,
  member: Member,
  window: Window,
  requirement: DataRequirement,
): JointSample {
  const { name } = member.factor
  let dates = [...member.prices.keys()]
  let frequency = checkDates(dates, name, window, requirement)
  if (before) {
    dates = before.dates.filter((date) => member.prices.has(date))
    frequency = checkDates(dates, `${name}, in common with ${namesIn(before)},`, window, requirement)
  }
  checkMoves(member, dates)
  return { members: [...(before?.members ?? []), member], dates, frequency }
}

/** Refuses a factor that nothing needs, if it would spoil the data of those that are needed. */
function checkHarmless(name: string, needed: JointSample, after: JointSample): void {
  if (needed.frequency.name === 'daily' && after.frequency.name !== 'daily') {
    throw new InputError(
      `${name} would leave the daily data of ${namesIn(needed)} with ${after.frequency.name} dates.`,
    )
  }
  if (after.dates.length < Math.min(needed.dates.length / 2, AMPLE_DATES)) {
    throw new InputError(
      `${name} would cut the data of ${namesIn(needed)} from ${formatNumber(needed.dates.length)} dates to ${after.dates.length}.`,
    )
  }
}

export interface Selection {
  sample?: Sample
  /** Why each other factor is not in the sample. */
  refused: Map<string, string>
}

/** The returns of as many factors as can be taken together. The `essential` ones join first, and then the longest. */
export function commonSample(
  factors: MarketFactor[],
  essential: Set<string>,
  window: Window,
  requirement: DataRequirement,
): Selection {
  const refused = new Map<string, string>()
  function unlessRefused<T>({ name }: MarketFactor, work: () => T): T[] {
    const outcome = attempt(work)
    if (!(outcome instanceof InputError)) return [outcome]
    refused.set(name, outcome.message)
    return []
  }
  const candidates = factors.flatMap((factor) => unlessRefused(factor, () => memberOf(factor, window)))
  const rank = ({ factor }: Member): number => (essential.has(factor.name) ? 0 : 1)
  let joint: JointSample | undefined
  let needed: JointSample | undefined
  for (const member of [...candidates].sort((a, b) => rank(a) - rank(b) || b.prices.size - a.prices.size)) {
    unlessRefused(member.factor, () => {
      const after = joined(joint, member, window, requirement)
      if (essential.has(member.factor.name)) needed = after
      else if (needed) checkHarmless(member.factor.name, needed, after)
      joint = after
    })
  }
  const dates = joint?.dates ?? []
  // A factor may be constant on the final common dates, though it was not on those when it joined.
  for (const member of joint?.members ?? []) unlessRefused(member.factor, () => checkMoves(member, dates))
  const members = candidates.filter(({ factor }) => !refused.has(factor.name))
  return { sample: members.length > 0 ? sampleOf(members, dates) : undefined, refused }
}

export function windowOf({ factors, dates, datesLost, frequency }: Sample): FitWindow {
  return {
    from: dates[0],
    to: dates[dates.length - 1],
    factors: factors.map(({ name }) => name),
    datesLost,
    returnsPerYear: frequency.perYear,
  }
}
