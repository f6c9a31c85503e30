// Markets that close hours apart share part of each day's news with the other's next day, which a same-day
// correlation misses (non-synchronous trading).
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { sum } from '../base/collections'
import { warning, type Remarks } from '../base/warnings'
import { counted } from '../base/wording'
import { rowProducts, type Matrix } from '../numerics/matrix'
import { TIME_ZONE_DAYS } from '../schema/models/fields'
import { correlationOf, overlappingReturns, varianceOf } from './moments'
import type { Sample } from './sample'

const MIN_LAG_CORRELATION = 0.2
const MIN_STANDARD_ERRORS = 4
/** The chance that some pair of many passes by luck. It raises the bar from about twenty factors on (Bonferroni). */
const FALSE_ALARM_RATE = 0.01
/** Two jumps on successive days are no lead: this share of the bar must hold with returns clipped at CLIP deviations. */
const CLIPPED_SHARE = 0.75
const CLIP = 3
/** Returns over d days still miss 1/d of the next-day correlation. Less than this is within an estimate's noise. */
const TOLERABLE_BIAS = 0.1

/** A factor whose return goes with another's next one. The two are indices into the sample. */
interface Lead {
  leader: number
  follower: number
  correlation: number
}

/** How a model estimates its correlations. */
export interface CorrelationUse {
  /** The span of its returns. Absent for a model that can use only daily ones. */
  days?: number
  /** Whether a pair's correlation is typed, so that its estimate is not used. */
  isTyped(a: string, b: string): boolean
}

function standardised(returns: number[]): number[] {
  const mean = sum(returns) / returns.length
  const deviation = Math.sqrt(varianceOf(returns, { type: 'historical' }))
  return returns.map((value) => (value - mean) / deviation)
}

/** Entry i, j is the correlation of i's return with j's next. */
function lagCorrelations(returns: number[][]): Matrix {
  const earlier = returns.map((list) => standardised(list.slice(0, -1)))
  const later = returns.map((list) => standardised(list.slice(1)))
  return rowProducts(earlier, later).map((row) => row.map((product) => product / (later[0].length - 1)))
}

/** Winsorised. The deviation comes from the mean absolute return, which one jump hardly moves. */
function clipped(returns: number[]): number[] {
  const centred = standardised(returns)
  const limit = (CLIP * Math.sqrt(Math.PI / 2) * sum(centred.map(Math.abs))) / centred.length
  return centred.map((value) => Math.max(-limit, Math.min(limit, value)))
}

/** The strongest first, and each pair once. */
function findLeads(returns: number[][]): Lead[] {
  const pairs = returns.length * (returns.length - 1)
  const errors = Math.max(MIN_STANDARD_ERRORS, normalQuantile(1 - FALSE_ALARM_RATE / pairs, 0, 1))
  const bar = Math.max(MIN_LAG_CORRELATION, errors / Math.sqrt(returns[0].length))
  if (bar >= 1) return []
  const lagged = lagCorrelations(returns)
  const leads = lagged
    .flatMap((row, leader) => row.map((correlation, follower) => ({ leader, follower, correlation })))
    .filter(({ leader, follower, correlation }) => correlation > Math.max(bar, lagged[follower][leader]))
  if (leads.length === 0) return []
  const robust = lagCorrelations(returns.map(clipped))
  return leads
    .filter(({ leader, follower }) => robust[leader][follower] > CLIPPED_SHARE * bar)
    .sort((a, b) => b.correlation - a.correlation)
}

/** Warns once, of the strongest pair, where same-day correlations understate how factors move together. */
export function remarkOnLeads(
  { factors, returns, frequency }: Sample,
  { days, isTyped }: CorrelationUse,
  { notes, warnings }: Remarks,
): void {
  if (factors.length < 2 || (frequency.name !== 'daily' && frequency.name !== 'monthly')) return
  const leads = findLeads(returns).filter(
    ({ leader, follower }) => !isTyped(factors[leader].name, factors[follower].name),
  )
  if (leads.length === 0) return
  const [{ leader, follower, correlation }] = leads
  const [first, second] = [factors[leader].name, factors[follower].name]
  const over = (span: number): string => {
    const pair = [leader, follower].map((i) => overlappingReturns(returns[i], span))
    return correlationOf(pair, { type: 'historical' })[0][1].toFixed(2)
  }
  const others = leads.length > 1 ? ` The same goes for ${counted(leads.length - 1, 'other pair')}.` : ''
  if (frequency.name === 'monthly') {
    const message = `${first} and ${second} seem to be dated a month apart: they correlate ${over(1)} in the same month, but ${correlation.toFixed(2)} with ${second} a month later.${others} Check which day each row's price is from.`
    return void warnings.push(warning('data-frequency', message))
  }
  const span = days ?? 1
  if (span >= TIME_ZONE_DAYS || correlation / span <= TOLERABLE_BIAS) {
    return void notes.push(
      `${second} follows ${first} by a day, so returns over ${span} days still understate their correlation by about ${(correlation / span).toFixed(2)}.`,
    )
  }
  const remedy =
    days === undefined
      ? 'This model is fitted to daily returns, so type the correlation to override it.'
      : `Set correlationDays to ${TIME_ZONE_DAYS} or more.`
  warnings.push(
    warning(
      'time-zone',
      `${first} and ${second} seem to close in different time zones: they correlate ${over(1)} by the day but ${over(TIME_ZONE_DAYS)} over ${TIME_ZONE_DAYS} days, because ${second} follows ${first} a day later (${correlation.toFixed(2)}).${others} ${remedy}`,
    ),
  )
}
