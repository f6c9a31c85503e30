import { describe, expect, test } from 'vitest'
import { warningFields } from '../../src-engine/base/warnings'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { analysisOf, SOURCE, TODAY } from '../calibration/simulated'
import { discountCurve } from '../validation/reference/term-structures'

function resolve(rate) {
  const { market, warnings } = resolveAnalysis(analysisOf([{ name: 'A', spot: 100 }], undefined, { rate }))
  return { market, discount: discountCurve({ zero: market.curve }), ...warningFields(warnings) }
}

const fileOf = (times, values, basis, more = {}, unit = 'percent') => ({
  curve: {
    data: { tenors: times.map((time) => ({ label: `${time}Y`, time })), values, source: SOURCE, ...more },
  },
  basis,
  unit,
})

describe('par yields', () => {
  const TIMES = [0.25, 0.5, 0.75, 1, 2, 3.5, 10, 30]
  const YIELDS = [5.4, 5.3, 5.1, 4.8, 4.3, 4.05, 3.9, 4.1]

  test.each([
    ['bond-equivalent', 0.5],
    ['par-annual', 1],
  ])('on the %s basis price each bond at par, with a short first coupon', (basis, period) => {
    const { discount } = resolve(fileOf(TIMES, [YIELDS], basis))
    TIMES.forEach((maturity, i) => {
      const count = Math.ceil(maturity / period)
      const first = maturity - (count - 1) * period
      let annuity = first * discount(first)
      for (let coupon = 1; coupon < count; coupon++) annuity += period * discount(first + coupon * period)
      expect((YIELDS[i] / 100) * annuity + discount(maturity)).toBeCloseTo(1, 12)
    })
  })

  test('that are flat give their own continuous rate, negative too', () => {
    for (const { rate } of resolve(fileOf([1, 5, 20], [[-0.5, -0.5, -0.5]], 'par-annual')).market.curve)
      expect(rate).toBeCloseTo(Math.log(0.995), 12)
  })
})

test.each([
  ['continuous', Math.exp(-0.025)],
  ['annual', 1.05 ** -0.5],
  ['simple-365', 1 / 1.025],
  ['simple-360', 1 / (1 + (0.05 * 182.5) / 360)],
  ['discount', 1 - (0.05 * 182.5) / 360],
])('a zero rate of 5%% for half a year on the %s basis', (basis, expected) => {
  expect(resolve(fileOf([0.5], [[5]], basis)).discount(0.5)).toBeCloseTo(expected, 12)
})

test('a history of curves is read on its last quoted date up to the valuation date, passing over blanks', () => {
  const dates = ['2023-12-28', '2023-12-29', TODAY, '2024-01-03']
  const { market } = resolve(
    fileOf(
      [1, 2, 3],
      [
        [1, 1, 1],
        [4, null, 5],
        [null, null, null],
        [9, 9, 9],
      ],
      'continuous',
      { dates },
    ),
  )
  expect(market.curve).toEqual([
    { time: 1, rate: 0.04 },
    { time: 3, rate: 0.05 },
  ])
  expect(market.notes.join()).toMatch(/2 pillars, 1Y to 3Y.* on 2023-12-29/)
})

test('a dated pillar that has been reached is dropped, with a warning', () => {
  const { market, warnings, warningCodes } = resolve({
    zero: [
      { time: TODAY, rate: 0.09 },
      { time: '2025-01-01', rate: 0.04 },
    ],
  })
  expect(market.curve).toEqual([{ time: 1, rate: 0.04 }])
  expect(warningCodes).toEqual(['pillar-dropped'])
  expect(warnings[0]).toContain(`left out: ${TODAY}`)
})

test.each([
  [fileOf([1, 2], [[0.04, 0.045]], 'continuous'), /decimals taken as percent/],
  [
    fileOf([1, 2], [[0.4, 0.45]], 'continuous', {}, 'decimal'),
    /40.00% at 1Y.*percent is not taken as decimals/,
  ],
  [fileOf([1, 2, 3], [[4, 4, 0.4]], 'continuous'), /forward rate of -6.80% from 2Y to 3Y/],
])('a doubtful curve is warned of, at its point: %#', (rate, message) => {
  expect(resolve(rate).warnings.join()).toMatch(message)
})

test.each([
  [
    fileOf([1, 2], [[4.2, 4.5]], 'continuous', {}, 'decimal'),
    /450.00% at 2Y, which looks like percent taken as decimals/,
  ],
  [fileOf([1, 30], [[1, 150]], 'par-annual'), /150.00% at 30Y, which gives no usable zero rate/],
  [fileOf([1], [[4]], 'annual', { dates: ['2024-06-03'] }), /starts on 2024-06-03, after the valuation date/],
  [{ zero: [{ time: 1, rate: 5.2 }] }, /rate\.zero\[0\]\.rate.*5\.2/],
  [
    {
      zero: [
        { time: 2, rate: 0.05 },
        { time: 1, rate: 0.05 },
      ],
    },
    /zero\[1\]\.time is 1, which is not after the 2/,
  ],
  [{ zero: [{ time: '2023-01-02', rate: 0.05 }] }, /no pillar after the valuation date/],
  [
    {
      zero: [
        { time: 1, rate: 0.05 },
        { time: '2025-01-01', rate: 0.04 },
      ],
    },
    /two pillars at one time/,
  ],
])('a curve that makes no sense is refused, at its point: %#', (rate, message) => {
  expect(() => resolve(rate)).toThrow(message)
})
