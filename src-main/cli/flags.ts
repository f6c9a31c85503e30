import { parseArgs, type ParseArgsConfig } from 'node:util'
import { InputError } from '../../src-engine/base/errors'

type Options = NonNullable<ParseArgsConfig['options']>
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>

/** Splits a command's arguments into flags and positionals. An unknown flag, or one without its value, is bad input. */
export function parseFlags<const T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/)
    const flags = Object.keys(options).map((flag) => `--${flag}`)
    throw new InputError(`${cause}. This command takes ${flags.join(', ')}.`)
  }
}
