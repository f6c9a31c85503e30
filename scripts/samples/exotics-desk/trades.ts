import type { AnalysisFile } from '../sample'
import { closeOn } from './history'

type Trade = AnalysisFile['trades'][number]

const [EURO, US, UK, BANK, CARMAKER] = ['Euro index', 'US index', 'UK index', 'Euro bank', 'Euro carmaker']
const [SEP_25, DEC_25, MAR_26, JUN_26] = ['2025-09-19', '2025-12-19', '2026-03-20', '2026-06-19']
const roll = 'modified-following'

const levelsOn = (date: string, assets: string[]): Record<string, number> =>
  Object.fromEntries(assets.map((name) => [name, closeOn(name, date)]))

/** A note that the desk has issued, and so is short of. It is observed every three months from `first`. */
function note(
  name: string,
  notional: number,
  assets: string[],
  [struck, first, maturity]: string[],
  terms: Partial<Extract<Trade, { type: 'autocallable' }>>,
): Trade {
  return {
    name,
    type: 'autocallable',
    assets,
    initial: levelsOn(struck, assets),
    observations: { from: first, to: maturity, every: '3m', roll },
    ...terms,
    maturity,
    quantity: -notional,
  }
}

function option(
  name: string,
  quantity: number,
  asset: string,
  right: 'call' | 'put',
  strike: number,
  maturity: string,
): Extract<Trade, { type: 'vanilla' | 'quanto' }> {
  const terms = { asset, right, strike, maturity, quantity }
  // An option on a foreign index pays in its own currency.
  return [US, UK].includes(asset)
    ? { name, type: 'quanto', style: 'floating-rate', ...terms }
    : { name, type: 'vanilla', ...terms }
}

const PHOENIX = { couponBarrier: 0.7, memory: true, knockIn: { level: 0.6 } }

const NOTES: Trade[] = [
  note('Phoenix, two indices', 1e6, [EURO, US], ['2025-03-17', '2025-06-17', '2027-03-17'], {
    ...PHOENIX,
    autocall: [null, null, null, 1, 1, 1, 1, 1],
    coupon: 0.0125,
  }),
  note('Phoenix, two shares', 500_000, [BANK, CARMAKER], ['2024-09-16', '2024-12-16', '2026-09-16'], {
    ...PHOENIX,
    autocall: 1,
    coupon: 0.025,
  }),
  note('Step-down, three indices', 1e6, [EURO, US, UK], ['2025-05-12', '2025-08-12', '2026-11-12'], {
    ...PHOENIX,
    autocall: [null, 1, 0.98, 0.96, 0.94, 0.92],
    coupon: 0.011,
  }),
  note('Reverse convertible, carmaker', 4e6, [CARMAKER], ['2024-09-26', '2024-12-26', '2026-03-26'], {
    coupon: 0.0275,
    knockIn: { level: 0.85, observations: { from: '2024-10-03', to: '2026-03-26', every: '1w' } },
  }),
  note('Autocall, Euro index', 3e6, [EURO], ['2024-03-12', '2024-06-12', '2026-03-12'], {
    ...PHOENIX,
    autocall: [null, null, null, 1, 1, 1, 1, 1],
    coupon: 0.01,
  }),
]

const CLIENT_OPTIONS: Trade[] = [
  option('Euro put 4500 Jun 26', -15_000, EURO, 'put', 4500, JUN_26),
  option('Euro call 5400 Dec 25', 3000, EURO, 'call', 5400, DEC_25),
  option('US put 5400 Jun 26', -7000, US, 'put', 5400, JUN_26),
  option('UK put 8000 Mar 26', -3000, UK, 'put', 8000, MAR_26),
  option('Bank call 65 Dec 25', -100_000, BANK, 'call', 65, DEC_25),
  option('Euro call 4600 Mar 25', -600, EURO, 'call', 4600, '2025-03-21'),
  {
    ...option('Euro down-and-in put', 2500, EURO, 'put', 4800, DEC_25),
    barrier: { lower: 4400, knock: 'in', observations: 'continuous', from: '2024-09-26' },
  },
  {
    ...option('US up-and-out call', -900, US, 'call', 5000, SEP_25),
    barrier: { upper: 5750, knock: 'out', observations: 'continuous', from: '2024-12-20' },
  },
  {
    ...option('UK down-and-out call', -300, UK, 'call', 8500, DEC_25),
    barrier: { lower: 7600, knock: 'out', observations: { from: '2025-03-21', to: DEC_25, every: '1w' } },
  },
  {
    ...option('US quanto call 6200', -2000, US, 'call', 6200, MAR_26),
    type: 'quanto',
    style: 'fixed-rate',
    fixedRate: 0.88,
  },
  {
    name: 'Euro Asian call',
    type: 'asian',
    asset: EURO,
    right: 'call',
    strike: 4800,
    fixings: { from: '2025-01-18', to: '2025-12-18', every: '1m', roll },
    maturity: '2025-12-18',
    quantity: -3000,
  },
  {
    name: 'Basket call, three indices',
    type: 'basket',
    weights: { [EURO]: 0.4, [US]: 0.4, [UK]: 0.2 },
    initial: levelsOn('2025-04-15', [EURO, US, UK]),
    right: 'call',
    strike: 1.05,
    maturity: '2026-04-15',
    quantity: -10e6,
  },
  {
    name: 'Worst-of put, two shares',
    type: 'rainbow',
    payoff: 'min',
    assets: [BANK, CARMAKER],
    initial: levelsOn('2025-05-20', [BANK, CARMAKER]),
    right: 'put',
    strike: 0.9,
    maturity: '2026-05-20',
    quantity: -5e6,
  },
]

const OPTION_HEDGES: Trade[] = [
  option('Euro put 4700 Sep 25', 1500, EURO, 'put', 4700, SEP_25),
  option('Euro put 4600 Dec 25', 1000, EURO, 'put', 4600, DEC_25),
  option('Euro call 4950 weekly', 200, EURO, 'call', 4950, '2025-06-17'),
  option('US call 6300 Dec 25', 1200, US, 'call', 6300, DEC_25),
  option('Carmaker put 80 Mar 26', -60_000, CARMAKER, 'put', 80, MAR_26),
]

const holding = (name: string, quantity: number, asset: string): Trade => ({
  name,
  type: 'holding',
  asset,
  quantity,
})
const forward = (name: string, quantity: number, asset: string, strike: number): Trade => ({
  name,
  type: 'forward',
  asset,
  strike,
  maturity: SEP_25,
  quantity,
})

const DELTA_HEDGES: Trade[] = [
  forward('Euro index forward', -300, EURO, 4925),
  forward('US index forward', -100, US, 5940),
  forward('UK index forward', -50, UK, 8460),
  holding('Bank shares', 35_000, BANK),
  holding('Carmaker shares', 20_000, CARMAKER),
  forward('Dollar forward', -450_000, 'USD', 0.882),
  forward('Sterling forward', -250_000, 'GBP', 1.16),
]

const inBook = (book: string, trades: Trade[], counterparty: (i: number) => string): Trade[] =>
  trades.map((trade, i) => ({ ...trade, book, labels: { Counterparty: counterparty(i) } }))

export const TRADES: Trade[] = [
  ...inBook('Notes', NOTES, (i) => (i % 2 === 0 ? 'Private banks' : 'Retail')),
  ...inBook('Client options', CLIENT_OPTIONS, (i) => ['Insurers', 'Pension funds', 'Private banks'][i % 3]),
  ...inBook('Option hedges', OPTION_HEDGES, () => 'Exchange'),
  ...inBook('Delta hedges', DELTA_HEDGES, () => 'Dealers'),
]
