import { describe, expect, it } from 'vitest'
import { reviewRoll } from '../../src-engine/host/review-roll'
import { reviewTrades } from '../../src-engine/host/review-trades'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { productOf } from '../../src-engine/schema/products/registry'
import { history } from '../calibration/simulated'
import { weekdays } from '../import/files'

const DATES = weekdays('2024-01-08', 6)
const A = [100, 104, 96, 108, 112, 110]
const B = [50, 52, 51, 49, 53, 54]

function book(trades: object[], day: number, closes = A) {
  const assets = [
    { name: 'A', history: history(DATES.slice(0, closes.length), closes) },
    { name: 'B', history: history(DATES, B) },
    { name: 'F', currency: 'EUR', history: history(DATES.slice(0, closes.length), closes) },
  ]
  const currencies = [{ name: 'EUR', rate: 0, history: history(DATES, [1, 1.1, 1.2, 1.1, 1.25, 1.3]) }]
  const market = { date: DATES[day], rate: 0, assets, currencies }
  return parseAnalysis({
    version: 2,
    market,
    models: [],
    trades: trades.map((trade) => ({ name: 'T', quantity: 10, ...trade })),
  })
}
const CALL = { type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: DATES[1] }

describe('the review of a roll', () => {
  it('lists an expiry once, and its later payment when that passes', () => {
    const trades = [{ ...CALL, payment: DATES[3] }]
    expect(reviewRoll(book(trades, 0), book(trades, 2)).changes).toMatchObject([
      { date: DATES[1], what: 'matured', amount: 40, payment: DATES[3] },
    ])
    expect(reviewRoll(book(trades, 2), book(trades, 4)).changes).toMatchObject([
      { date: DATES[3], what: 'paid', amount: 40 },
    ])
    expect(reviewRoll(book(trades, 4), book(trades, 5))).toEqual({ changes: [], warnings: [] })
  })

  it('says when a revised close changes what was paid', () => {
    const { changes } = reviewRoll(book([CALL], 3), book([CALL], 4, A.with(1, 105)))
    expect(changes).toMatchObject([{ date: DATES[1], what: 'repaid', amountBefore: 40, amount: 50 }])
  })

  it('says when a revised close undoes a knock-in', () => {
    const trades = [
      { ...CALL, maturity: '2024-06-03', barrier: { lower: 97, knock: 'in', observations: DATES } },
    ]
    expect(reviewRoll(book(trades, 3), book(trades, 4, A.with(2, 98))).changes).toMatchObject([
      { what: 'status', status: 'live' },
    ])
  })

  it('names a close that a trade will lack', () => {
    const trades = [{ ...CALL, type: 'asian', fixings: [DATES[3], '2024-06-03'], maturity: '2024-06-03' }]
    const { warnings } = reviewRoll(book(trades, 2, A.slice(0, 3)), book(trades, 4, A.slice(0, 3)))
    expect(warnings).toEqual([expect.stringContaining(`T: No price. A has no close on ${DATES[3]}`)])
  })

  it('names a flagged point among the new rows', () => {
    const { warnings } = reviewRoll(book([], 4, A.slice(0, 5)), book([], 5, A.with(5, 1.1)))
    expect(warnings[0]).toContain(`A has 1 likely split: ${DATES[5]}`)
  })
})

describe('a position that is restated for a 4-for-1 split pays what it did', () => {
  const call = { ...CALL, maturity: DATES[4] }
  const several = { right: 'call', maturity: DATES[4] }
  const foreign = { ...call, type: 'quanto', asset: 'F' }
  const initial = { A: 100, B: 50 }
  it.each([
    [120, call],
    [30, { ...call, barrier: { lower: 97, knock: 'out', observations: DATES.slice(0, 5), rebate: 3 } }],
    [120, { type: 'forward', asset: 'A', strike: 100, maturity: DATES[4] }],
    [60, { ...call, type: 'asian', fixings: [DATES[1], DATES[4]], pastFixings: [102] }],
    [180, { ...foreign, style: 'fixed-rate', fixedRate: 1.5 }],
    [400, { ...foreign, style: 'domestic-strike' }],
    [280, { ...foreign, style: 'equity-linked-fx', strike: 1 }],
    [180, { ...several, type: 'basket', weights: { A: 1, B: 2 }, strike: 200 }],
    [
      10 * (Math.sqrt(112 * 53) - 70),
      { ...several, type: 'basket', average: 'geometric', weights: { A: 0.5, B: 0.5 }, strike: 70 },
    ],
    [0.9, { ...several, type: 'basket', weights: { A: 0.5, B: 0.5 }, initial, strike: 1 }],
    [1.2, { ...several, type: 'rainbow', payoff: 'max', assets: ['A', 'B'], initial: DATES[0], strike: 1 }],
    [
      10.5,
      {
        type: 'autocallable',
        assets: ['A', 'B'],
        initial,
        observations: [DATES[4]],
        maturity: DATES[4],
        coupon: 0.05,
        couponBarrier: 1,
      },
    ],
  ])('%d', (amount, terms) => {
    const {
      market,
      trades: [trade],
    } = book(
      [terms],
      5,
      A.map((close) => close / 4),
    )
    const restated = productOf(trade).afterSplit(trade, terms.type === 'quanto' ? 'F' : 'A', 4)
    expect(reviewTrades(market, [restated])[0].paid[0].amount * restated.quantity).toBeCloseTo(amount, 8)
  })

  it('unless it compares raw prices', () => {
    const [trade] = book(
      [{ ...several, type: 'rainbow', payoff: 'max', assets: ['A', 'B'], strike: 100 }],
      5,
    ).trades
    expect(productOf(trade).afterSplit(trade, 'A', 4)).toBeUndefined()
  })
})
