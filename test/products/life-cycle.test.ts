// Every kind of trade, valued before, on and after each of its dates, against a plain reading of its term sheet.
import { expect, it } from 'vitest'
import { plainNormals, rowsOf } from '../pricing/desk'
import { cashFlows } from '../validation/reference/term-sheet'
import {
  byFactor,
  CORRELATION,
  CURRENCY_OF,
  DATES,
  day,
  FACTORS,
  marketOn,
  RATE,
  TERM_SHEETS,
  yearsBetween,
} from './term-sheets'

const DAYS = Array.from({ length: 28 * 8 + 11 }, (_, offset) => day(offset - 1))
const AROUND = [0, 7].flatMap((delay) =>
  DATES.flatMap((_, i) => [-1, 0, 1].map((gap) => day(28 * i + delay + gap))),
)
const model = { type: 'black-scholes', factors: byFactor(() => ({ vol: 0 })), correlation: CORRELATION }

function simulatedCloses([seed, trend]) {
  const normal = plainNormals(seed)
  return byFactor(({ spot, vol }) => {
    let level = spot
    return new Map(DAYS.map((date) => [date, (level *= Math.exp((vol * normal()) / 19 + trend / 365))]))
  })
}

function statusOn(date, trade, { ended, endedOn, knockedInOn }) {
  if (endedOn <= date) return ended
  return trade.maturity < date ? 'matured' : knockedInOn <= date ? 'knocked-in' : 'live'
}

const PATHS = [
  [11, 0],
  [222, 0.8],
  [3333, -0.6],
  [44_444, 0.2],
]

// With no volatility the future follows the forwards, so the price is the discounted flows that are left.
it.each(PATHS)('pays and prices by its terms on path %i, whose trend is %f', async (...path) => {
  const closes = simulatedCloses(path)
  for (const today of AROUND) {
    const close = (name, date) => {
      if (date <= today) return closes[name].get(date)
      const carry = (name === 'B' ? FACTORS.X.income : RATE) - FACTORS[name].income
      return closes[name].get(today) * Math.exp(carry * yearsBetween(today, date))
    }
    const market = marketOn(today, (name) => [...closes[name]].map(([date, value]) => ({ date, value })))
    const rows = await rowsOf({ market, model, trade: TERM_SHEETS })
    TERM_SHEETS.forEach((trade, i) => {
      const [found, row] = [cashFlows(trade, close, CURRENCY_OF), rows[i]]
      const where = `${trade.name} on ${today}`
      const paid = new Map()
      let value = 0
      for (const { date, amount } of found.flows) {
        if (date >= today) value += amount * Math.exp(-RATE * yearsBetween(today, date))
        else if (amount !== 0) paid.set(date, (paid.get(date) ?? 0) + amount)
      }
      expect(row.error, where).toBeUndefined()
      expect(row.status, where).toBe(statusOn(today, trade, found))
      expect(row.price.value, where).toBeCloseTo(value, 9)
      expect(row.paid, where).toEqual(
        [...paid].map(([date, amount]) => ({ date, amount: expect.closeTo(amount, 9) })),
      )
    })
  }
})

it('meets every status on those paths', () => {
  const seen = PATHS.map(simulatedCloses).flatMap((closes) =>
    TERM_SHEETS.flatMap((trade) => {
      const found = cashFlows(trade, (name, date) => closes[name].get(date), CURRENCY_OF)
      return AROUND.map((today) => `${trade.type} ${statusOn(today, trade, found)}`)
    }),
  )
  const types = ['vanilla', 'basket', 'rainbow']
  const expected = [
    ...types.flatMap((type) =>
      ['live', 'knocked-in', 'knocked-out', 'matured'].map((status) => `${type} ${status}`),
    ),
    ...['live', 'knocked-in', 'called', 'matured'].map((status) => `autocallable ${status}`),
  ]
  expect([...new Set(seen)]).toEqual(expect.arrayContaining(expected))
})
