// Tells a volatility grid from the tables that it resembles, such as a history of numeric tickers.
import { median } from '../../base/statistics'
import { headingOf, roleOf } from '../cells/headers'
import { isMissing, looksLikeNumber, parseNumber } from '../cells/numbers'
import { hasPercentSign, parseSmallNumber } from '../cells/small-numbers'
import { unitIn } from '../cells/tenors'
import { areDaily, isDate, isTenor, isTime, isTimeHeader } from '../cells/times'
import { mentions } from '../cells/topics'
import { HEADER_SEARCH_ROWS, mostly } from '../table/data-rows'
import { indices, mostCommon, textOf, type Cell } from '../table/grid'
import { isDelta, isStrike, strikeNumber } from './strikes'

/** A grid with a row for each expiry, or a list with a row for each point. */
export type GridColumns = { headerRow: number; expiry: number } & (
  { strikes: number[] } | { strike: number; vol: number }
)

export interface GridHints {
  /** The analyst has said that the table is a grid. */
  forced: boolean
  /** The file's name, and any title that was left behind in transposing it. */
  words: string
  /** The table was transposed, so its corner heads the strikes. */
  turned: boolean
}

/** Strikes nearer than this share of their level are serial dates or codes. */
const MIN_STEP = 2e-4
const MAX_MEDIAN_VOL = 300
const SAMPLE_ROWS = 100

export const isStrikeHeader = (header: string): boolean =>
  /^k\b/i.test(header) || mentions(header.split(/[\\/]/)[0], 'strike') || mentions(header, 'moneyness')

const stepsOf = (numbers: number[]): number[] => numbers.slice(1).map((number, i) => number - numbers[i])

function numbersIn(cells: Cell[]): number[] {
  const numbers = cells.map(strikeNumber).filter(looksLikeNumber)
  const mark = numbers.every((cell) => !Number.isNaN(parseNumber(cell, 'point'))) ? 'point' : 'comma'
  return numbers.map((cell) => parseNumber(cell, mark))
}

/** Whether headers that nothing calls strikes look like them: percents, or round steps that do not start from zero. */
function looksLikeStrikes(cells: Cell[]): boolean {
  if (cells.some((cell) => hasPercentSign(cell) || !looksLikeNumber(cell))) return true
  const strikes = numbersIn(cells).sort((a, b) => a - b)
  const { item: step = 0, count } = mostCommon(stepsOf(strikes).map((gap) => Number(gap.toPrecision(6))))
  const aroundHundred = strikes.slice(1, -1).includes(100)
  return (
    aroundHundred ||
    (count >= Math.max(2, 0.3 * strikes.length) && strikes[0] > 1.5 * step && step > 0.002 * strikes[0])
  )
}

/** The column of expiries among these. Dates are exact, so they come before tenors and before rounded years. */
function findExpiries(
  body: Cell[][],
  header: string[],
  columns: number[],
): { column: number; named: boolean } | undefined {
  const cellsOf = (column: number): Cell[] => body.map((cells) => cells[column] ?? '')
  const varying = columns.filter((column) => new Set(cellsOf(column)).size > 1)
  const candidates =
    varying.length > 0 ? varying : columns.filter((column) => headingOf(header[column]).role !== 'date')
  const dated = candidates.filter((column) => mostly(cellsOf(column), isDate))
  const termed = candidates.find(
    (column) =>
      mostly(cellsOf(column), (cell) => isTenor(cell) || isDate(cell)) && cellsOf(column).some(isTenor),
  )
  const counted = candidates.find(
    (column) => isTimeHeader(header[column]) && !dated.includes(column) && mostly(cellsOf(column), isTime),
  )
  const maturing = dated.find((column) => mentions(header[column], 'term'))
  const term = termed ?? counted
  // A term that repeats belongs to a history of grids, whose dates are those of its quotes.
  const repeats = term !== undefined && new Set(cellsOf(term)).size < body.length
  const column = maturing ?? (repeats ? term : (dated[0] ?? term))
  if (column === undefined) return undefined
  const calendarPart = column === counted && ['year', 'month', 'day'].includes(roleOf(header[column]) ?? '')
  return {
    column,
    named: maturing !== undefined || termed !== undefined || (counted !== undefined && !calendarPart),
  }
}

function gridUnder(head: Cell[][], headerRow: number, hints: GridHints): GridColumns | undefined {
  const cells = head[headerRow]
  const header = cells.map(textOf)
  const strikes = indices(cells.length).filter((column) => isStrike(cells[column]) || isDelta(cells[column]))
  const others = indices(header.length).filter((column) => !strikes.includes(column))
  if (strikes.length < 2 || others.some((column) => isDate(cells[column]) || isTenor(cells[column])))
    return undefined
  const body = head
    .slice(headerRow + 1, headerRow + SAMPLE_ROWS)
    .filter((row) => strikes.some((column) => looksLikeNumber(row[column])))
  const vols = body
    .slice(0, HEADER_SEARCH_ROWS)
    .flatMap((row) => strikes.map((column) => row[column]))
    .filter((cell) => !isMissing(cell))
  if (!mostly(vols, looksLikeNumber)) return undefined

  const corner = header[others.findLast((column) => column < strikes[0] && header[column] !== '') ?? -1] ?? ''
  const title = `${hints.words} ${head.slice(0, headerRow).flat().map(textOf).join(' ')}`
  const called = hints.forced || isStrikeHeader(corner) || mentions(`${title} ${corner}`, 'volatility')
  const strikeCells = strikes.map((column) => cells[column])
  const numbers = numbersIn(strikeCells)
  const first = strikes[0] - 1
  const firstCells = body.map((row) => row[first] ?? '')
  const firstNumbers = firstCells.map(parseSmallNumber)
  // With numbers on both axes, the corner's first word names the rows; without one, years are the smaller numbers.
  const bareTerms = hints.turned
    ? isStrikeHeader(corner)
    : !isStrikeHeader(corner) &&
      Math.min(...firstNumbers) < 1 &&
      Math.max(...firstNumbers) < Math.min(...numbers)
  const found =
    findExpiries(
      body,
      header,
      others.filter(
        (column) =>
          !(
            column === first &&
            isStrikeHeader(corner) &&
            firstCells.every((cell) => looksLikeNumber(cell) && !isDate(cell))
          ),
      ),
    ) ??
    (first >= 0 && bareTerms && mostly(firstCells, isTime)
      ? { column: first, named: hints.turned }
      : undefined)
  if (!found) return undefined
  const grid = { headerRow, expiry: found.column, strikes }
  if (hints.forced || (found.named && strikeCells.some(isDelta))) return grid

  const steps = stepsOf(numbers)
  const ordered = steps.every((step) => step >= 0) || steps.every((step) => step <= 0)
  const spaced = Math.abs(median(steps)) > MIN_STEP * median(numbers) || numbers.length < 2
  if (!spaced || median(vols.filter(looksLikeNumber).map(parseSmallNumber)) > MAX_MEDIAN_VOL) return undefined
  // In a transposed curve or history, the corner says that these numbers are terms or dates.
  if (hints.turned && !isStrikeHeader(corner) && (isTimeHeader(corner) || headingOf(corner).role === 'date'))
    return undefined
  if (found.named && (called || (strikes.length > 2 && (ordered || looksLikeStrikes(strikeCells)))))
    return grid
  const expiries = body.map((row) => row[found.column] ?? '')
  if (
    !ordered ||
    unitIn(corner) ||
    body.length > SAMPLE_ROWS - 2 ||
    (expiries.some(isDate) && areDaily(expiries))
  )
    return undefined
  return isStrikeHeader(corner) || (strikes.length > 2 && looksLikeStrikes(strikeCells)) ? grid : undefined
}

function listUnder(head: Cell[][], headerRow: number): GridColumns | undefined {
  const header = head[headerRow].map(textOf)
  const strike = header.findIndex(isStrikeHeader)
  const vol = header.findIndex((text) => mentions(text, 'volatility'))
  // Beside a traded price, "Vol" is a volume.
  const traded =
    /^vol\.?$/i.test(header[vol] ?? '') &&
    header.some((text) => ['last', 'close', 'price', 'settlement'].includes(roleOf(text) ?? ''))
  if (strike < 0 || vol < 0 || vol === strike || traded || header.some(looksLikeNumber)) return undefined
  const body = head.slice(headerRow + 1).filter((cells) => isStrike(cells[strike]))
  const columns = indices(header.length).filter((column) => column !== strike && column !== vol)
  const found = findExpiries(
    body,
    header,
    columns.filter((column) => headingOf(header[column]).role !== 'date'),
  )
  return found?.named ? { headerRow, expiry: found.column, strike, vol } : undefined
}

/** The columns of a grid with its expiries down the side, if the table is one. */
export function findGridColumns(head: Cell[][], hints: GridHints): GridColumns | undefined {
  for (const [row, cells] of head.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const found = (hints.turned ? undefined : listUnder(head, row)) ?? gridUnder(head, row, hints)
    // Past the first row of data there is no header to find.
    if (
      found ||
      (cells.filter(looksLikeNumber).length > 1 &&
        cells.some((cell) => isDate(cell) || isTenor(cell)) &&
        row > 3)
    )
      return found
  }
  return undefined
}
