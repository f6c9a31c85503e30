import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { counted, listed } from '../base/wording'
import { frequencyOf, type Frequency } from '../dates/frequency'
import { usablePoints } from '../market/history'
import type { MarketFactor } from '../market/resolve'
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
  fewestReturns: number
  spacing: 'daily' | 'even' | 'any'
}

/** A factor's prices inside the window. */
interface Member {
  subject: MarketFactor
  prices: Map<string, number>
}

/** Log returns between the dates that some factors have in common. */
export interface Sample {
  subjects: MarketFactor[]
  dates: string[]
  /** One list for each subject; return t ends on date t + 1. */
  returns: number[][]
  frequency: Frequency
  /** For each subject, its own dates in the window that another lacks. */
  lost: number[]
  /** Dates in the window that some subjects have and others lack. */
  datesLost: number
}

/** Returns that differ by less than this differ by rounding. */
const STILL = 1e-10
/** About two years. A sample that keeps this many dates is not spoilt, however many it loses. */
const AMPLE_DATES = 500

export const isWithin = (date: string, { from, to }: Window): boolean =>
  date >= (from ?? date) && date <= (to ?? date)

function describeWindow({ from, to }: Window): string {
  if (from && to) return ` from ${from} to ${to}`
  if (from) return ` from ${from}`
  return to ? ` up to ${to}` : ''
}

function memberOf(subject: MarketFactor, window: Window): Member {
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
function checkDates(dates: string[], owner: string, window: Window, requirement: DataRequirement): Frequency {
  const returns = Math.max(dates.length - 1, 0)
  if (returns < requirement.fewestReturns) {
    throw new InputError(
      `${owner} has ${counted(returns, 'return')}${describeWindow(window)}, which is too short: ${requirement.estimator} needs at least ${requirement.fewestReturns}.`,
    )
  }
  const frequency = frequencyOf(dates)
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

/** The factors that have joined a sample so far, and their common dates. */
interface Gathering {
  members: Member[]
  dates: string[]
  frequency: Frequency
}

const namesIn = ({ members }: Gathering): string => listed(members.map(({ subject }) => subject.name))

/** The gathering with one more member. Refuses a member whose own dates, or the common ones, will not do. */
function joined(
  before: Gathering | undefined,
  member: Member,
  window: Window,
  requirement: DataRequirement,
): Gathering {
  const { name } = member.subject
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
function checkHarmless(name: string, needed: Gathering, after: Gathering): void {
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
  /** Why each other subject is not in the sample. */
  refused: Map<string, string>
}

/** The returns of as many subjects as can be taken together. The `essential` ones join first, and then the longest. */
export function commonSample(
  subjects: MarketFactor[],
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
  const candidates = subjects.flatMap((subject) => unlessRefused(subject, () => memberOf(subject, window)))
  const rank = ({ subject }: Member): number => (essential.has(subject.name) ? 0 : 1)
  let gathering: Gathering | undefined
  let needed: Gathering | undefined
  for (const member of [...candidates].sort((a, b) => rank(a) - rank(b) || b.prices.size - a.prices.size)) {
    unlessRefused(member.subject, () => {
      const after = joined(gathering, member, window, requirement)
      if (essential.has(member.subject.name)) needed = after
      else if (needed) checkHarmless(member.subject.name, needed, after)
      gathering = after
    })
  }
  const dates = gathering?.dates ?? []
  // A member that moved on the dates of its joining may stand still on those that are left.
  for (const member of gathering?.members ?? [])
    unlessRefused(member.subject, () => checkMoves(member, dates))
  const members = candidates.filter(({ subject }) => !refused.has(subject.name))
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
