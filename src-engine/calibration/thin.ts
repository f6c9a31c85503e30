import { listOf } from '../numerics/matrix'

/** At most `count` items, evenly spread, with the first and the last. */
export function thinned<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items
  return listOf(count, (i) => items[Math.round((i * (items.length - 1)) / (count - 1))])
}
