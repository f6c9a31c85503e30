import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'
import Papa from 'papaparse'
import { InputError } from '../analysis/errors'
import type { ReaderOptions } from '../analysis/market-data'
import type { Reading } from '../analysis/reading'

export interface MarketFile {
  name: string
  bytes: Uint8Array
}

/** Reads a history with ISO dates in its first column. */
export async function readMarketFile(file: MarketFile, options: ReaderOptions = {}): Promise<Reading> {
  const [header = [], ...body] = Papa.parse<string[]>(new TextDecoder().decode(file.bytes)).data
  const close = header.indexOf('Close')
  const wanted = [options.column, 'Adj Close', 'Close', header[1]].find(
    (name) => name && header.includes(name),
  )
  const column = header.indexOf(wanted ?? '')
  const rows = body.filter(
    (row) => /^\d{4}-\d\d-\d\d$/.test(row[0]) && Number.isFinite(parseFloat(row[column])),
  )
  if (rows.length === 0) throw new InputError(`${file.name} has no rows with a date and a value.`)
  rows.sort((a, b) => a[0].localeCompare(b[0]))
  const series = {
    name: file.name.replace(/\.[^.]*$/, ''),
    column: header[column],
    dates: rows.map((row) => row[0]),
    values: rows.map((row) => Number(row[column])),
    ...(wanted === 'Adj Close' && close >= 0 && { closes: rows.map((row) => Number(row[close])) }),
    notes: [],
  }
  return {
    source: { name: file.name, bytes: file.bytes.length, sha256: bytesToHex(sha256(file.bytes)) },
    layout: { head: [header] },
    series: [series],
    skipped: { count: body.length - rows.length, reasons: [], rows: [] },
    notes: [],
  }
}
