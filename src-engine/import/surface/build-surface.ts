import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { median } from '../../base/statistics'
import { counted, percent, quoted } from '../../base/wording'
import type { SurfaceData } from '../../schema/market-data'
import { AmbiguousInput } from '../ambiguous-input'
import { isMissing } from '../cells/numbers'
import { fromPercent, hasPercentSign, readSmallNumber } from '../cells/small-numbers'
import { compareTimes, readTimes } from '../cells/times'
import type { ReadContext } from '../read-context'
import { textOf, type Cell } from '../table/grid'
import { pivot } from '../table/pivot'
import { readStrikes, type StrikeEvidence } from './strikes'

/** One cell of a grid, with the cells that head its row and its column. */
export interface VolCell {
  expiry: Cell
  strike: Cell
  vol: Cell | undefined
}

/** A median volatility below the first is in decimals, and above the second in percent. Between, it may be either. */
const UNCLEAR = { from: 1.5, to: 3 }
/** As a ratio to the median. Further out, a value is in the other unit or is not a volatility. */
const PLAUSIBLE = { from: 1 / 25, to: 25 }
const MAX_VOL = 10

const pointName = ({ expiry, strike }: VolCell): string =>
  `volatility at expiry ${textOf(expiry)} and strike ${textOf(strike)}`

function isInPercent(usual: number, signed: boolean, context: ReadContext): boolean {
  const unit =
    context.options.volUnit ??
    (signed || usual > UNCLEAR.to ? 'percent' : usual < UNCLEAR.from ? 'decimal' : undefined)
  if (!unit) {
    throw new AmbiguousInput({
      option: 'volUnit',
      text: `The volatilities are around ${usual}, and the file does not give their unit.`,
      choices: [
        { value: 'percent', label: `percent: ${usual} is ${percent(usual / 100)}` },
        { value: 'decimal', label: `decimals: ${usual} is ${percent(usual)}` },
      ],
    })
  }
  context.layout.volUnit = unit
  const meaning = percent(unit === 'percent' ? usual / 100 : usual)
  context.notes.push(
    `The volatilities are read as ${unit === 'percent' ? 'percent' : 'decimals'}: ${usual} is ${meaning}.`,
  )
  return unit === 'percent'
}

/** The cells that hold a volatility, each with its value as a decimal. */
function readVols(cells: VolCell[], context: ReadContext): (VolCell & { value: number })[] {
  const written = cells.flatMap((cell) => {
    const value = readSmallNumber(cell.vol, pointName(cell), context)
    return value === null ? [] : [{ ...cell, value }]
  })
  const filled = written.filter(({ value }) => value !== 0)
  if (filled.length === 0)
    throw new InputError('It has the strikes and expiries of a volatility grid, but no volatilities.')
  const blank = cells.find(({ vol }) => isMissing(vol))
  if (blank)
    context.notes.push(
      `${counted(cells.length - written.length, 'blank is', 'blanks are')} passed over, such as the ${pointName(blank)}.`,
    )
  const zero = written.find(({ value }) => value === 0)
  if (zero)
    context.warnings.push(
      `${counted(written.length - filled.length, 'zero is', 'zeros are')} passed over as blank, such as the ${pointName(zero)}.`,
    )
  const usual = Number(median(filled.map(({ value }) => Math.abs(value))).toPrecision(4))
  const inPercent = isInPercent(
    usual,
    cells.some(({ vol }) => hasPercentSign(vol)),
    context,
  )
  return filled.map((cell) => {
    const value = inPercent ? fromPercent(cell.value) : cell.value
    const ratio = cell.value / usual
    if (ratio >= PLAUSIBLE.from && ratio <= PLAUSIBLE.to && value <= MAX_VOL) return { ...cell, value }
    const cause =
      value < 0
        ? 'below zero'
        : `${percent(value)} a year, where most are near ${percent(inPercent ? usual / 100 : usual)}`
    throw new InputError(
      `The ${pointName(cell)} is ${quoted(textOf(cell.vol))}: ${cause}. Correct it or leave it blank.`,
    )
  })
}

export function buildSurface(
  cells: VolCell[],
  evidence: StrikeEvidence & { expiryHeader: string },
  context: ReadContext,
): SurfaceData {
  const filled = readVols(cells, context)
  const headings = [...new Set(filled.map(({ strike }) => strike))]
  if (headings.length > LIMITS.pillars)
    throw new InputError(`It has ${counted(headings.length, 'strike')}; the limit is ${LIMITS.pillars}.`)
  const { strikes, strikeUnit } = readStrikes(headings, evidence, context)
  const strikeOf = new Map(headings.map((cell, i) => [cell, strikes[i]]))
  const times = readTimes(
    filled.map(({ expiry }) => expiry),
    evidence.expiryHeader,
    context,
  )
  const entries = filled
    .map((cell, i) => ({
      row: times[i].time,
      column: strikeOf.get(cell.strike)!,
      value: cell.value,
      what: pointName(cell),
    }))
    .filter(({ row }) => row !== 0)
  if (entries.length === 0) throw new InputError('The volatility grid has no expiry after its own date.')
  if (entries.length < filled.length)
    context.notes.push('The volatilities at a term of zero are passed over.')
  const { rows, columns, values } = pivot(
    entries,
    { compare: compareTimes, limit: LIMITS.pillars, noun: 'expiries' },
    { compare: (a, b) => a - b, limit: LIMITS.pillars, noun: 'strikes' },
  )
  return { expiries: rows, strikes: columns, ...(strikeUnit && { strikeUnit }), vols: values }
}
