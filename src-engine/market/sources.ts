import { warning, type Warning } from '../base/warnings'
import { counted, itemised } from '../base/wording'
import type { ChainUse, History, Market } from '../schema/market'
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
  const { quotes, date, source, notes = [], warnings = [] } = chain.data
  const part = chain.expiry
    ? `Options to ${chain.expiry}`
    : `Options to ${counted(expiriesOf(chain.data).length, 'date')}`
  return [{ purpose, source, part, count: quotes.length, from: date, to: date, notes, warnings }]
}

export function usesOf({ rate, assets, currencies }: Market): Use[] {
  const rateUse = (purpose: string, given: Market['rate']): Use[] =>
    typeof given === 'number' ? [] : historyUse(purpose, given.history)
  return [
    ...[...assets, ...currencies].flatMap(({ name, history, chain }) => [
      ...historyUse(name, history),
      ...chainUse(`${name} chain`, chain),
    ]),
    ...rateUse('Domestic rate', rate),
    ...currencies.flatMap((currency) => rateUse(`${currency.name} rate`, currency.rate)),
  ]
}

/** What the reader warned of in the files that the market draws on. */
export function readerWarnings(market: Market): Warning[] {
  return [
    ...new Set(
      usesOf(market).flatMap(({ source, warnings }) => warnings.map((text) => `${source.name}: ${text}`)),
    ),
  ].map((message) => warning('market-file', message))
}
