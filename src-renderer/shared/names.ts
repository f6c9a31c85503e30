/** `wanted`, or the first of "wanted 2", "wanted 3"... that no entry has. */
export function unusedName(wanted: string, entries: readonly { name: string }[]): string {
  const taken = new Set(entries.map((entry) => entry.name))
  let name = wanted
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted} ${suffix}`
  return name
}

/** "1 trade", "1,200 trades". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
