import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'
import { attempt, InputError } from '../base/errors'
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import { counted, megabytes } from '../base/wording'
import type { Layout, Reading } from '../protocol/reading'
import type { ReaderOptions } from '../schema/market-data'
import { AmbiguousInput, plainChoices } from './ambiguous-input'
import { findChainColumns } from './chain/columns'
import { readChain } from './chain/read-chain'
import type { Contents, ReadContext } from './read-context'
import { readSeries } from './series/read-series'
import { decode } from './table/decode'
import { delimitedGrid } from './table/delimited'
import { filledWidth, gridOfRows, isArchive, textOf, widthOf, type Grid } from './table/grid'
import { reshaped } from './table/reshape'
import type { Sheet } from './table/workbook'

export interface MarketFile {
  name: string
  bytes: Uint8Array
}

const STRAY_NULS = 2
const PREVIEW = { rows: 40, columns: 24, characters: 80 }

/** Signatures of unsupported file types, read as Latin-1, each with the message for it. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, 'an old .xls workbook, or one with a password. Save it as .xlsx or CSV'],
  [/^%PDF/, 'a PDF document, not a table of data'],
  [/^[^ -\xff]\x8b/, 'compressed with gzip. Unpack it first'],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|\?xml|table)/i,
    'a web page or XML, not a table of data. The download may have failed',
  ],
  [/^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[[{])/, 'JSON. Export the data as CSV or .xlsx'],
]

/** Web Crypto is several times faster. The fallback is for Node 18, which has no global `crypto`. */
async function computeChecksum(bytes: Uint8Array): Promise<string> {
  const native = await globalThis.crypto?.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)
  return bytesToHex(native ? new Uint8Array(native) : sha256(bytes))
}

function readGrid(found: Grid, context: ReadContext): Contents {
  const width = widthOf(found.head)
  if (width > LIMITS.marketFileColumns) {
    throw new InputError(
      `It has ${counted(width, 'column')}; the limit is ${formatCount(LIMITS.marketFileColumns)}.`,
    )
  }
  const grid = reshaped(found, context)
  context.layout.head = grid.head
    .slice(0, PREVIEW.rows)
    .map((cells) => cells.slice(0, PREVIEW.columns).map((cell) => textOf(cell).slice(0, PREVIEW.characters)))
  const chain = context.options.column === undefined ? findChainColumns(grid.head) : undefined
  return chain ? readChain(grid, chain, context) : readSeries(grid, context)
}

function readText(bytes: Uint8Array, context: ReadContext): Contents {
  const { text, encoding, guessed } = decode(bytes, context.options.encoding)
  context.layout.encoding = encoding
  if (text.slice(0, 1024).split('\0').length > STRAY_NULS + 1)
    throw new InputError(`It is not text in ${encoding}, nor an .xlsx workbook.`)
  const { grid, separator } = delimitedGrid(text, context.options.separator)
  context.layout.separator = separator
  const contents = readGrid(grid, context)
  // Dates and numbers read alike in every code page, so a guess matters only where it shows in a name.
  if (
    guessed &&
    contents.series.some(({ name, column }) => /[^ -~]/.test(column + name.replace(context.defaultName, '')))
  ) {
    context.notes.push(
      `The encoding is not marked and was taken to be ${encoding}. If names look wrong, set the encoding.`,
    )
  }
  return contents
}

/** A spreadsheet that expects another separator opens a CSV file as one column of whole lines. */
function sheetGrid({ rows }: Sheet, context: ReadContext): Grid {
  if (!rows.every((cells) => filledWidth(cells) <= 1)) return gridOfRows(rows)
  return delimitedGrid(rows.map(([line]) => textOf(line)).join('\n'), context.options.separator).grid
}

/** Whether a sheet parses as market data, counting an ambiguous one. */
function holdsData(sheet: Sheet, context: ReadContext): boolean {
  const trial: ReadContext = { ...context, layout: { head: [] }, notes: [], warnings: [] }
  const result = attempt(() => readGrid(sheetGrid(sheet, trial), trial))
  return !(result instanceof InputError) || result instanceof AmbiguousInput
}

function chooseSheet(sheets: Sheet[], context: ReadContext): Sheet {
  const asked = context.options.sheet
  const found =
    asked === undefined
      ? sheets.filter((sheet) => sheets.length === 1 || holdsData(sheet, context))
      : sheets.filter(({ name }) => name.toLowerCase() === asked.toLowerCase())
  if (found.length === 1) return found[0]
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.')
  if (found.length === 0 && asked === undefined) return sheets[0]
  throw new AmbiguousInput({
    option: 'sheet',
    text:
      asked === undefined
        ? `The workbook has data on ${found.length} sheets.`
        : `The workbook has no sheet "${asked}".`,
    choices: plainChoices((asked === undefined ? found : sheets).map(({ name }) => name)),
  })
}

async function readWorkbook(bytes: Uint8Array, context: ReadContext): Promise<Contents> {
  // Loaded on demand, so that reading a CSV does not pay for it.
  const { readSheets } = await import('./table/workbook')
  const sheets = await readSheets(bytes)
  context.layout.sheets = sheets.map(({ name }) => name)
  const sheet = chooseSheet(sheets, context)
  context.layout.sheet = sheet.name
  const namesInstrument = context.options.sheet !== undefined && sheets.length > 1
  return readGrid(
    sheetGrid(sheet, context),
    namesInstrument ? { ...context, defaultName: sheet.name } : context,
  )
}

async function readContents(bytes: Uint8Array, context: ReadContext): Promise<Contents> {
  if (bytes.length > LIMITS.marketFileBytes) {
    throw new InputError(
      `It is ${megabytes(bytes.length)}; the limit is ${megabytes(LIMITS.marketFileBytes)}.`,
    )
  }
  if (isArchive(bytes)) return readWorkbook(bytes, context)
  const opening = String.fromCharCode(...bytes.subarray(0, 64))
  const other = OTHER_KINDS.find(([signature]) => signature.test(opening))
  if (other) throw new InputError(`It is ${other[1]}.`)
  return readText(bytes, context)
}

/**
 * Reads price histories or an option chain, detecting the format. Throws `AmbiguousInput` if the file can be read in
 * two ways, and `InputError` if in none. `layout` receives what was detected even then.
 */
export async function readMarketFile(
  { name, bytes }: MarketFile,
  options: ReaderOptions = {},
  layout: Layout = { head: [] },
): Promise<Reading> {
  const context: ReadContext = {
    defaultName: name.replace(/\.[^.]*$/, '') || name,
    options,
    layout,
    notes: [],
    warnings: [],
  }
  try {
    const contents = await readContents(bytes, context)
    const source = { name, bytes: bytes.length, sha256: await computeChecksum(bytes) }
    return { source, layout, ...contents, notes: context.notes, warnings: context.warnings }
  } catch (error) {
    if (error instanceof AmbiguousInput) throw new AmbiguousInput(error.question, name)
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error
  }
}
