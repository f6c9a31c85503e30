import { formatCell, formatCount } from './format'

const MAX_QUOTE_LENGTH = 60

/** "1 row", "2,500 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`
}

/** "A, B and C", for a sentence. A long list ends with a count of the rest. */
export function listed(items: string[], max = 6): string {
  const shown = items.length > max + 1 ? [...items.slice(0, max), `${items.length - max} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

/** "a, b, c", for after a colon. A long list ends with a count of the rest. */
export function itemised(items: string[], max = 12): string {
  const rest = items.length > max ? ` and ${items.length - max} more` : ''
  return items.slice(0, max).join(', ') + rest
}

/** A cell in double quotes, truncated, for use in a message. */
export function quoted(cell: string | number): string {
  const text = String(cell).trim()
  return `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`
}

/** The first `max` sentences and one that counts the rest. A single one more is shown, as it takes no more room. */
export function firstFew(sentences: string[], max: number, more: (rest: number) => string): string[] {
  const rest = sentences.length - max
  return rest > 1 ? [...sentences.slice(0, max), more(rest)] : sentences
}

export const percent = (value: number): string => formatCell(value, 'percent')

export const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / 2 ** 20))} MB`

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
