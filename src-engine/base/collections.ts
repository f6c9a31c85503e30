/** Groups items by key. The groups are in order of first appearance. */
export function groupBy<T>(items: T[], key: (item: T) => string[]): T[][] {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const id = JSON.stringify(key(item))
    if (!groups.get(id)?.push(item)) groups.set(id, [item])
  }
  return [...groups.values()]
}

export const unique = <T>(items: T[]): T[] => [...new Set(items)]

/** The items of the first list that are in all the others, in its order. */
export function intersection<T>([first = [], ...others]: T[][]): T[] {
  const sets = others.map((items) => new Set(items))
  return first.filter((item) => sets.every((set) => set.has(item)))
}

export function listOf<T>(length: number, entry: (i: number) => T): T[] {
  const list: T[] = []
  for (let i = 0; i < length; i++) list.push(entry(i))
  return list
}

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export function withKeyRenamed<T>(record: Record<string, T>, from: string, to: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === from ? to : key, value]))
}

export const keysOf = <K extends string>(record: Record<K, unknown>): K[] => Object.keys(record) as K[]
