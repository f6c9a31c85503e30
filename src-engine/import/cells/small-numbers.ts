// Rates, volatilities and correlations. None reaches a thousand, so a point or a comma in one is its decimal mark.
import { InputError } from '../../base/errors'
import { quoted } from '../../base/wording'
import type { DecimalMark } from '../../schema/market-data'
import { AmbiguousInput } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import { textOf, type Cell } from '../table/grid'
import { isMissing, looksLikeNumber, parseNumber } from './numbers'

export function markIn(cell: Cell | undefined): DecimalMark | undefined {
  if (typeof cell !== 'string' || !looksLikeNumber(cell)) return undefined
  return cell.includes('.') ? 'point' : cell.includes(',') ? 'comma' : undefined
}

export const hasPercentSign = (cell: Cell | undefined): boolean => /[%％]/.test(textOf(cell))

export const parseSmallNumber = (cell: Cell | undefined): number => parseNumber(cell, markIn(cell) ?? 'point')

/** Null for a blank. `what` names the cell for the error, as in "rate at 3M". */
export function readSmallNumber(cell: Cell | undefined, what: string, context: ReadContext): number | null {
  if (isMissing(cell)) return null
  const mark = context.options.decimal ?? markIn(cell)
  context.layout.decimal ??= mark
  const value = parseNumber(cell, mark ?? 'point')
  if (Number.isNaN(value))
    throw new InputError(`The ${what} is ${quoted(textOf(cell))}, which is not a number.`)
  return value
}

/** A strike or a count of days, which may reach thousands. Read the small numbers first: their mark settles "1.250". */
export function readLargeNumber(cell: Cell | undefined, context: ReadContext): number {
  const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')]
  if (Number.isNaN(point) || Number.isNaN(comma) || point === comma)
    return Number.isNaN(point) ? comma : point
  const mark = context.options.decimal ?? context.layout.decimal
  if (mark) return mark === 'point' ? point : comma
  throw new AmbiguousInput({
    option: 'decimal',
    text: `The number ${quoted(textOf(cell))} is ambiguous: its mark may be the decimal mark or part thousands.`,
    choices: [
      { value: 'point', label: `${textOf(cell)} is ${point}` },
      { value: 'comma', label: `${textOf(cell)} is ${comma}` },
    ],
  })
}

/** The decimal of a percent, without the binary noise that a division leaves. */
export const fromPercent = (value: number): number => Number((value / 100).toPrecision(15))
