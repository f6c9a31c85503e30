import { InputError } from '../analysis/errors'
import type { FitWindow } from '../analysis/fit'
import { formatNumber } from '../analysis/format'
import { frequencyOf, type Frequency } from './frequency'
import { usablePoints } from '../market/history'
import { attempt, counted, listed } from './remarks'
import type { Subject } from './resolve-market'

/** Both ends count. An absent end is open. */
export interface Window {
  from?: string
  to?: string
}

/** What an estimator asks of its data. */
export interface Demand {
  /** Completes "... needs at least 100 returns". */
  estimator: string
  fewestReturns: number
  spacing: 'daily' | 'even' | 'any'
}

/** A factor's prices inside the window. */
interface Member {
  subject: Subject
  prices: Map<string, number>
}

/** Log returns between the dates that some factors have in common. */
export interface Sample {
  subjects: Subject[]
  dates: string[]
  /** One list for each subject; return t ends on date t + 1. */
  returns: number[][]
  frequency: Frequency
  /** For each subject, its own dates in the window that another lacks. */
  lost: number[]
  /** Dates in the window that some subjects have and others lack. */
  datesLost: number
}

/** A standard deviation of returns below this is rounding. */
const STILL = 1e-10

export const isWithin = (date: string, { from, to }: Window): boolean =>
  date >= (from ?? date) && date <= (to ?? date)

function describeWindow({ from, to }: Window): string {
  if (from && to) return ` from ${from} to ${to}`
  if (from) return ` from ${from}`
  return to ? ` up to ${to}` : ''
}

function memberOf(subject: Subject, window: Window): Member {
  const { name, history } = subject
  if (!history) throw new InputError(`${name} has no history.`)
  const { dates, values } = usablePoints(history)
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
  return { subject, prices }
}

function returnsOf({ prices }: Member, dates: string[]): number[] {
  return dates.slice(1).map((date, t) => Math.log(prices.get(date)! / prices.get(dates[t])!))
}

/** Refuses dates that the estimator cannot use. `owner` completes "... has 12 returns". */
function checkDates(dates: string[], owner: string, window: Window, demand: Demand): Frequency {
  const returns = Math.max(dates.length - 1, 0)
  if (returns < demand.fewestReturns) {
    throw new InputError(
      `${owner} has ${counted(returns, 'return')}${describeWindow(window)}, which is too short: ${demand.estimator} needs at least ${demand.fewestReturns}.`,
    )
  }
  const frequency = frequencyOf(dates)
  if (demand.spacing === 'daily' && frequency.name !== 'daily') {
    throw new InputError(`${owner} has ${frequency.name} dates, and ${demand.estimator} needs daily ones.`)
  }
  if (demand.spacing === 'even' && frequency.name === 'irregular') {
    throw new InputError(
      `${owner} has irregular dates, and ${demand.estimator} needs one spacing throughout.`,
    )
  }
  return frequency
}

function checkMoves(member: Member, dates: string[]): void {
  const returns = returnsOf(member, dates)
  if (returns.some((value) => Math.abs(value - returns[0]) > STILL)) return
  const manner = Math.abs(returns[0]) > STILL ? 'grows at a constant rate' : 'is constant'
  throw new InputError(
    `${member.subject.name} ${manner} from ${dates[0]} to ${dates.at(-1)}, so it has no volatility or correlation to estimate.`,
  )
}

function sampleOf(members: Member[], dates: string[]): Sample {
  const everyDate = new Set(members.flatMap(({ prices }) => [...prices.keys()]))
  return {
    subjects: members.map(({ subject }) => subject),
    dates,
    returns: members.map((member) => returnsOf(member, dates)),
    frequency: frequencyOf(dates),
    lost: members.map(({ prices }) => prices.size - dates.length),
    datesLost: everyDate.size - dates.length,
  }
}

/**
 * The returns of as many subjects as can be taken together, and why each other one cannot. The `essential` ones
 * join first. Another joins only if the common dates stay enough for the estimator, and daily if they were.
 */
export function commonSample(
  subjects: Subject[],
  essential: Set<string>,
  window: Window,
  demand: Demand,
): { sample?: Sample; refused: Map<string, string> } {
  const refused = new Map<string, string>()
  const passes = ({ name }: Subject, check: () => void): boolean => {
    const outcome = attempt(check)
    if (outcome instanceof InputError) refused.set(name, outcome.message)
    return !refused.has(name)
  }
  const candidates: Member[] = []
  for (const subject of subjects) passes(subject, () => candidates.push(memberOf(subject, window)))
  const rank = ({ subject }: Member): number => (essential.has(subject.name) ? 0 : 1)
  const queue = [...candidates].sort((a, b) => rank(a) - rank(b) || b.prices.size - a.prices.size)

  const joined: string[] = []
  let common: { dates: string[]; frequency: Frequency } | undefined
  for (const member of queue) {
    const { name } = member.subject
    passes(member.subject, () => {
      const own = [...member.prices.keys()]
      let frequency = checkDates(own, name, window, demand)
      const dates = common?.dates.filter((date) => member.prices.has(date)) ?? own
      if (common) frequency = checkDates(dates, `${name}, in common with ${listed(joined)},`, window, demand)
      if (!essential.has(name) && common?.frequency.name === 'daily' && frequency.name !== 'daily') {
        throw new InputError(
          `${name} would leave the daily data of ${listed(joined)} with ${frequency.name} dates.`,
        )
      }
      checkMoves(member, dates)
      common = { dates, frequency }
      joined.push(name)
    })
  }
  const dates = common?.dates ?? []
  const members = candidates.filter(
    (member) => !refused.has(member.subject.name) && passes(member.subject, () => checkMoves(member, dates)),
  )
  return { sample: members.length > 0 ? sampleOf(members, dates) : undefined, refused }
}

export function windowOf({ subjects, dates, datesLost, frequency }: Sample): FitWindow {
  return {
    from: dates[0],
    to: dates[dates.length - 1],
    factors: subjects.map(({ name }) => name),
    datesLost,
    returnsPerYear: frequency.perYear,
  }
}
