import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from 'fflate'
import readWorkbook from 'read-excel-file/universal'
import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { itemised, megabytes } from '../../base/wording'
import type { Cell } from './grid'
import { percentStyles, withPercentsAsText } from './workbook-percents'
import { columnNumber, normaliseWorkbookXml } from './workbook-xml'

export interface Sheet {
  name: string
  rows: Cell[][]
}

const damaged = (): InputError => new InputError('The workbook is damaged or cut short, and cannot be read.')

/** The workbook's XML parts. Their unpacked sizes are summed first, to guard against a zip bomb. */
function unpack(bytes: Uint8Array): Unzipped {
  const entries: { name: string; originalSize: number }[] = []
  const isPart = ({ name }: { name: string }): boolean => /\.(xml|rels)$/.test(name)
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 })
  if (!entries.some(({ name }) => name === 'xl/workbook.xml')) {
    const names = itemised(
      entries.map(({ name }) => name),
      3,
    )
    throw new InputError(
      `It is a ZIP archive (of ${names}), not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.`,
    )
  }
  const size = entries.filter(isPart).reduce((sum, entry) => sum + entry.originalSize, 0)
  if (size > LIMITS.workbookBytes) {
    throw new InputError(
      `The workbook unpacks to ${megabytes(size)}; the limit is ${megabytes(LIMITS.workbookBytes)}. Save the sheet as CSV.`,
    )
  }
  return unzipSync(bytes, { filter: isPart })
}

/** The rows times columns that a sheet spans. One far-off cell makes the library fill in all before it. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1]
  for (const [tag, letters, digits] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s[^<>]*?\br\s*=\s*["']([^"'\d]*)([^"']*)[^<>]*>/g,
  )) {
    rows = Math.max(rows, Number(digits))
    if (!tag.endsWith('/>')) columns = Math.max(columns, columnNumber(letters))
  }
  return rows * columns
}

/* eslint-disable no-restricted-globals -- The library returns date cells as `Date`. They become text here. */
function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value
  if (!(value instanceof Date)) return value === null ? '' : String(value)
  if (Number.isNaN(value.getTime())) return '#VALUE!'
  // A workbook's dates have no zone, and the library gives them as UTC. Rounding to the second removes the error of
  // the fractional day.
  const [date, time] = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().split(/[T.]/)
  if (date.startsWith('1899-12-3')) return time
  return time === '00:00:00' ? date : `${date} ${time}`
}
/* eslint-enable no-restricted-globals */

/** The sheets of an .xlsx workbook, with dates as ISO text. With `percentsAsText`, 1.05 shown as 105% is "105%". */
export async function readSheets(bytes: Uint8Array, { percentsAsText = false } = {}): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes)
    const styles = percentsAsText ? parts['xl/styles.xml'] : undefined
    const inPercent = percentStyles(styles ? strFromU8(styles) : '')
    let spanned = 0
    for (const [name, part] of Object.entries(parts)) {
      const written = strFromU8(part)
      const xml = withPercentsAsText(normaliseWorkbookXml(name, written), inPercent)
      if (xml !== written) parts[name] = strToU8(xml)
      spanned += cellsSpanned(xml)
    }
    if (Number.isNaN(spanned)) throw damaged()
    if (spanned > LIMITS.workbookCells) {
      const [found, limit] = [spanned, LIMITS.workbookCells].map(formatCount)
      throw new InputError(
        `The workbook's sheets span ${found} cells; the limit is ${limit}. Save the sheet as CSV.`,
      )
    }
    // Handing over the checked parts uncompressed means that the library unpacks nothing a second time.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer)
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)) }))
  } catch (error) {
    throw error instanceof InputError ? error : damaged()
  }
}
