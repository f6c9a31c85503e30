import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { amount, name, positiveAmount, right, time } from '../fields'

const common = { name, maturity: time, quantity: amount.default(1) }
const average = z.enum(['arithmetic', 'geometric']).default('arithmetic')
const observationCount = z.int().min(1).max(LIMITS.observations)
const priceStrike = amount.min(0)

/** Levels of the foreign price, watched at equally spaced times, the last at maturity. Touching counts. */
const barrierSchema = z.strictObject({
  lower: positiveAmount.optional(),
  upper: positiveAmount.optional(),
  knock: z.enum(['in', 'out']),
  observations: observationCount,
})
export type Barrier = z.infer<typeof barrierSchema>

const QUANTO_STYLES = ['fixed-rate', 'floating-rate', 'domestic-strike', 'equity-linked-fx'] as const

/** The terms that each rainbow payoff takes, and whether it is written on exactly two assets. */
export const RAINBOW_TERMS = {
  exchange: { pair: true, right: false, strike: false, strikes: false },
  spread: { pair: true, right: true, strike: true, strikes: false },
  'best-of': { pair: false, right: false, strike: false, strikes: false },
  'worst-of': { pair: false, right: false, strike: false, strikes: false },
  max: { pair: false, right: true, strike: true, strikes: false },
  min: { pair: false, right: true, strike: true, strikes: false },
  'multi-strike': { pair: false, right: false, strike: false, strikes: true },
  madonna: { pair: false, right: true, strike: true, strikes: true },
  pyramid: { pair: false, right: true, strike: true, strikes: true },
} as const
export type RainbowPayoff = keyof typeof RAINBOW_TERMS

export const tradeSchema = z.discriminatedUnion('type', [
  z.strictObject({ ...common, type: z.literal('vanilla'), asset: name, right, strike: priceStrike }),
  z.strictObject({
    ...common,
    type: z.literal('quanto'),
    asset: name,
    right,
    strike: priceStrike,
    style: z.enum(QUANTO_STYLES),
    fixedRate: positiveAmount.optional(),
    barrier: barrierSchema.optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('basket'),
    weights: z.record(name, amount),
    right,
    strike: amount,
    average,
  }),
  z.strictObject({
    ...common,
    type: z.literal('asian'),
    asset: name,
    right,
    strike: amount,
    average,
    fixings: z.union([observationCount, z.array(time).max(LIMITS.observations)]),
    pastFixings: z.array(positiveAmount).max(LIMITS.observations).default([]),
  }),
  z.strictObject({
    ...common,
    type: z.literal('rainbow'),
    payoff: z.enum(Object.keys(RAINBOW_TERMS) as [RainbowPayoff, ...RainbowPayoff[]]),
    assets: z.array(name).min(2).max(LIMITS.factors),
    right: right.default('call'),
    strike: amount.optional(),
    strikes: z.array(amount).max(LIMITS.factors).optional(),
  }),
])
export type Trade = z.infer<typeof tradeSchema>
export type TradeOf<T extends Trade['type']> = Extract<Trade, { type: T }>

/** The assets or currencies that a trade names. */
export function underlyingsOf(trade: Trade): string[] {
  if (trade.type === 'basket') return Object.keys(trade.weights)
  return trade.type === 'rainbow' ? trade.assets : [trade.asset]
}
