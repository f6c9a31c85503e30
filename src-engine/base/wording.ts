import { formatCell, formatCount } from './format'

const LONGEST_QUOTE = 60

/** "1 row", "2,500 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`
}

/** "A, B and C", for a sentence. A long list ends with a count of the rest. */
export function listed(items: string[], most = 6): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

/** "a, b, c", for after a colon. A long list ends with a count of the rest. */
export function itemised(items: string[], most = 12): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : ''
  return items.slice(0, most).join(', ') + rest
}

/** A cell in double quotes, truncated, for use in a message. */
export function quoted(cell: string | number): string {
  const text = String(cell).trim()
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`
}

export const percent = (value: number): string => formatCell(value, 'percent')

export const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 2 ** 20))} MB`

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
