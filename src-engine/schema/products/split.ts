// Terms in the units after a split of `ratio` new shares for each old one. A position pays what it did before.
import { divided } from '../roll/splits'
import type { Barrier } from './barrier'
import type { Initial } from './performance'

interface PriceTerms {
  quantity: number
  strike?: number
  barrier?: Barrier
}

/** More units, each on a price that is so much lower. */
export function withUnitsSplit<T extends PriceTerms>(trade: T, ratio: number): T {
  const { quantity, strike, barrier } = trade
  const levels = (['lower', 'upper', 'rebate'] as const).flatMap((term) =>
    barrier?.[term] === undefined ? [] : [[term, divided(barrier[term], ratio)]],
  )
  return {
    ...trade,
    quantity: divided(quantity, 1 / ratio),
    ...(strike !== undefined && { strike: divided(strike, ratio) }),
    ...(barrier && { barrier: { ...barrier, ...Object.fromEntries(levels) } }),
  }
}

/** A performance keeps its terms but for a typed initial level. One that is fixed on a date follows the closes. */
export function withInitialSplit<T extends { initial?: Initial }>(trade: T, asset: string, ratio: number): T {
  const { initial } = trade
  if (typeof initial !== 'object' || !Object.hasOwn(initial, asset)) return trade
  return { ...trade, initial: { ...initial, [asset]: divided(initial[asset], ratio) } }
}
