import { z } from 'zod'
import { asian, asianSchema } from './asian'
import { autocallable, autocallableSchema } from './autocallable'
import { basket, basketSchema } from './basket'
import { forward, forwardSchema } from './forward'
import { holding, holdingSchema } from './holding'
import type { ProductDefinition } from './product'
import { quanto, quantoSchema } from './quanto'
import { rainbow, rainbowSchema } from './rainbow'
import { vanilla, vanillaSchema } from './vanilla'

export const tradeSchema = z.discriminatedUnion('type', [
  vanillaSchema,
  quantoSchema,
  basketSchema,
  asianSchema,
  rainbowSchema,
  forwardSchema,
  autocallableSchema,
  holdingSchema,
])
export type Trade = z.infer<typeof tradeSchema>
export type ProductType = Trade['type']
export type TradeOf<T extends ProductType> = Extract<Trade, { type: T }>

export const PRODUCTS: { [T in ProductType]: ProductDefinition<TradeOf<T>> } = {
  vanilla,
  quanto,
  basket,
  asian,
  rainbow,
  autocallable,
  forward,
  holding,
}

export function productOf<T extends Trade>(trade: T): ProductDefinition<T> {
  return PRODUCTS[trade.type] as unknown as ProductDefinition<T>
}

/** The assets or currencies that a trade names. */
export function underlyingsOf(trade: Trade): string[] {
  return productOf(trade).underlyings(trade)
}
