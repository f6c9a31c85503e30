import type { Table } from '../analysis/exhibit'
import type { Chain, Series } from '../analysis/market-data'
import { spacingOf } from './spacing'

export function expiriesOf({ quotes }: Chain): string[] {
  return [...new Set(quotes.map(({ expiry }) => expiry))].sort()
}

export function seriesTable(series: Series[]): Table {
  return {
    title: 'Series',
    columns: [
      { label: 'Name', format: 'text' },
      { label: 'Column', format: 'text' },
      { label: 'Spacing', format: 'text' },
      { label: 'Values', format: 'integer' },
      { label: 'From', format: 'text' },
      { label: 'First', format: 'number' },
      { label: 'To', format: 'text' },
      { label: 'Last', format: 'number' },
    ],
    rows: series.map(({ name, column, dates, values }) => {
      const last = dates.length - 1
      return [
        name,
        column,
        spacingOf(dates).name,
        dates.length,
        dates[0],
        values[0],
        dates[last],
        values[last],
      ]
    }),
  }
}

export function expiryTable(chain: Chain): Table {
  const empty = { call: 0, put: 0, twoSided: 0, lowest: Infinity, highest: -Infinity }
  const tallies = new Map(expiriesOf(chain).map((expiry) => [expiry, { ...empty }]))
  for (const { expiry, type, strike, bid, ask } of chain.quotes) {
    const tally = tallies.get(expiry)!
    tally[type]++
    if (bid !== null && ask !== null && bid > 0 && bid <= ask) tally.twoSided++
    tally.lowest = Math.min(tally.lowest, strike)
    tally.highest = Math.max(tally.highest, strike)
  }
  return {
    title: 'Quotes by expiry',
    columns: [
      { label: 'Expiry', format: 'text' },
      { label: 'Calls', format: 'integer' },
      { label: 'Puts', format: 'integer' },
      { label: 'With a bid and an ask', format: 'integer' },
      { label: 'Lowest strike', format: 'number' },
      { label: 'Highest strike', format: 'number' },
    ],
    rows: [...tallies].map(([expiry, { call, put, twoSided, lowest, highest }]) => [
      expiry,
      call,
      put,
      twoSided,
      lowest,
      highest,
    ]),
  }
}
