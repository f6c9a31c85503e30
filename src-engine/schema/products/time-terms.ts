// The terms of a trade that hold times, other than its maturity and its payment.
import type { Time } from '../../dates/day-count'
import type { Times } from './times'

interface Located {
  /** Within the trade. */
  path: string[]
  /** Names the term in a sentence, or one entry of a list: "initial fixing", "barrier observation". */
  noun: string
}

/** When something begins. Absent: on the valuation date, whichever that is. */
export interface StartTerm extends Located {
  role: 'start'
  time: Time | undefined
}

/**
 * A count, a list or a schedule. The number of a `watch`'s dates matters little, and that of an `average` sets each
 * one's weight. Each of `periods` has terms of its own, such as a coupon, and is paid at its entry of `payments`.
 */
export interface ListTerm extends Located {
  role: 'watch' | 'average' | 'periods' | 'payments'
  times: Times
}

export type TimeTerm = StartTerm | ListTerm

/** The term as a list of one, or of none where the trade lacks it. */
export function listTerm(
  role: ListTerm['role'],
  noun: string,
  path: string[],
  times: Times | undefined,
): ListTerm[] {
  return times === undefined ? [] : [{ role, noun, path, times }]
}

/** A copy of `terms` with another value at `path`. */
export function withTerm<T extends object>(terms: T, [key, ...rest]: string[], value: unknown): T {
  const inner = (terms as Record<string, object>)[key]
  return { ...terms, [key]: rest.length === 0 ? value : withTerm(inner, rest, value) }
}
