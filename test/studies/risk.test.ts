import { describe, expect, test } from 'vitest'
import { normalCdf } from '../../src-engine/numerics/normal'
import { ask, blackScholes, call, errorsFrom, margrabe, put, RATE, records } from './desk'

const book = { model: 'Flat', trades: ['Call', 'Put'] }

/** Ten calls on A and twenty puts on B sold, with both spots and both volatilities moved. */
function bookValue(spot = 0, vol = 0) {
  const long = blackScholes({ spot: 100 * (1 + spot), vol: 0.2 + vol })
  const short = blackScholes({ spot: 60 * (1 + spot), strike: 55, vol: 0.3 + vol, sign: -1 })
  return 10 * long - 20 * short
}
const profits = (exhibit) => records(exhibit, 'Profit and loss of').map((row) => row['Profit and loss'])

describe('ladders', () => {
  test('spot: the book is the sum of its positions', async () => {
    const exhibit = await ask({ ...book, type: 'spot-ladder', shifts: [0.1, -0.2, 0] })
    const expected = [-0.2, 0, 0.1].map((shift) => expect.closeTo(bookValue(shift) - bookValue(), 8))
    expect(profits(exhibit).map(({ value }) => value)).toEqual(expected)
    const [long] = records(exhibit, 'Profit and loss by trade')
    expect(long['+10%'].value).toBeCloseTo(10 * (blackScholes({ spot: 110 }) - blackScholes({})), 8)
  })

  test('spot: only the named factors move', async () => {
    const exhibit = await ask({ ...book, type: 'spot-ladder', factors: ['B'], shifts: [0.1] })
    const [long, short] = records(exhibit, 'Profit and loss by trade')
    expect(long['+10%'].value).toBe(0)
    expect(short['+10%'].value).toBeGreaterThan(0)
  })

  test("by simulation, the book's half-width is the sum of its trades'", async () => {
    const exhibit = await ask({ ...book, type: 'vol-ladder', method: 'Plain', shifts: [0.05] })
    const [total] = profits(exhibit)
    const [long, short] = records(exhibit, 'Profit and loss by trade').map((row) => row['+5 pts'])
    expect(short.halfWidth).toBeGreaterThan(0)
    expect(total.halfWidth).toBeCloseTo(long.halfWidth + short.halfWidth, 12)
    expect(errorsFrom(total, bookValue(0, 0.05) - bookValue())).toBeLessThan(4)
  })

  test('correlation: follows Margrabe, and leaves the total blank past 1', async () => {
    const trades = ['Exchange', 'Call']
    const exhibit = await ask({ model: 'Flat', trades, type: 'correlation-ladder', shifts: [-0.5, 0.7] })
    const [down, up] = profits(exhibit)
    expect(down.value).toBeCloseTo(margrabe(-0.1) - margrabe(0.4), 8)
    expect(up).toBeNull()
    expect(exhibit.warnings.join()).toMatch(/Exchange: .*correlation/i)
  })
})

test('the heat map has a row for each volatility and a column for each spot', async () => {
  const [spotShifts, volShifts] = [
    [-0.1, 0, 0.2],
    [-0.05, 0.1],
  ]
  const { charts } = await ask({ ...book, type: 'heat-map', spotShifts, volShifts })
  expect(charts[0].values).toEqual(
    volShifts.map((vol) => spotShifts.map((spot) => expect.closeTo(bookValue(spot, vol) - bookValue(), 8))),
  )
})

describe('Greeks', () => {
  const d1 = RATE / 0.2 + 0.1

  test("the book's are the trades' times their quantities", async () => {
    // Ten calls less four puts at one strike: by parity, six calls and four forwards.
    const trades = [
      { ...call, quantity: 10 },
      { ...call, name: 'Put', right: 'put', quantity: -4 },
    ]
    const exhibit = await ask({ type: 'greeks', model: 'Flat' }, { changes: { trades } })
    const density = Math.exp(-(d1 ** 2) / 2) / Math.sqrt(2 * Math.PI)
    const [a] = records(exhibit, 'Book by factor')
    expect(a.Delta.value).toBeCloseTo(6 * normalCdf(d1) + 4, 3)
    expect(a.Gamma.value).toBeCloseTo((6 * density) / 20, 4)
    expect(a.Vega.value).toBeCloseTo(600 * density, 1)
    expect(records(exhibit, 'Book as a whole')[0].Rho.value).toBeCloseTo(
      100 * Math.exp(-RATE) * (6 * normalCdf(d1 - 0.2) + 4),
      1,
    )
  })

  test('a trade without a price blanks the totals that need it, and no others', async () => {
    const trades = [call, { ...put, type: 'asian', fixings: 4 }]
    const methods = [{ name: 'Formula', estimator: 'closed-form' }]
    const exhibit = await ask(
      { type: 'greeks', model: 'Flat', method: 'Formula' },
      { changes: { trades, methods } },
    )
    const [a, b] = records(exhibit, 'Book by factor')
    expect(a.Delta.value).toBeCloseTo(normalCdf(d1), 4)
    expect(b.Delta).toBeNull()
    expect(records(exhibit, 'Book as a whole')[0].Value).toBeNull()
    expect(exhibit.warnings.join()).toMatch(/^Put: /)
  })
})
