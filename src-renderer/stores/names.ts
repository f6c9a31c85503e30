import { LIMITS } from '../../src-engine/base/limits'

/** `wanted`, or the first of "wanted 2", "wanted 3"... that no entry has. */
export function unusedName(wanted: string, entries: readonly { name: string }[]): string {
  const taken = new Set(entries.map((entry) => entry.name))
  let name = wanted
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted} ${suffix}`
  return name
}

/** A name for something that has been removed, once its own is taken. */
export const formerName = (name: string, entries: readonly { name: string }[]): string =>
  unusedName(`${name.slice(0, LIMITS.nameLength - 20)} (former)`, entries)
