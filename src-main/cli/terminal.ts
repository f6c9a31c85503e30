import { formatEstimate } from '../../src-engine/base/format'
import { printable } from '../../src-engine/report/text'
import type { Progress } from '../../src-engine/schema/results/row'

const CLEAR_LINE = '\r\x1b[2K'
const REDRAW_MILLISECONDS = 100
const showsProgress = process.stderr.isTTY && process.env.TERM !== 'dumb'
let drawnAt = 0

/** Rewrites one line on standard error, when that is a terminal. */
export function showProgress({ label, fraction, running }: Progress): void {
  if (!showsProgress || performance.now() - drawnAt < REDRAW_MILLISECONDS) return
  drawnAt = performance.now()
  const percent = `${Math.floor(fraction * 100)}%`.padStart(4)
  const line = printable(`${percent}  ${label}${running ? `  ${formatEstimate(running.price)}` : ''}`)
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1))
}

export function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE)
}

/** Writes to standard error. A message may quote a file, whose control characters must not reach the terminal. */
export function printError(message: string): void {
  clearProgress()
  process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`)
}
