// An invented book and its closes, for three weeks from Monday 2024-02-26.
import { weekdays } from '../import/files'
import { writeInto } from './desktop-steps'

export const DATES = weekdays('2024-02-26', 15)
export const CLOSES = {
  ACME: [100, 101, 99, 102, 100, 103, 104, 106, 105, 108, 109, 112, 110, 111, 113],
  BOLT: [50, 51, 50.5, 49, 48, 47, 44, 39, 41, 42, 43, 42, 40.5, 38, 39],
}

/** A price file with the rows from one place up to another. */
export function priceFile(folder: string, name: string, closes: number[], [start, end]: number[]) {
  const rows = DATES.map((date, i) => `${date},${closes[i]}`).slice(start, end)
  return writeInto(folder, name, ['Date,Close', ...rows].join('\n'))
}

function asset(name: keyof typeof CLOSES) {
  const source = { name: `${name}.csv`, bytes: 1, sha256: '0'.repeat(64) }
  const data = { name, column: 'Close', dates: DATES.slice(0, 5), values: CLOSES[name].slice(0, 5), source }
  return { name, dividendYield: 0, history: { data } }
}

/** As saved on the first Friday. */
export const BOOK = {
  version: 2,
  market: { date: '2024-03-01', currency: 'USD', rate: 0.04, assets: [asset('ACME'), asset('BOLT')] },
  models: [{ name: 'Flat', type: 'black-scholes', factors: { ACME: { vol: 0.2 }, BOLT: { vol: 0.4 } } }],
  trades: [
    {
      name: 'Average',
      type: 'asian',
      asset: 'ACME',
      right: 'call',
      strike: 100,
      quantity: 1000,
      fixings: ['2024-02-29', '2024-03-05', '2024-03-12'],
      maturity: '2024-03-12',
    },
    {
      name: 'Note',
      type: 'autocallable',
      assets: ['ACME'],
      initial: { ACME: 100 },
      quantity: 100_000,
      observations: ['2024-03-06', '2024-03-13', '2024-06-13'],
      maturity: '2024-06-13',
      autocall: 1.08,
      coupon: 0.02,
      couponBarrier: 0.7,
    },
    {
      name: 'Barrier put',
      type: 'vanilla',
      asset: 'BOLT',
      right: 'put',
      strike: 45,
      quantity: -200,
      maturity: '2024-03-14',
      barrier: {
        lower: 40,
        knock: 'in',
        observations: { from: '2024-02-26', to: '2024-03-14', every: '1d' },
      },
    },
    {
      name: 'Weekly call',
      type: 'vanilla',
      asset: 'ACME',
      right: 'call',
      strike: 95,
      quantity: 50,
      maturity: '2024-03-07',
    },
    { name: 'Hedge', type: 'holding', asset: 'BOLT', quantity: 30 },
  ],
}
