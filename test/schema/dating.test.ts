import { describe, expect, it } from 'vitest'
import { CALENDARS, tradingCalendar } from '../../src-engine/dates/calendar'
import { addDays, daysBetween } from '../../src-engine/dates/date'
import type { Market } from '../../src-engine/schema/market'
import { checkTrade } from '../../src-engine/schema/products/check'
import { resolveTerm, timeTermsOf, undatedTerms, withDates } from '../../src-engine/schema/products/dating'
import type { MarketWithSpots } from '../../src-engine/schema/products/product'
import { tradeSchema, type Trade } from '../../src-engine/schema/products/registry'

const SPOTS = { A: 50, B: 200, USD: 1.25 }

function deskOn(date: string | undefined, terms: Partial<Market> = {}): MarketWithSpots {
  const assets = [{ name: 'A' }, { name: 'B', currency: 'USD' }]
  return {
    market: { date, currency: 'EUR', rate: 0, assets, currencies: [{ name: 'USD', rate: 0 }], ...terms },
    spot: (name) => SPOTS[name as keyof typeof SPOTS] ?? NaN,
  }
}

const trade = (terms: object): Trade => tradeSchema.parse({ name: 'T', maturity: 1, ...terms })
const CALL = { asset: 'A', right: 'call', strike: 50 }
const asian = (terms: object): Trade => trade({ type: 'asian', ...CALL, ...terms })
const note = (terms: object): Trade =>
  trade({ type: 'autocallable', assets: ['A', 'B'], initial: 0, observations: 4, ...terms })
const knockOut = (observations: unknown, terms = {}): Trade =>
  trade({ type: 'vanilla', ...CALL, barrier: { knock: 'out', lower: 40, observations }, ...terms })
const QUANTO = trade({ type: 'quanto', ...CALL, asset: 'B', style: 'fixed-rate' })

describe('undatedTerms', () => {
  it('names each term that counts from the valuation date or follows the market', () => {
    expect(undatedTerms(QUANTO)).toEqual(['the maturity in years', 'no agreed exchange rate'])
    expect(undatedTerms(knockOut('continuous', { maturity: '2025-01-02', payment: 2 }))).toEqual([
      'the payment in years',
      'no start of the barrier',
    ])
    expect(undatedTerms(note({ maturity: '2025-01-02', payments: [1, 2, 3, '2030-01-02'] }))).toEqual([
      'the initial fixing in years',
      'a count of 4 observations',
      'payments in years',
    ])
  })

  it('is empty for a holding, and for one observation at a dated maturity', () => {
    expect(undatedTerms(tradeSchema.parse({ name: 'T', type: 'holding', asset: 'A' }))).toEqual([])
    expect(undatedTerms(knockOut(1, { maturity: '2025-01-02' }))).toEqual([])
  })
})

describe('withDates', () => {
  it('writes a quarterly schedule that ends on the anniversary, rolled off a weekend', () => {
    expect(withDates(note({ fx: 'composite' }), deskOn('2024-03-15'))).toMatchObject({
      maturity: '2025-03-17',
      initial: { A: 50, B: 250 },
      observations: { from: '2024-06-15', to: '2025-03-15', every: '3m', roll: 'modified-following' },
    })
  })

  it('keeps to month ends, in a list where no schedule gives them', () => {
    expect(withDates(asian({ maturity: 0.25, fixings: 3 }), deskOn('2023-12-31'))).toMatchObject({
      maturity: '2024-03-29',
      fixings: { from: '2024-01-31', to: '2024-03-31', every: '1m' },
    })
    expect(withDates(asian({ maturity: 1 / 3, fixings: 4 }), deskOn('2024-01-31'))).toMatchObject({
      fixings: ['2024-02-29', '2024-03-29', '2024-04-30', '2024-05-31'],
    })
  })

  it('writes the agreed rate, the start of a continuous barrier, and a daily watch', () => {
    const desk = deskOn('2024-07-03', { calendar: 'NYSE' })
    expect(withDates(QUANTO, desk)).toMatchObject({ maturity: '2025-07-03', fixedRate: 1.25 })
    expect(withDates(knockOut('continuous'), desk)).toMatchObject({ barrier: { from: '2024-07-03' } })
    expect(withDates(knockOut(252), desk)).toMatchObject({
      barrier: { observations: { from: '2024-07-05', to: '2025-07-03', every: '1d' } },
    })
  })

  it('says why a trade cannot be dated', () => {
    expect(() => withDates(QUANTO, deskOn(undefined))).toThrow('need a valuation date')
    expect(() => withDates(QUANTO, { ...deskOn('2024-03-15'), spot: () => NaN })).toThrow('USD has no spot')
    expect(() => withDates(note({ maturity: 0.01, observations: 9 }), deskOn('2024-03-15'))).toThrow(
      'Its 9 observations do not fit on separate trading days',
    )
  })

  const UNDATED = [
    knockOut(52, { payment: 1.01 }),
    knockOut(5, { maturity: 10 / 252 }),
    asian({ fixings: 12 }),
    asian({ maturity: 0.5, fixings: 100 }),
    asian({ maturity: 0.3, fixings: [0, 0.08, 1 / 12, 0.085, 0.299, 0.3] }),
    asian({ maturity: 0.1, fixings: [0.05] }),
    note({ maturity: 3, observations: 6, knockIn: { level: 0.6, observations: 36 } }),
    note({ maturity: 0.7, observations: 3, initial: 0.1 }),
    note({ payments: [0.26, 0.51, 0.75, 1.02] }),
  ]

  it.each(CALENDARS)(
    'keeps every count, order and time to within days, from each day of a year on %s',
    (calendar) => {
      const holidays = ['2024-05-30', '2024-05-31', '2025-01-02']
      const isTradingDay = tradingCalendar({ calendar, holidays })
      const faults: string[] = []
      for (let day = 0; day < 400; day++) {
        const date = addDays('2023-12-01', day)
        const desk = deskOn(date, { calendar, holidays })
        UNDATED.forEach((before, index) => {
          const hold = (holds: boolean, rule: string): unknown =>
            holds || faults.push(`${date} #${index}: ${rule}`)
          const after = withDates(before, desk)
          const lists = (of: Trade) =>
            Object.fromEntries(
              timeTermsOf(of).flatMap((term) =>
                term.role === 'start' ? [] : [[term.noun, resolveTerm(term, of.maturity!, desk.market)]],
              ),
            )
          const [was, is] = [lists(before), lists(after)]
          hold(undatedTerms(after).length === 0 && withDates(after, desk) === after, 'is dated')
          checkTrade(tradeSchema.parse(after), desk.market, new Set(['A', 'B']), (_, text) =>
            hold(false, text),
          )
          hold(isTradingDay(after.maturity as string), 'matures on a trading day')
          for (const noun of Object.keys(was)) {
            hold(was[noun].length === is[noun].length, `keeps its ${noun}s`)
            is[noun].forEach(({ time }, i) => {
              hold(
                isTradingDay(time as string) && (time as string) >= date,
                `${time} is a trading day to come`,
              )
              hold(
                Math.abs(daysBetween(date, time as string) - 365 * was[noun][i].years) < 12,
                `${time} is near`,
              )
            })
          }
          if (is.observation) hold(is.observation.at(-1)?.time === after.maturity, 'ends at maturity')
          is.payment?.forEach(({ years }, i) => hold(years >= is.observation[i].years, 'pays afterwards'))
        })
      }
      expect(faults.slice(0, 5)).toEqual([])
    },
  )
})
