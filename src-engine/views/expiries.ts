import { expiriesOf, type Chain, type Quote } from '../schema/market-data'
import type { Table } from '../schema/results/section'
import { tableOf } from './tables'

const isTwoSided = ({ bid, ask }: Quote): boolean => bid !== null && ask !== null && bid > 0 && bid <= ask

export function expiryTable(chain: Chain): Table {
  const byExpiry = new Map(expiriesOf(chain).map((expiry): [string, Quote[]] => [expiry, []]))
  for (const quote of chain.quotes) byExpiry.get(quote.expiry)?.push(quote)
  const strikeAt =
    (extreme: (a: number, b: number) => number) =>
    (quotes: Quote[]): number =>
      quotes.reduce((found, { strike }) => extreme(found, strike), quotes[0].strike)
  return tableOf(
    'Quotes by expiry',
    [...byExpiry.values()],
    [
      ['Expiry', 'text', ([{ expiry }]) => expiry],
      ['Calls', 'integer', (quotes) => quotes.filter(({ type }) => type === 'call').length],
      ['Puts', 'integer', (quotes) => quotes.filter(({ type }) => type === 'put').length],
      ['With a bid and an ask', 'integer', (quotes) => quotes.filter(isTwoSided).length],
      ['Lowest strike', 'number', strikeAt(Math.min)],
      ['Highest strike', 'number', strikeAt(Math.max)],
    ],
  )
}
