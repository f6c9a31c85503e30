import { describe, expect, it } from 'vitest'
import { addDays } from '../../src-engine/dates/date'
import { reviewTrades } from '../../src-engine/host/review-trades'
import { marketSchema } from '../../src-engine/schema/market'
import { maturityNotes, rescheduled, withMaturity } from '../../src-engine/schema/products/maturity'
import {
  callLadder,
  ladderLevels,
  observationTimes,
  paymentsAfter,
  settlementDays,
} from '../../src-engine/schema/products/note-terms'
import { tradeSchema } from '../../src-engine/schema/products/registry'
import { withFrequency } from '../../src-engine/schema/products/reschedule'
import { newTrade } from '../../src-engine/schema/products/terms'
import { expandTimes } from '../../src-engine/schema/products/times'
import { asKind } from '../../src-engine/schema/products/times-kinds'
import { tradingDate } from '../../src-engine/schema/products/trade-dates'

const today = { date: '2024-01-10' }
const QUARTERLY = { from: '2024-04-10', to: '2025-01-10', every: '3m', roll: 'modified-following' } as const
const trade = (terms) => tradeSchema.parse({ name: 'T', maturity: '2025-01-10', ...terms })
const asian = (fixings, terms = {}) =>
  trade({ type: 'asian', asset: 'A', right: 'call', strike: 1, fixings, ...terms })
const note = (terms = {}) =>
  trade({ type: 'autocallable', assets: ['A'], initial: { A: 1 }, observations: QUARTERLY, ...terms })

describe('a maturity that is typed', () => {
  it('extends a schedule, a ladder of call levels and the payments', () => {
    const payments = ['2024-04-12', '2024-07-12', '2024-10-14', '2025-01-14']
    expect(
      rescheduled(note({ autocall: [null, 1, 0.98, 0.96], payments }), '2025-07-10', today),
    ).toMatchObject({
      observations: { ...QUARTERLY, to: '2025-07-10' },
      autocall: [null, 1, 0.98, 0.96, 0.94, 0.92],
      payments: [...payments, '2025-04-14', '2025-07-14'],
    })
  })

  it('counts the dates back from one that is off their cycle', () => {
    expect(rescheduled(note(), '2024-12-20', today).observations).toEqual({
      ...QUARTERLY,
      from: '2024-03-20',
      to: '2024-12-20',
    })
  })

  it('keeps what has been observed, and ends with a stub', () => {
    const dates = ['2024-04-10', '2024-07-10', '2024-10-10', '2025-01-10', '2025-04-10', '2025-05-20']
    expect(rescheduled(note(), '2025-05-20', { date: '2024-08-01' }).observations).toEqual(dates)
  })

  it('moves a tail with it, and the payment', () => {
    const tail = asian({ from: '2025-01-06', to: '2025-01-10', every: '1d' }, { payment: '2025-01-14' })
    expect(rescheduled(tail, '2025-06-18', today)).toMatchObject({
      fixings: { from: '2025-06-12', to: '2025-06-18', every: '1d' },
      payment: '2025-06-20',
    })
  })

  it('leaves dates that ended earlier, unless it cuts them short', () => {
    const early = asian(['2024-02-01', '2024-09-02'])
    expect(rescheduled(early, '2026-01-12', today).fixings).toEqual(['2024-02-01', '2024-09-02'])
    expect(rescheduled(early, '2024-06-03', today).fixings).toEqual(['2024-02-01', '2024-06-03'])
  })

  it('leaves a new note whole, from any day to any maturity', () => {
    const faults = []
    for (let day = 0; day < 370; day += 1) {
      const date = addDays('2023-12-20', day)
      const market = marketSchema.parse({ date, calendar: 'NYSE', rate: 0, assets: [{ name: 'A', spot: 1 }] })
      const blank = newTrade('autocallable', 'N', { market, spot: () => 1 })
      const payments = paymentsAfter(observationTimes(blank, market), 3, market)
      const knockIn = {
        level: 0.6,
        observations: { from: addDays(date, 1), to: blank.maturity, every: '1d' },
      }
      const start = { ...blank, autocall: [null, 1, 0.95, 0.9], payments, knockIn }
      for (const [years, count] of [
        [0.02, 1],
        [0.5, 2],
        [0.8, 3],
        [3, 12],
      ]) {
        const moved = rescheduled(start, tradingDate(years, market), market)
        const [{ problem }] = reviewTrades(market, [moved])
        const found = [problem?.message, moved.autocall.length, settlementDays(moved, market)]
        if (found.join() !== [undefined, count, 3].join()) faults.push([date, years, ...found])
      }
    }
    expect(faults.slice(0, 5)).toEqual([])
  })
})

describe('a maturity that a study moves', () => {
  it('stretches the fixings to come, and keeps those that are past', () => {
    const seasoned = asian({ from: '2023-12-27', to: '2024-01-24', every: '1w' }, { maturity: '2024-01-24' })
    expect(withMaturity(seasoned, 1, today).fixings).toEqual([
      '2023-12-27',
      '2024-01-03',
      '2024-01-10',
      0.5,
      1,
    ])
    expect(maturityNotes(seasoned, today)).toEqual([
      'The future fixings stretch in proportion to the maturity.',
    ])
  })

  it('is refused for a note, and for a trade that has matured', () => {
    expect(() => withMaturity(note(), 2, today)).toThrow('"T" pays and ends date by date')
    expect(() => withMaturity(asian(1), 2, { date: '2025-02-03' })).toThrow('"T" matured on 2025-01-10')
  })
})

describe('dates in another form', () => {
  it('go from a count to a schedule to a list and back, unchanged', () => {
    const as = (times, kind) => asKind(times, kind, '2025-01-10', today)
    const dates = ['2024-04-10', '2024-07-10', '2024-10-10', '2025-01-10']
    expect([as(4, 'schedule'), as(QUARTERLY, 'list'), as(dates, 'schedule'), as(dates, 'count')]).toEqual([
      QUARTERLY,
      dates,
      QUARTERLY,
      4,
    ])
  })

  it('still run from today to maturity at another frequency', () => {
    const monthly = expandTimes(withFrequency(QUARTERLY, '1m', '2025-01-10', today), '2025-01-10', today)
    expect([monthly.length, monthly[0], monthly.at(-1)]).toEqual([12, '2024-02-12', '2025-01-10'])
  })
})

it('reads a ladder of call levels back, and no ladder from irregular ones', () => {
  const ladder = { first: 1.05, stepDown: 0.025, nonCall: 2 }
  expect(ladderLevels(ladder, 5)).toEqual([null, null, 1.05, 1.025, 1])
  expect(callLadder([null, null, 1.05, 1.025, 1])).toEqual(ladder)
  expect(callLadder([1, null, 0.9])).toBeUndefined()
})
