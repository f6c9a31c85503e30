import type { Holding } from '../schema/products/holding'
import { resolvePosition } from './forward'
import type { ProductContract } from './product'

/** A forward that is struck at zero and settles today. */
export const holdingContract: ProductContract<Holding> = {
  resolve: ({ asset }, ledger) => resolvePosition(asset, 0, ledger),
}
