import type { Holding } from '../schema/products/holding'
import type { ProductContract } from './contract'
import { resolvePosition } from './forward'

/** A forward that is struck at zero and settles today. */
export const holdingContract: ProductContract<Holding> = {
  resolve: ({ asset }, ledger) => resolvePosition(asset, 0, ledger),
}
