// What was read of a curve, a dividend list, a volatility grid or a correlation matrix, for the preview and the terminal.
import { formatNumber } from '../base/format'
import { downsample } from '../base/statistics'
import { counted } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { Time } from '../dates/day-count'
import { tenorOf } from '../dates/tenor'
import type { PaidDividend } from '../protocol/reading'
import type { CurveData, SurfaceData } from '../schema/market-data'
import type { Correlation } from '../schema/models/correlation-field'
import type { Table } from '../schema/results/section'
import { ifFilled, tableOf, type Column } from './tables'

const MAX_COLUMNS = 9

export interface CurveRow {
  date?: IsoDate
  quotes: (CurveData['tenors'][number] & { value: number })[]
}

/** The quotes of the last date up to `date`, or of the file's last. Undefined if the file starts later. */
export function curveRowOn({ dates, tenors, values }: CurveData, date?: IsoDate): CurveRow | undefined {
  const index = dates?.findLastIndex((own) => own <= (date ?? own)) ?? 0
  if (index < 0) return undefined
  const quotes = tenors.flatMap((tenor, i) => {
    const value = values[index][i]
    return value === null ? [] : [{ ...tenor, value }]
  })
  return { date: dates?.[index], quotes }
}

export function describeCurve({ tenors, dates }: CurveData): string {
  const span = `${counted(tenors.length, 'tenor')}, ${tenors[0].label} to ${tenors.at(-1)?.label}`
  if (!dates) return `A yield curve of ${span}. The file does not date it.`
  return dates.length === 1
    ? `A yield curve of ${span}, on ${dates[0]}.`
    : `Yield curves of ${span}, on ${counted(dates.length, 'date')} from ${dates[0]} to ${dates.at(-1)}.`
}

export function curveTable({ date, quotes }: CurveRow): Table {
  return tableOf(date ? `Curve on ${date}` : 'Curve', quotes, [
    ['Tenor', 'text', ({ label }) => label],
    ...ifFilled(quotes, ['Years', 'number', ({ time }) => (typeof time === 'number' ? time : undefined)]),
    ['Rate, as quoted', 'number', ({ value }) => value],
  ])
}

export function describeDividends(dividends: PaidDividend[]): string {
  const span = dividends.length === 1 ? 'on' : `from ${dividends[0].date} to`
  return `A list of ${counted(dividends.length, 'dividend')}, ${span} ${dividends.at(-1)?.date}.`
}

export function dividendTable(dividends: PaidDividend[]): Table {
  return tableOf('Dividends', dividends, [
    ['Ex-dividend date', 'text', ({ date }) => date],
    ['Amount', 'number', ({ amount }) => amount],
    ...ifFilled(dividends, ['Type', 'text', ({ special }) => (special ? 'Special' : undefined)]),
  ])
}

function expiryLabel(time: Time): string {
  if (typeof time === 'string') return time
  const tenor = Number.isInteger(time) ? undefined : tenorOf(time)
  return tenor && !tenor.endsWith('td') ? tenor.toUpperCase() : `${formatNumber(time, 4)}Y`
}

const strikeLabel = (strike: number, { strikeUnit }: SurfaceData): string =>
  formatNumber(strike) + (strikeUnit === 'percent-of-spot' ? '%' : '')

export function describeSurface(surface: SurfaceData): string {
  const { expiries, strikes, date, spot } = surface
  const ends = <T>(items: T[], label: (item: T) => string): string =>
    [...new Set([items[0], items[items.length - 1]])].map(label).join(' to ')
  return (
    `A volatility grid of ${counted(expiries.length, 'expiry', 'expiries')}, ${ends(expiries, expiryLabel)}, ` +
    `by ${counted(strikes.length, 'strike')}, ${ends(strikes, (strike) => strikeLabel(strike, surface))}.` +
    (date ? ` It is of ${date}.` : '') +
    (spot ? ` The spot is ${formatNumber(spot, 8)}.` : '')
  )
}

/** A wide grid shows some of its strikes, evenly chosen. */
export function surfaceTable(surface: SurfaceData): Table {
  const { expiries, strikes, vols } = surface
  const shown = downsample([...strikes.keys()], MAX_COLUMNS + 1)
  const title = `Implied volatilities${shown.length < strikes.length ? `, at ${shown.length} of the strikes` : ''}`
  return tableOf(
    title,
    [...expiries.keys()],
    [
      ['Expiry', 'text', (i) => expiryLabel(expiries[i])],
      ...shown.map((j): Column<number> => [strikeLabel(strikes[j], surface), 'percent', (i) => vols[i][j]]),
    ],
  )
}

export function matrixTable({ names, matrix }: Correlation): Table {
  const shown = names.slice(0, MAX_COLUMNS)
  const title = `Correlations${shown.length < names.length ? `, with the first ${shown.length} names` : ''}`
  return tableOf(
    title,
    [...names.keys()],
    [
      ['Name', 'text', (i) => names[i]],
      ...shown.map((name, j): Column<number> => [name, 'number', (i) => Number(matrix[i][j].toFixed(4))]),
    ],
  )
}
