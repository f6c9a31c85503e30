import { printable } from '../text'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Text as it must be written between tags or in a double-quoted attribute. Line ends are kept. */
export function escape(text: string): string {
  const lines = text.split(/\r?\n/).map(printable)
  return lines.join('\n').replace(/[&<>"]/g, (character) => ENTITIES[character])
}
