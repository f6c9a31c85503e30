// The strike axis of a volatility grid: prices, or percents of spot.
import { InputError } from '../../base/errors'
import { formatNumber } from '../../base/format'
import { quoted } from '../../base/wording'
import type { SurfaceData } from '../../schema/market-data'
import { AmbiguousInput } from '../ambiguous-input'
import { looksLikeNumber } from '../cells/numbers'
import { hasPercentSign, readLargeNumber } from '../cells/small-numbers'
import { mentions } from '../cells/topics'
import type { ReadContext } from '../read-context'
import { textOf, type Cell } from '../table/grid'

const AT_THE_MONEY = /^atm$/i
const DELTA =
  /^\d\d ?(?:(?:d|δ|delta) ?(?:[pc]|put|call|rr|bf|fly|str)|rr|bf|[pc]|δ|delta)$|^(?:rr|bf) ?\d\d ?d?$/i
/** Strikes up to this may be fractions of the spot, as a workbook stores 90%. */
const MAX_FRACTION = 5

/** The number in "90%", "K=4500" or "Strike 100". */
export const strikeNumber = (cell: Cell | undefined): Cell =>
  typeof cell === 'number' ? cell : textOf(cell).replace(/^(?:k|strike|iv|vol)[\s=_:]*(?=\d)/i, '')

export const isDelta = (cell: Cell | undefined): boolean => DELTA.test(textOf(cell))

export const isStrike = (cell: Cell | undefined): boolean =>
  looksLikeNumber(strikeNumber(cell)) || AT_THE_MONEY.test(textOf(cell))

export interface StrikeEvidence {
  /** The headers and titles that describe the strikes. */
  words: string
  /** The spot or a forward, where the file gives one. */
  level?: number
}

type Unit = SurfaceData['strikeUnit']

function unitByLevel(numbers: number[], level: number | undefined): Unit {
  if (level === undefined) return undefined
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)]
  const spans = (value: number): boolean => low <= 1.1 * value && high >= 0.9 * value
  if (spans(level) === (spans(100) || spans(1))) return undefined
  return spans(level) ? 'absolute' : 'percent-of-spot'
}

function refuseOtherAxes(cells: Cell[], words: string): void {
  const advice = 'Export it by strike or by percent of spot.'
  const delta = cells.find(isDelta)
  if (delta !== undefined || /\bdeltas?\b/i.test(words))
    throw new InputError(
      `The volatility grid is by delta${delta ? `, as in ${quoted(delta)}` : ''}. ${advice}`,
    )
  const other =
    /\b(?:log[ _-]?(?:moneyness|strike)|(?:forward|fwd)[ _-]moneyness|of (?:the )?(?:forward|fwd)|K ?\/ ?F)\b/i.exec(
      words,
    )
  if (other)
    throw new InputError(
      `The grid's strikes are measured against the forward (${quoted(other[0])}). ${advice}`,
    )
}

/** Reads distinct cells that pass `isStrike` or `isDelta`. Percents come back with 100 at the money. */
export function readStrikes(
  cells: Cell[],
  { words, level }: StrikeEvidence,
  context: ReadContext,
): { strikes: number[]; strikeUnit: Unit } {
  refuseOtherAxes(cells, words)
  const written = cells.map((cell) =>
    AT_THE_MONEY.test(textOf(cell)) ? undefined : readLargeNumber(strikeNumber(cell), context),
  )
  const numbers = written.filter((strike) => strike !== undefined)
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)]
  const signed = cells.some(hasPercentSign)
  const hasAtm = numbers.length < cells.length
  const offsets = low < 0 && (signed || hasAtm)
  if (low <= 0 && !offsets)
    throw new InputError(`The grid has a strike of ${low}. Strikes must be above zero.`)

  const stated = signed || hasAtm || mentions(words, 'moneyness')
  const asked = context.options.strikes
  if (asked === 'absolute' && (signed || hasAtm))
    throw new InputError('The strikes are set to be absolute, but the file gives them relative to the spot.')
  const unit = asked ?? (stated ? 'percent-of-spot' : unitByLevel(numbers, level))
  const fractions = !signed && high <= MAX_FRACTION
  if (!unit && fractions && low <= 1 && high >= 1) {
    throw new AmbiguousInput({
      option: 'strikes',
      text: `The strikes run from ${low} to ${high}. They may be prices, or fractions of the spot.`,
      choices: [
        { value: 'percent-of-spot', label: 'fractions of the spot: 1 is at the money' },
        { value: 'absolute', label: 'prices' },
      ],
    })
  }
  if (unit !== 'percent-of-spot') return { strikes: numbers, strikeUnit: unit }

  const strikes = written.map((strike) =>
    strike === undefined
      ? 100
      : Number(((fractions ? 100 : 1) * strike + (offsets ? 100 : 0)).toPrecision(12)),
  )
  const stray = strikes.findIndex((strike) => !(strike > 0 && strike <= 100 * 2 * MAX_FRACTION))
  if (stray >= 0) throw new InputError(`The strike ${quoted(cells[stray])} cannot be a percent of the spot.`)
  if (offsets || fractions)
    context.notes.push(
      `The strikes are ${offsets ? 'moves from' : 'fractions of'} the spot: ${quoted(cells[0])} is ${strikes[0]}% of it.`,
    )
  else if (!stated && !asked)
    context.notes.push(
      `The strikes, ${low} to ${high}, are far from the file's price of ${formatNumber(level ?? NaN)}, so they are read as percents of the spot.`,
    )
  return { strikes, strikeUnit: unit }
}
