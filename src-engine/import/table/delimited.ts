import Papa from 'papaparse'
import { InputError } from '../../base/errors'
import { looksLikeDate } from '../cells/dates'
import { isMissing, looksLikeNumber } from '../cells/numbers'
import { readHead, mostCommon, type Grid } from './grid'

/** In order of preference when two split the text equally well. */
const SEPARATORS = ['\t', ';', '|', ',', ' ']
/**
 * The chunk size in characters. Text is split one chunk at a time, so that memory does not grow with the number of
 * cells.
 */
const CHUNK = 2 ** 15
const MAX_LINE_LENGTH = 2 ** 22
const MAX_QUOTED_CELL_LENGTH = 2 ** 13
const SAMPLE_LINES = 300

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' })
}

/** Fixed-width text separates its columns with runs of spaces, and may have single spaces inside a cell. */
function splitOnSpaces(line: string): string[] {
  const text = line.trim()
  if (text.includes('"')) return parse(text.replace(/ +/g, ' '), ' ').data[0]
  const parts = text.split(/\s{2,}/).flatMap((part) => (looksLikeDate(part) ? [part] : part.split(' ')))
  return parts
    .join('\n')
    .replace(/\b(adj\.?)\n(close)\b/i, '$1 $2')
    .split('\n')
}

function splitLine(line: string, separator: string): string[] {
  const parsed = line.includes('"') ? parse(line, separator) : undefined
  return parsed?.errors.length === 0 ? parsed.data[0] : line.replaceAll('"', '').split(separator)
}

function splitRows(chunk: string, separator: string): string[][] {
  if (separator === ' ') return chunk.split('\n').map(splitOnSpaces)
  // A quote opens a cell only at its very start, so the space in `"a", "b"` has to go. In `"a, ""b"""` it is text.
  const tight = chunk.replaceAll(`${separator} "`, (found, at: number) =>
    chunk[at + 3] === '"' && !`${separator}\n`.includes(chunk[at + 4] ?? '\n') ? found : `${separator}"`,
  )
  const { data, errors } = parse(tight, separator)
  // An unbalanced quote would swallow the following rows. Parsing line by line confines it to its own.
  if (errors.length > 0) return tight.split('\n').map((line) => splitLine(line, separator))
  return data.length > 0 ? data : [['']]
}

/** The end of the line that holds `position`. */
function lineEnd(text: string, position: number): number {
  const found = text.indexOf('\n', position)
  const end = found < 0 ? text.length : found
  if (end - position > MAX_LINE_LENGTH)
    throw new InputError('It has a line of millions of characters, so it is not a table.')
  return end
}

/** The end of the chunk from `start`: a line end, and outside quotes if they close soon. */
function chunkEnd(text: string, start: number): number {
  const end = lineEnd(text, start + CHUNK)
  const chunk = text.slice(start, end)
  let quotes = 0
  for (let at = chunk.indexOf('"'); at >= 0; at = chunk.indexOf('"', at + 1)) quotes++
  if (quotes % 2 === 0) return end
  const closing = text.slice(end, end + MAX_QUOTED_CELL_LENGTH).indexOf('"')
  return closing < 0 ? end : lineEnd(text, end + closing)
}

/** Scores a separator: high when the rows have equal lengths and their cells are dates and numbers. */
function scoreSeparator(lines: string[], separator: string): number {
  const rows = splitRows(lines.join('\n'), separator).filter((cells) => cells.length > 1)
  if (rows.length === 0) return 0
  const cells = rows.flatMap((row) => row.slice(0, 30)).filter((cell) => !isMissing(cell))
  const data = cells.filter((cell) => looksLikeNumber(cell) || looksLikeDate(cell)).length
  const even = mostCommon(rows.map((row) => row.length)).count
  const dated = rows.filter((row) => row.slice(0, 30).some(looksLikeDate)).length
  const fit = (even + dated) / lines.length + data / Math.max(1, cells.length)
  // Spaces also occur inside cells and after other separators, so they must win clearly.
  return separator === ' ' ? 0.6 * fit : fit
}

function firstLines(text: string): string[] {
  const lines = text.slice(0, lineEnd(text, 4 * CHUNK)).split(/\r?\n/, SAMPLE_LINES)
  return lines.filter((line) => line.trim() !== '')
}

function detectSeparator(lines: string[]): string {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1]
  if (declared) return declared
  const fits = SEPARATORS.map((separator) => scoreSeparator(lines, separator))
  const best = Math.max(...fits)
  return best === 0 ? ',' : SEPARATORS[fits.indexOf(best)]
}

/** A spreadsheet that opened the file as one column saves each whole line in quotes. */
function unwrapped(text: string): string {
  const lines = firstLines(text)
  const wrapped = lines.filter(
    (line) => /^"[^"]*[,;\t]/.test(line) && /^"[^"]*"$/.test(line.replaceAll('""', '')),
  )
  if (wrapped.length <= 0.8 * lines.length) return text
  return text.replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'))
}

/** Splits text into rows and cells, on the separator given or the one that fits. */
export function delimitedGrid(raw: string, asked: string | undefined): { grid: Grid; separator: string } {
  if (asked !== undefined && Papa.BAD_DELIMITERS.includes(asked)) {
    throw new InputError(`${JSON.stringify(asked)} cannot be a separator.`)
  }
  // Old DOS programs end a file with the control character SUB.
  const ended = raw.endsWith('\x1a') ? raw.slice(0, -1) : raw
  // CRLF is handled chunk by chunk, which avoids copying the whole text.
  const text = unwrapped(/\r(?!\n)/.test(ended) ? ended.replace(/\r{1,2}\n|\r/g, '\n') : ended)
  const lines = firstLines(text)
  const separator = asked ?? detectSeparator(lines)
  const last = text.endsWith('\n') ? text.length - 1 : text.length

  const visit: Grid['visit'] = (visitor) => {
    let index = 0
    for (let start = 0; start < last;) {
      const end = Math.min(last, chunkEnd(text, start))
      for (const cells of splitRows(text.slice(start, end).replaceAll('\r', ''), separator))
        if (visitor(cells, index++)) return
      start = end + 1
    }
  }
  const bareCommas = separator === ',' && !lines.slice(-3).some((line) => /"[\d.]+"/.test(line))
  return { grid: { head: readHead(visit), visit, bareCommas, delimited: true }, separator }
}
