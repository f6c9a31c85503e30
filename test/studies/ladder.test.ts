import { describe, expect, test } from 'vitest'
import { ask, blackScholes, callsLessPuts, errorsFrom, margrabe, records } from './desk'

const book = { model: 'Flat', trades: ['Call', 'Put'] }

const profits = (section) => records(section, 'Profit and loss of').map((row) => row['Profit and loss'])

describe('ladders', () => {
  test('spot: the book is the sum of its positions', async () => {
    const section = await ask({ ...book, type: 'spot-ladder', shifts: [0.1, -0.2, 0] })
    const expected = [-0.2, 0, 0.1].map((shift) => expect.closeTo(callsLessPuts(shift) - callsLessPuts(), 8))
    expect(profits(section).map(({ value }) => value)).toEqual(expected)
    const [long] = records(section, 'Profit and loss by trade')
    expect(long['+10%'].value).toBeCloseTo(10 * (blackScholes({ spot: 110 }) - blackScholes({})), 8)
  })

  test('gives programs the same numbers, with quantities and in the order of the shifts', async () => {
    const { figures } = await ask({ ...book, type: 'spot-ladder', shifts: [0.1, -0.2] })
    const near = (value: number) => ({ value: expect.closeTo(value, 8), stdError: 0, halfWidth: 0 })
    expect(figures).toMatchObject({
      shifts: [-0.2, 0.1],
      pnl: [-0.2, 0.1].map((shift) => near(callsLessPuts(shift) - callsLessPuts())),
      trades: { Call: [80, 110].map((spot) => near(10 * (blackScholes({ spot }) - blackScholes({})))) },
    })
    const map = await ask({ ...book, type: 'heat-map', spotShifts: [-0.1, 0, 0.1], volShifts: [0, 0.05] })
    expect(map.figures.pnl).toEqual(
      [0, 0.05].map((vol) => [-0.1, 0, 0.1].map((spot) => near(callsLessPuts(spot, vol) - callsLessPuts()))),
    )
  })

  test('spot: only the named factors move', async () => {
    const section = await ask({ ...book, type: 'spot-ladder', factors: ['B'], shifts: [0.1] })
    const [long, short] = records(section, 'Profit and loss by trade')
    expect(long['+10%'].value).toBe(0)
    expect(short['+10%'].value).toBeGreaterThan(0)
  })

  test("by simulation, the book's half-width is the sum of its trades'", async () => {
    const section = await ask({ ...book, type: 'vol-ladder', method: 'Plain', shifts: [0.05] })
    const [total] = profits(section)
    const [long, short] = records(section, 'Profit and loss by trade').map((row) => row['+5 pts'])
    expect(short.halfWidth).toBeGreaterThan(0)
    expect(total.halfWidth).toBeCloseTo(long.halfWidth + short.halfWidth, 12)
    expect(errorsFrom(total, callsLessPuts(0, 0.05) - callsLessPuts())).toBeLessThan(4)
  })

  test('correlation: follows Margrabe, and leaves the total blank past 1', async () => {
    const trades = ['Exchange', 'Call']
    const section = await ask({ model: 'Flat', trades, type: 'correlation-ladder', shifts: [-0.5, 0.7] })
    const [down, up] = profits(section)
    expect(down.value).toBeCloseTo(margrabe(-0.1) - margrabe(0.4), 8)
    expect(up).toBeNull()
    expect(section.warnings.join()).toMatch(/Exchange: .*correlation/i)
    expect(section.warningCodes).toEqual(['no-price', 'no-price'])
  })
})
