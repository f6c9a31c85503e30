// What has happened to a trade by the valuation date, and what is still to come.
import { z } from 'zod'
import type { Problem } from '../../base/errors'
import type { Warning } from '../../base/warnings'
import type { Time } from '../../dates/day-count'
import { isoDate } from '../fields'

/** `matured` is past its maturity, paid or not. One that was knocked out or called stays so. */
export const STATUSES = ['live', 'knocked-in', 'knocked-out', 'called', 'matured'] as const
export type Status = (typeof STATUSES)[number]

/** For one unit, in domestic currency. */
const paymentSchema = z.strictObject({ date: isoDate, amount: z.number() })
export type Payment = z.infer<typeof paymentSchema>

/** A row's part. Both are absent from a row that was saved without them, or whose past cannot be worked out. */
export const lifeCycleShape = {
  status: z.enum(STATUSES).optional(),
  /** Before the valuation date: one entry a date, oldest first, without zeros. Absent where the amount is unknown. */
  paid: z.array(paymentSchema).optional(),
}

/** One date of a trade's timeline. Dates after the trade has ended are left out. */
export interface TimelineEvent {
  /** `observation` is a note's date for a coupon or a call, and `barrier` any date on which a barrier is watched. */
  kind: 'initial' | 'fixing' | 'barrier' | 'observation' | 'maturity'
  time: Time
  /** From the valuation date: negative if it is past. */
  years: number
  /** The closes that were read, by factor. Absent for a date that is still to come. */
  closes?: Record<string, number>
  /** The price, basket value or performance that the terms are compared with, where there is one. */
  level?: number
  outcome?: 'knocked-in' | 'knocked-out' | 'coupon' | 'coupon-missed' | 'called' | 'matured'
  /** What it made due for one unit, and when that is paid. */
  pays?: { amount: number; time: Time }
}

/** A level that can still change the trade. */
export interface BarrierDistance {
  kind: 'knock-in' | 'knock-out' | 'autocall' | 'coupon'
  level: number
  /** Today's value of what it watches. */
  current: number
  /** When it is next watched. */
  next: Time | 'continuous'
}

export interface TradeLife {
  trade: string
  status?: Status
  /** As in a row. */
  paid?: Payment[]
  /** Amounts that are already certain, and paid on or after the valuation date. They count in the price. */
  due: { time: Time; amount: number }[]
  /** Earliest first. Empty unless they were asked for. */
  events: TimelineEvent[]
  barriers: BarrierDistance[]
  /** Whether its levels are shares of initial levels, and so read best in percent. */
  isPerformance: boolean
  /** Why it has no price, such as a missing close or a bad schedule. The path is within the trade. */
  problem?: Problem
  warnings: Warning[]
}
