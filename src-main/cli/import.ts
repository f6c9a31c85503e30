import { InputError } from '../../src-engine/base/errors'
import { loadFile } from '../../src-engine/host/files'
import { flagOf } from '../../src-engine/import/ambiguous-input'
import { readMarketFile } from '../../src-engine/import/read'
import { readerOptionsSchema, type ReaderOptions } from '../../src-engine/schema/market-data'
import { SEPARATOR_NAMES } from '../../src-engine/views/reading'
import { parseFlags } from './flags'
import { importWarnings, readingCsv, readingJson, readingText } from './import-output'
import { printError } from './terminal'

const OPTIONS = Object.keys(readerOptionsSchema.shape) as (keyof ReaderOptions)[]

const FLAGS = {
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  skipped: { type: 'boolean' },
  ...Object.fromEntries(OPTIONS.map((option) => [flagOf(option), { type: 'string' } as const])),
} as const

/** A tab or a semicolon is awkward to type in a shell, so a separator may be named. */
function separatorOf(word: string): string {
  if (word === '\\t') return '\t'
  return Object.keys(SEPARATOR_NAMES).find((separator) => SEPARATOR_NAMES[separator] === word) ?? word
}

function readerOptions(flags: Record<string, unknown>): ReaderOptions {
  const given = Object.fromEntries(OPTIONS.map((option) => [option, flags[flagOf(option)]]))
  if (typeof given.separator === 'string') given.separator = separatorOf(given.separator)
  const parsed = readerOptionsSchema.safeParse(given)
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  const option = String(issue.path[0])
  const takes: Record<string, string> = {
    separator: `one character, or ${Object.values(SEPARATOR_NAMES).join(', ')}`,
    expiry: 'a date as YYYY-MM-DD',
    encoding: 'the name of an encoding, such as windows-1252',
  }
  const wanted = issue.code === 'invalid_value' ? `one of ${issue.values.join(', ')}` : takes[option]
  throw new InputError(`--${flagOf(option)} takes ${wanted}, not "${given[option]}".`)
}

/** `quantoscope import FILE`: what the reader understood of a market file. */
export async function importCommand(args: string[]): Promise<string> {
  const { values: flags, positionals } = parseFlags(args, FLAGS)
  if (positionals.length !== 1) throw new InputError('Name one file to read: quantoscope import FILE')
  if (flags.csv && (flags.json || flags.skipped)) {
    throw new InputError(`--csv does not go with ${flags.json ? '--json' : '--skipped'}. Choose one.`)
  }
  const options = readerOptions(flags)
  const reading = await readMarketFile(await loadFile(positionals[0]), options)
  const listSkipped = flags.skipped === true
  if (flags.json) return readingJson(reading, listSkipped)
  if (!flags.csv) return readingText(reading, listSkipped)
  for (const { message } of importWarnings(reading)) printError(`Warning: ${message}`)
  return readingCsv(reading)
}
