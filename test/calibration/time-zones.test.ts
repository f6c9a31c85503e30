import { describe, expect, test } from 'vitest'
import { assetsWith, closingHoursApart, noise, resolveModel } from './simulated'

const fitted = (calibrate = {}, typed = {}) => ({ type: 'black-scholes', calibrate, ...typed })
const correlation = (model) => model.correlation.matrix[0][1]
const warned = (model, code = 'time-zone') => model.warnings.filter((_, i) => model.warningCodes[i] === code)

describe('overlapping returns, small enough to work by hand', () => {
  // Over two days, in percent: A has 3, 1, 2, 6 and B has 1, 3, 1, 3.
  const assets = assetsWith([
    [0.01, 0.02, -0.01, 0.03, 0.03],
    [0, 0.01, 0.02, -0.01, 0.04],
  ])

  test('historical: about their mean, and the volatilities stay daily', () => {
    const model = resolveModel(assets, fitted({ correlationDays: 2 }))
    expect(correlation(model)).toBeCloseTo(2 / Math.sqrt(14 * 4), 12)
    expect(model.factors.A.vol).toBeCloseTo(Math.sqrt((252 * 11.2e-4) / 4), 12)
    expect(model.notes.join()).toContain('4 overlapping returns, each over 2 common dates')
    expect(warned(model, 'short-window').join()).toContain('the equal of 2 separate returns')
  })

  test('EWMA: about zero, with weights of 1, 2, 4 and 8', () => {
    const model = resolveModel(assets, fitted({ correlationDays: 2, correlation: 'ewma', lambda: 0.5 }))
    const [product, a, b] = [3 + 2 * 3 + 4 * 2 + 8 * 18, 9 + 2 + 4 * 4 + 8 * 36, 1 + 2 * 9 + 4 + 8 * 9]
    expect(correlation(model)).toBeCloseTo(product / Math.sqrt(a * b), 12)
  })

  test('a window without two separate spans stops only a trade that needs the correlation', () => {
    const model = fitted({ correlationDays: 3 })
    expect(() => resolveModel(assets, model)).toThrow(
      /has 5 returns, and correlationDays of 3 needs at least 6/,
    )
    expect(resolveModel(assets, model, { traded: ['A'] }).correlation).toBeUndefined()
  })

  test('a price that only bounces has no correlation over two days', () => {
    const bouncing = assetsWith([noise(40, 1), noise(40, 2).map((_, t) => (t % 2 ? 0.01 : -0.01))])
    expect(() => resolveModel(bouncing, fitted({ correlationDays: 2 }))).toThrow(
      /B has the same return over every 2/,
    )
  })
})

describe('markets that close hours apart', () => {
  // A true correlation of 0.8, of which three quarters reaches B a day late: over d days it is 0.8 - 0.6 / d.
  const assets = assetsWith(closingHoursApart(5000, 0.8, 0.75))

  test.each([1, 2, 5, 20])('over %d days the estimate misses 1/d of the lag', (days) => {
    const model = resolveModel(assets, fitted({ correlationDays: days }))
    const expected = 0.8 - 0.6 / days
    const standardError = (1 - expected ** 2) * Math.sqrt(days / 5000)
    expect(Math.abs(correlation(model) - expected)).toBeLessThan(3 * standardError)
    expect(warned(model)).toHaveLength(days < 5 ? 1 : 0)
    expect(/still understate/.test(model.notes.join())).toBe(days >= 5)
  })

  test('the warning gives the daily and the weekly figure, and which market follows', () => {
    const [message] = warned(resolveModel(assets, fitted()))
    const [, daily, weekly, lag] =
      /time zone.* (\S+) by the day but (\S+) over 5 days.*B follows A.*\((\S+)\)/.exec(message)
    expect([daily, weekly, lag].map(Number)).toEqual(
      [0.2, 0.68, 0.6].map((value) => expect.closeTo(value, 1)),
    )
  })

  test('many pairs make one warning', () => {
    const [early, late] = closingHoursApart(1000, 0.8, 0.75)
    const near = (returns, seed) => noise(1000, seed, 0.002).map((own, t) => own + returns[t])
    const model = resolveModel(assetsWith([early, late, near(early, 7), near(late, 8)]), fitted())
    expect(warned(model)).toEqual([expect.stringContaining('3 other pairs')])
  })

  test('a typed correlation is not warned of', () => {
    const matrix = [
      [1, 0.8],
      [0.8, 1],
    ]
    expect(warned(resolveModel(assets, fitted({}, { correlation: { names: ['A', 'B'], matrix } })))).toEqual(
      [],
    )
  })

  test.each(['heston', 'local-volatility'])('%s takes correlationDays too', (type) => {
    expect(warned(resolveModel(assets, { type, calibrate: {} }))).toHaveLength(1)
    const model = resolveModel(assets, { type, calibrate: { correlationDays: 5 } })
    expect(Math.abs(correlation(model) - 0.68)).toBeLessThan(0.05)
  })

  test('a GARCH fit warns, and does not offer what it cannot take', () => {
    const [message] = warned(
      resolveModel(assetsWith(closingHoursApart(600, 0.8, 0.75)), { type: 'ngarch', calibrate: {} }),
    )
    expect(message).toMatch(/time zone.*type the correlation/)
  })

  test('an EWMA whose memory is a few spans long is warned of, with a decay that is not', () => {
    const ewma = (lambda) => resolveModel(assets, fitted({ correlation: 'ewma', correlationDays: 5, lambda }))
    expect(warned(ewma(0.94), 'short-window').join()).toMatch(/6 separate returns.*decay of 0.988/)
    expect(ewma(0.988).warnings).toEqual([])
  })
})

describe('no false alarm', () => {
  const share = (seed) => noise(252, seed).map((own, t) => own + market[t])
  const market = noise(252, 99)

  test('from fifty shares that close together', () => {
    const shares = assetsWith(Array.from({ length: 50 }, (_, i) => share(i + 1)))
    expect(warned(resolveModel(shares, fitted()))).toEqual([])
  })

  // The jumps alone make a next-day correlation of about 0.55. Clipped, they leave noise 2.4 deviations to cover: 1%.
  test('but by rare chance from two shares that jump on successive days', () => {
    const alarms = Array.from({ length: 100 }, (_, draw) => {
      const [a, b] = [share(2 * draw + 100), share(2 * draw + 101)]
      a[100] = b[101] = 0.25
      return warned(resolveModel(assetsWith([a, b]), fitted()))
    })
    expect(alarms.flat().length).toBeLessThan(5)
  })
})
