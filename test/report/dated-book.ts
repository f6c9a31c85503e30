const closes = (values: Record<string, number>) =>
  Object.entries(values).map(([date, value]) => ({ date, value }))
const call = { type: 'vanilla', asset: 'A', right: 'call', strike: 100 }
const note = {
  type: 'autocallable',
  assets: ['A'],
  initial: { A: 100 },
  coupon: 0.02,
  knockIn: { level: 0.6 },
}

/** The Black-Scholes price and delta of `Live`: a spot and strike of 100, a rate of 5% and a volatility of 20%, for a year. */
export const [LIVE_PRICE, LIVE_DELTA] = [10.450583572185565, 0.6368306511756191]

export const TRADES = {
  live: {
    ...call,
    name: 'Live',
    maturity: '2025-07-01',
    quantity: 10,
    book: 'Flow',
    labels: { Desk: 'Paris' },
  },
  /** Paid 112 - 100. */
  expired: { ...call, name: 'Expired', maturity: '2024-06-14', quantity: -50 },
  /** Paid a coupon at 95, then a coupon and its notional at 112. */
  called: {
    ...note,
    name: 'Called',
    maturity: '2024-12-16',
    observations: ['2024-03-15', '2024-06-14', '2024-12-16'],
    autocall: 1,
    quantity: 1000,
  },
  /** No close says what it paid. */
  forgotten: { ...call, name: 'Forgotten', maturity: '2024-05-02', quantity: 7 },
  /** Lacks the close of its first fixing. */
  gap: {
    ...call,
    name: 'Gap',
    type: 'asian',
    maturity: '2025-07-01',
    fixings: ['2024-04-10', '2025-07-01'],
    quantity: 3,
  },
  /** Called in a year if A is then at 100 or more, and repays less than 1 if it is below 60. */
  note: {
    ...note,
    name: 'Note',
    maturity: '2025-07-01',
    observations: ['2025-07-01'],
    autocall: 1,
    quantity: 100,
  },
}

/** A book on 2024-07-01, on invented closes. */
export const datedBook = (trades: object[], more = {}) => ({
  version: 2,
  market: {
    date: '2024-07-01',
    currency: 'EUR',
    calendar: 'TARGET',
    holidays: ['2024-12-24'],
    rate: 0.05,
    assets: [{ name: 'A', spot: 100, closes: closes({ '2024-06-14': 112, '2024-03-15': 95 }) }],
  },
  models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
  trades,
  ...more,
})
