import { warning, type Warning } from '../base/warnings'
import { counted, itemised } from '../base/wording'
import {
  isQuotedCurve,
  isQuotedRate,
  type ChainUse,
  type History,
  type Market,
  type Rate,
  type SurfaceUse,
} from '../schema/market'
import { expiriesOf, type Source } from '../schema/market-data'

/** Embedded data, and what the analysis uses it for. */
export interface Use {
  purpose: string
  source: Source
  /** Which part of the file. */
  part: string
  count: number
  from?: string
  to?: string
  notes: string[]
  warnings: string[]
  /** One of the several files of a chain. */
  merged?: boolean
}

const MAX_EXCLUSIONS_NAMED = 100

function historyUse(purpose: string, history: History | undefined): Use[] {
  if (!history?.data) return []
  const { name, column, dates, source, notes = [], warnings = [] } = history.data
  const part = (name === column ? name : `${name}, ${column}`) + (history.invert ? ', inverted' : '')
  const excluded = history.exclude?.length
    ? [`Excluded by the analyst: ${itemised(history.exclude, MAX_EXCLUSIONS_NAMED)}.`]
    : []
  return [
    {
      purpose,
      source,
      part,
      count: dates.length,
      from: dates[0],
      to: dates.at(-1),
      notes: [...notes, ...excluded],
      warnings,
    },
  ]
}

function chainUse(purpose: string, chain: ChainUse | undefined): Use[] {
  if (!chain?.data) return []
  const { quotes, date, source, parts, notes = [], warnings = [] } = chain.data
  const part = chain.expiry
    ? `Options to ${chain.expiry}`
    : `Options to ${counted(expiriesOf(chain.data).length, 'date')}`
  if (!parts) return [{ purpose, source, part, count: quotes.length, from: date, to: date, notes, warnings }]
  // The remarks of a merged chain name their own files, and are listed once.
  return parts.map((own, i) => ({
    purpose,
    source: own.source,
    part: own.options.expiry
      ? `Options to ${own.options.expiry}`
      : `Options, file ${i + 1} of ${parts.length}`,
    count: own.quotes ?? quotes.length,
    from: own.date,
    to: own.date,
    notes: i === 0 ? notes : [],
    warnings: i === 0 ? warnings : [],
    merged: true,
  }))
}

const filledCount = (rows: (number | null)[][]): number =>
  rows.reduce((sum, row) => sum + row.filter((value) => value !== null).length, 0)

function surfaceUse(purpose: string, surface: SurfaceUse | undefined): Use[] {
  if (!surface?.data) return []
  const { expiries, strikes, vols, date, source, notes = [], warnings = [] } = surface.data
  const part = `${counted(expiries.length, 'expiry', 'expiries')} by ${counted(strikes.length, 'strike')}`
  return [{ purpose, source, part, count: filledCount(vols), from: date, to: date, notes, warnings }]
}

function rateUse(owner: string, rate: Rate): Use[] {
  if (isQuotedRate(rate)) return historyUse(`${owner} rate`, rate.history)
  if (!isQuotedCurve(rate) || !rate.curve.data) return []
  const { tenors, values, dates, source, notes = [], warnings = [] } = rate.curve.data
  const part = `${counted(tenors.length, 'tenor')}, ${tenors[0].label} to ${tenors.at(-1)?.label}`
  const count = filledCount(values)
  return [
    { purpose: `${owner} curve`, source, part, count, from: dates?.[0], to: dates?.at(-1), notes, warnings },
  ]
}

export function usesOf({ rate, assets, currencies }: Market): Use[] {
  return [
    ...[...assets, ...currencies].flatMap(({ name, history, volHistory, chain, surface }) => [
      ...historyUse(name, history),
      ...historyUse(`${name} volatility`, volHistory),
      ...chainUse(`${name} chain`, chain),
      ...surfaceUse(`${name} surface`, surface),
    ]),
    ...rateUse('Domestic', rate),
    ...currencies.flatMap((currency) => rateUse(currency.name, currency.rate)),
  ]
}

/** What the reader warned of in the files that the market draws on. */
export function readerWarnings(market: Market): Warning[] {
  return [
    ...new Set(
      usesOf(market).flatMap(({ source, warnings, merged }) =>
        warnings.map((text) => (merged ? text : `${source.name}: ${text}`)),
      ),
    ),
  ].map((message) => warning('market-file', message))
}
