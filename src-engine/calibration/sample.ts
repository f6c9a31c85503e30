import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { counted, listed } from '../base/wording'
import { isWeekend, toEpochDay } from '../dates/date'
import { detectFrequency, type Frequency } from '../dates/frequency'
import { detectSpacing, holdsWeekends } from '../dates/spacing'
import type { MarketFactor } from '../market/factor'
import { adjustedSeries } from '../market/history'
import type { FitWindow } from '../schema/results/fit'
import { commonDates, type CommonDates, type DatedPrices } from './common-dates'

/** Both ends count. An absent end is open. */
export interface Window {
  from?: string
  to?: string
  /** The most returns to take: the latest between those ends. */
  window?: number
}

/** What an estimator asks of its data. */
export interface DataRequirement {
  /** Completes "... needs at least 100 returns". */
  estimator: string
  minReturns: number
  spacing: 'daily' | 'even' | 'any'
  /** For a model that steps by trading days: seven-day data is taken on its weekdays. */
  weekdaysOnly?: boolean
}

/** A factor's prices inside the window. */
interface Member extends DatedPrices {
  factor: MarketFactor
}

/** Log returns between the dates that some factors have in common. */
export interface Sample extends CommonDates {
  factors: MarketFactor[]
  /** One list for each factor; return t ends on date t + 1. */
  returns: number[][]
  frequency: Frequency
  /** For each factor, its own dates in the window that another lacks. */
  lost: number[]
  /** The factors with seven-day data whose weekends are inside Monday's return. Those dates do not count as lost. */
  weekendsSpanned: string[]
  /** Dates in the window that some factors have and others lack. */
  datesLost: number
}

/** Returns that differ by less than this differ by rounding. */
export const ROUNDING_RETURN = 1e-10
/** About two years. A sample that keeps this many dates is not spoilt, however many it loses. */
const AMPLE_DATES = 500

export const isWithin = (date: string, { from, to }: Window): boolean =>
  date >= (from ?? date) && date <= (to ?? date)

function describeWindow({ from, to }: Window): string {
  if (from && to) return ` from ${from} to ${to}`
  if (from) return ` from ${from}`
  return to ? ` up to ${to}` : ''
}

function checkPositive(name: string, date: string, value: number): void {
  if (value > 0 && value < Infinity) return
  throw new InputError(
    `${name} is ${formatNumber(value)} on ${date}, and a return needs prices above zero. Exclude that date, or move the window.`,
  )
}

/** The dates that the window's number of returns reaches. */
const latest = (dates: string[], { window }: Window): string[] => (window ? dates.slice(-window - 1) : dates)

function latestCommon(
  members: Member[],
  shared: string[],
  window: Window,
  weekdaysOnly?: boolean,
): CommonDates {
  const all = commonDates(members, shared, weekdaysOnly)
  const dates = latest(all.dates, window)
  return { dates, own: all.own.map((list) => (list === all.dates ? dates : latest(list, window))) }
}

/** A member without its prices from before the sample, which are not lost but out of the window. */
function since(member: Member, first: string): Member {
  return { ...member, prices: new Map([...member.prices].filter(([date]) => date >= first)) }
}

function memberOf(factor: MarketFactor, window: Window): Member {
  const { name, history } = factor
  if (!history) throw new InputError(`${name} has no history.`)
  const { dates, values } = adjustedSeries(history)
  const prices = new Map<string, number>()
  dates.forEach((date, i) => {
    if (!isWithin(date, window)) return
    // Where a number of returns starts is known only with the common dates, and `checkMoves` checks those.
    if (!window.window) checkPositive(name, date, values[i])
    prices.set(date, values[i])
  })
  if (prices.size === 0) {
    const extent = dates.length > 0 ? `: its history runs from ${dates[0]} to ${dates.at(-1)}` : ''
    throw new InputError(`${name} has no prices${describeWindow(window)}${extent}.`)
  }
  return { factor, prices, spacing: detectSpacing(latest([...prices.keys()], window)).name }
}

function returnsOf({ prices }: Member, dates: string[]): number[] {
  return dates.slice(1).map((date, t) => Math.log(prices.get(date)! / prices.get(dates[t])!))
}

/** Refuses dates that the estimator cannot use. `owner` completes "... has 12 returns". */
function checkDates(dates: string[], owner: string, window: Window, requirement: DataRequirement): Frequency {
  const returns = Math.max(dates.length - 1, 0)
  if (window.window && window.window < requirement.minReturns) {
    throw new InputError(
      `The window of ${counted(window.window, 'return')} is too short: ${requirement.estimator} needs at least ${requirement.minReturns}.`,
    )
  }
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
  for (const date of dates) checkPositive(member.factor.name, date, member.prices.get(date)!)
  const returns = returnsOf(member, dates)
  if (returns.some((value) => Math.abs(value - returns[0]) > ROUNDING_RETURN)) return
  const manner = Math.abs(returns[0]) > ROUNDING_RETURN ? 'grows at a constant rate' : 'is constant'
  throw new InputError(
    `${member.factor.name} ${manner} from ${dates[0]} to ${dates.at(-1)}, so it has no volatility or correlation to estimate.`,
  )
}

function sampleOf(members: Member[], { dates, own }: CommonDates): Sample {
  const frequency = detectFrequency(dates)
  const isFiveDay = frequency.name === 'daily' && !holdsWeekends(dates)
  const spansWeekends = members.map(({ prices }) => isFiveDay && holdsWeekends([...prices.keys()]))
  const lost = members.map(({ prices }, i) => {
    const used = new Set(own[i])
    return [...prices.keys()].filter(
      (date) => !used.has(date) && !(spansWeekends[i] && isWeekend(toEpochDay(date))),
    )
  })
  return {
    factors: members.map(({ factor }) => factor),
    dates,
    own,
    returns: members.map((member, i) => returnsOf(member, own[i])),
    frequency,
    lost: lost.map(({ length }) => length),
    weekendsSpanned: members.filter((_, i) => spansWeekends[i]).map(({ factor }) => factor.name),
    datesLost: new Set(lost.flat()).size,
  }
}

/** The factors in a sample so far, and their common dates. */
interface JointSample extends CommonDates {
  members: Member[]
  /** The very dates that every member has. */
  shared: string[]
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
  const members = [...(before?.members ?? []), member]
  let shared = [...member.prices.keys()]
  let common = latestCommon([member], shared, window, requirement.weekdaysOnly)
  let frequency = checkDates(common.dates, name, window, requirement)
  if (before) {
    shared = before.shared.filter((date) => member.prices.has(date))
    common = latestCommon(members, shared, window, requirement.weekdaysOnly)
    frequency = checkDates(common.dates, `${name}, in common with ${namesIn(before)},`, window, requirement)
  }
  checkMoves(member, common.own[members.length - 1])
  return { ...common, members, shared, frequency }
}

/** Refuses a factor that nothing needs, if it would spoil the data of those that are needed. */
function checkHarmless(name: string, needed: JointSample, after: JointSample): void {
  if (needed.frequency.name === 'daily' && after.frequency.name !== 'daily') {
    throw new InputError(
      `${name} would leave the daily data of ${namesIn(needed)} with ${after.frequency.name} dates.`,
    )
  }
  // A number of returns could be made up from older dates, so only those of the needed span count.
  const kept = after.own[0].filter((date) => date >= needed.own[0][0]).length
  if (kept < Math.min(needed.dates.length / 2, AMPLE_DATES)) {
    throw new InputError(
      `${name} would cut the data of ${namesIn(needed)} from ${formatNumber(needed.dates.length)} dates to ${kept}.`,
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
  const { members: joiners = [], dates = [], own = [] } = joint ?? {}
  const datesOf = (member: Member): string[] => own[joiners.indexOf(member)]
  // A factor may be constant on the final common dates, though it was not on those when it joined.
  for (const member of joiners) unlessRefused(member.factor, () => checkMoves(member, datesOf(member)))
  const members = candidates.filter(({ factor }) => !refused.has(factor.name))
  const isFull = dates.length - 1 === window.window
  const inside = isFull ? members.map((member) => since(member, datesOf(member)[0])) : members
  const sample = members.length > 0 ? sampleOf(inside, { dates, own: members.map(datesOf) }) : undefined
  return { sample, refused }
}

export function windowOf({ factors, dates, own, datesLost, frequency }: Sample): FitWindow {
  return {
    from: own.map(([first]) => first).sort()[0],
    to: dates[dates.length - 1],
    factors: factors.map(({ name }) => name),
    datesLost,
    returnsPerYear: frequency.perYear,
  }
}
