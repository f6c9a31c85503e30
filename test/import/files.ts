import writeWorkbook from 'write-excel-file/node'
import { InputError } from '../../src-engine/base/errors'
import { readMarketFile } from '../../src-engine/import/read'

/** Reads text, given whole or as lines, or bytes. All the figures in these tests are invented. */
export function read(content, options = {}, name = 'prices.csv') {
  const text = Array.isArray(content) ? content.join('\n') : content
  return readMarketFile(
    { name, bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text },
    options,
  )
}

/** Each series as `{ name: { date: value } }`. */
export async function valuesOf(content, options = {}) {
  const { series } = await read(content, options)
  return Object.fromEntries(
    series.map(({ name, dates, values }) => [
      name,
      Object.fromEntries(dates.map((date, i) => [date, values[i]])),
    ]),
  )
}

/** The `InputError` that refuses a file. Anything else fails the test. */
export async function refusalOf(content, options = {}) {
  const outcome = await read(content, options).catch((error) => error)
  if (outcome instanceof InputError) return outcome
  throw outcome instanceof Error
    ? outcome
    : new Error(`It was read: ${JSON.stringify(outcome).slice(0, 600)}`)
}

export function weekdays(from, count) {
  const dates = []
  for (const day = new Date(from); dates.length < count; day.setUTCDate(day.getUTCDate() + 1)) {
    if (day.getUTCDay() % 6 !== 0) dates.push(day.toISOString().slice(0, 10))
  }
  return dates
}

export async function workbook(sheets) {
  const cellOf = (value) =>
    value instanceof Date ? { value, type: Date, format: 'dd/mm/yyyy' } : value === null ? null : { value }
  const described = Object.entries(sheets).map(([sheet, rows]) => ({
    sheet,
    data: rows.map((row) => row.map(cellOf)),
  }))
  return new Uint8Array(await writeWorkbook(described).toBuffer())
}
