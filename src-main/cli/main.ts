#!/usr/bin/env node
// The entry of the command line. Each command loads only what it needs, so that a small run starts quickly.
import { version } from '../../package.json'
import { InputError } from '../../src-engine/base/errors'
import { HELP } from './help'
import { printError } from './terminal'

const EXIT = { fault: 1, badInput: 2 }

/** A command takes the arguments after its name and returns the text to print. It throws `InputError` for bad input. */
type Command = (args: string[]) => Promise<string>

const COMMANDS = new Map<string, Command>([
  ['run', async (args) => (await import('./run')).runCommand(args)],
  ['demo', async (args) => (await import('./demo')).demoCommand(args)],
  ['import', async (args) => (await import('./import')).importCommand(args)],
])

async function answer(argv: string[]): Promise<string> {
  const [name, ...args] = argv
  if (name === undefined) throw new InputError(`Name a command.\n\n${HELP}`)
  if (name === 'help' || argv.includes('--help') || argv.includes('-h')) return HELP
  if (name === '--version' || name === '-v') return version
  const command = COMMANDS.get(name)
  if (command) return command(args)
  throw new InputError(
    `There is no command "${name}". Choose run, import or demo, or see quantoscope --help.`,
  )
}

function fail(error: unknown): void {
  const isBadInput = error instanceof InputError
  printError(
    isBadInput ? error.message : `Quantoscope failed: ${error instanceof Error ? error.stack : error}`,
  )
  process.exitCode = isBadInput ? EXIT.badInput : EXIT.fault
}

// EPIPE means that a reader such as `head` closed the pipe, which is normal. Any other write error is a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return
  printError(`Cannot write the output: ${error.message}`)
  process.exitCode = EXIT.fault
})

// The process is left to end by itself: `process.exit` would cut off output that a pipe has not yet taken.
answer(process.argv.slice(2)).then(
  (text) => process.stdout.write(text.endsWith('\n') ? text : `${text}\n`),
  fail,
)
