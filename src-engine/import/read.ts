import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'
import { InputError } from '../base/errors'
import { LIMITS } from '../base/limits'
import { megabytes } from '../base/wording'
import type { Layout, Reading } from '../protocol/reading'
import type { FileKind, ReaderOptions } from '../schema/market-data'
import { AmbiguousInput } from './ambiguous-input'
import { createContext, kindOf, type Contents, type ReadContext } from './read-context'
import { readTable } from './read-table'
import { decode } from './table/decode'
import { delimitedGrid } from './table/delimited'
import { isArchive } from './table/grid'

export interface MarketFile {
  name: string
  bytes: Uint8Array
}

const STRAY_NULS = 2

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

function readText(bytes: Uint8Array, context: ReadContext): Contents {
  const { text, encoding, guessed } = decode(bytes, context.options.encoding)
  context.layout.encoding = encoding
  if (text.slice(0, 1024).split('\0').length > STRAY_NULS + 1)
    throw new InputError(`It is not text in ${encoding}, nor an .xlsx workbook.`)
  const { grid, separator } = delimitedGrid(text, context.options.separator)
  context.layout.separator = separator
  const contents = readTable(grid, context)
  const names =
    contents.correlation?.names ??
    contents.series.map(({ name, column }) => column + name.replace(context.defaultName, ''))
  // Dates and numbers read alike in every code page, so a guess matters only where it shows in a name.
  if (guessed && /[^ -~]/.test(names.join())) {
    context.notes.push(
      `The encoding is not marked and was taken to be ${encoding}. If names look wrong, set the encoding.`,
    )
  }
  return contents
}

async function readContents(
  bytes: Uint8Array,
  wanted: FileKind | undefined,
  context: ReadContext,
): Promise<Contents> {
  if (bytes.length > LIMITS.marketFileBytes) {
    throw new InputError(
      `It is ${megabytes(bytes.length)}; the limit is ${megabytes(LIMITS.marketFileBytes)}.`,
    )
  }
  // Loaded on demand, so that reading a CSV does not pay for it.
  if (isArchive(bytes)) return (await import('./read-workbook')).readWorkbook(bytes, wanted, context)
  const opening = String.fromCharCode(...bytes.subarray(0, 64))
  const other = OTHER_KINDS.find(([signature]) => signature.test(opening))
  if (other) throw new InputError(`It is ${other[1]}.`)
  return readText(bytes, context)
}

/**
 * Reads a market file, detecting its kind and its format. Throws `AmbiguousInput` if the file can be read in two ways,
 * and `InputError` if in none. `layout` receives what was detected even then. `wanted` picks among a workbook's sheets.
 */
export async function readMarketFile(
  { name, bytes }: MarketFile,
  options: ReaderOptions = {},
  { layout, wanted }: { layout?: Layout; wanted?: FileKind } = {},
): Promise<Reading> {
  const context = createContext(name.replace(/\.[^.]*$/, '') || name, options, layout)
  try {
    const contents = await readContents(bytes, wanted, context)
    const source = { name, bytes: bytes.length, sha256: await computeChecksum(bytes) }
    return {
      kind: kindOf(contents),
      source,
      layout: context.layout,
      ...contents,
      notes: context.notes,
      warnings: context.warnings,
    }
  } catch (error) {
    if (error instanceof AmbiguousInput) throw new AmbiguousInput(error.question, name)
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error
  }
}
