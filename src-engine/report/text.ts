import type { Section, Table } from '../schema/results/section'
import { unrepeatedWarnings } from '../views/studies/left-out'
import { splitColumn, type SplitColumn } from './aligned-cells'

const GUTTER = '  '
/** Longer text wraps within its column. */
const WIDEST_TEXT = 48
const PROSE_WIDTH = 100

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\u30fc\uff01-\uff60]/u
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/u

/** Spells out the characters with which a name could move the cursor, recolour the terminal or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** The columns that text takes in a terminal. */
function displayWidth(text: string): number {
  let width = 0
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1
  return width
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = []
  for (const word of printable(text).split(' ')) {
    const joined = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && displayWidth(joined) <= width) lines[lines.length - 1] = joined
    else lines.push(word)
  }
  return lines
}

/** The lines of each cell, with numbers padded so that their decimal points line up. */
function cellLines({ cells, widths }: SplitColumn): string[][] {
  return cells.map((cell) => {
    if (typeof cell === 'string') return wrap(cell, WIDEST_TEXT)
    const value = cell.whole.padStart(widths.whole) + cell.fraction.padEnd(widths.fraction)
    const interval = cell.halfWidth === '' ? '' : ` ± ${cell.halfWidth}`
    return [value + interval.padEnd(widths.halfWidth === 0 ? 0 : widths.halfWidth + 3)]
  })
}

/** A table for a terminal, under its title, without a final line end. */
export function tableText(table: Table): string {
  const columns = table.columns.map(({ label, format }, i) => {
    const split = splitColumn(
      table.rows.map((row) => row[i]),
      format,
    )
    const [header, cells] = [printable(label), cellLines(split)]
    const width = cells
      .flat()
      .reduce((most, line) => Math.max(most, displayWidth(line)), displayWidth(header))
    const pad = (line = ''): string => {
      const space = ' '.repeat(width - displayWidth(line))
      return split.widths.whole > 0 ? space + line : line + space
    }
    return { pad, cells: [[header], ['─'.repeat(width)], ...cells] }
  })
  const lines = Array.from({ length: table.rows.length + 2 }, (_, row) => {
    const height = Math.max(...columns.map(({ cells }) => cells[row].length))
    return Array.from({ length: height }, (_, line) =>
      columns
        .map(({ pad, cells }) => pad(cells[row][line]))
        .join(GUTTER)
        .trimEnd(),
    )
  })
  return [...(table.title ? [printable(table.title)] : []), ...lines.flat()].join('\n')
}

const paragraph = (text: string): string => wrap(text, PROSE_WIDTH).join('\n  ')

/** A section's tables, notes and warnings for a terminal, without a final line end. Charts are left out. */
export function sectionText(section: Section): string {
  const { title, tables, notes } = section
  const heading = printable(title)
  const show = (table: Table): string => tableText(table.title === title ? { ...table, title: '' } : table)
  const leading = tables.filter(({ leads }) => leads).map(show)
  const rest = [...tables.filter(({ leads }) => !leads).map(show), notes.map(paragraph).join('\n')]
  const warned = unrepeatedWarnings(section)
    .map((warning) => paragraph(`Warning: ${warning}`))
    .join('\n')
  return [
    `${heading}\n${'═'.repeat(displayWidth(heading))}`,
    // Warnings stand beside the answer, where the section has one.
    ...(leading.length > 0 ? [...leading, warned, ...rest] : [...rest, warned]),
  ]
    .filter((block) => block !== '')
    .join('\n\n')
}
