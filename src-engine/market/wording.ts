const MOST_LISTED = 12

/** "a, b, c", cut short with a count of the rest. */
export function listOf(items: string[], most = MOST_LISTED): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : ''
  return items.slice(0, most).join(', ') + rest
}

/** "1 row", "2,500 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`
}

const LONGEST_QUOTE = 60

/** A cell as a message quotes it. */
export function quoted(cell: string | number): string {
  const text = String(cell).trim()
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`
}

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20).toLocaleString('en-US')} MB`
}
