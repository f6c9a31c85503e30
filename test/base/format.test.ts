import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  estimateParts,
  formatCell,
  formatEstimate,
  formatNumber,
  formatSeconds,
} from '../../src-engine/base/format'

const estimate = (value, halfWidth) => ({ value, halfWidth, stdError: halfWidth / 2 })
const read = (text) => Number(text.replaceAll(',', ''))
const sized = (least, most) =>
  fc
    .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: least, max: most }))
    .map(([m, e]) => m * 10 ** e)

describe('formatNumber', () => {
  it.each([
    [0, '0'],
    [-0, '0'],
    [0.25, '0.25'],
    [-1234.56789, '-1,234.57'],
    [123456789.4, '123,456,789'],
    [0.000123456789, '0.000123457'],
    [3.38e-6, '3.38e-6'],
    [1.2345678e-7, '1.23457e-7'],
    [2e15, '2e+15'],
  ])('writes %d as %s', (value, text) => expect(formatNumber(value)).toBe(text))

  it('never passes off what is not a number as one', () => {
    expect([NaN, Infinity, -Infinity].map((value) => formatNumber(value))).toEqual(['NaN', '∞', '-∞'])
  })

  it('is right to the digits asked for, at every size', () => {
    const property = fc.property(sized(-30, 30), fc.integer({ min: 2, max: 12 }), (value, digits) => {
      expect(Math.abs(read(formatNumber(value, digits)) / value - 1)).toBeLessThanOrEqual(
        5.01 * 10 ** -digits,
      )
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
  })
})

describe('formatEstimate', () => {
  it.each([
    [8.81405, 0.0123, '8.814 ± 0.013'],
    [8.81405, 0.012, '8.814 ± 0.012'],
    [1040.2, 3.96, '1,040.2 ± 4.0'],
    [13.121994, 3.1e-6, '13.1219940 ± 0.0000031'],
    [123456.7, 2345, '123,457 ± 2,400'],
    [-0.00001, 0.02, '0.000 ± 0.020'],
    [2.5e-20, 1.2e-22, '2.500e-20 ± 1.2e-22'],
    [10.450583572185565, 0, '10.450584'],
    [0, 0, '0'],
  ])('writes %d ± %d as %s', (value, halfWidth, text) => {
    expect(formatEstimate(estimate(value, halfWidth))).toBe(text)
  })

  it('never shows an interval narrower than it is, nor moves the value by more than a twentieth of it', () => {
    const property = fc.property(sized(-20, 12), sized(-18, 2), fc.boolean(), (size, relative, negative) => {
      const [value, halfWidth] = [negative ? -size : size, size * relative]
      const shown = estimateParts(estimate(value, halfWidth))
      expect(read(shown.halfWidth)).toBeGreaterThanOrEqual(halfWidth * (1 - 1e-9))
      const allowed = relative > 1e-10 ? read(shown.halfWidth) / 19 : read(shown.halfWidth)
      expect(Math.abs(read(shown.value) - value)).toBeLessThanOrEqual(allowed)
    })
    fc.assert(property, { seed: 1, numRuns: 2000 })
  })
})

it.each([
  [0.00123456, '1.23 ms'],
  [2.5, '2.5 s'],
  [900, '15 min'],
  [72_000, '20 h'],
])('writes %d seconds as %s', (seconds, text) => expect(formatSeconds(seconds)).toBe(text))

it.each([
  [null, 'number', ''],
  ['n/a', 'percent', 'n/a'],
  [65536, 'integer', '65,536'],
  [0.2194937, 'percent', '21.95%'],
  [0.01035, 'percent', '1.035%'],
  [0.07, 'percent', '7.00%'],
  [940_679_023, 'ratio', '941,000,000×'],
  [-1e-9, 'percent', '0.00%'],
  [117.64, 'ratio', '118×'],
  [estimate(1.2346, 0.05), 'estimate', '1.235 ± 0.050'],
] as const)('writes the cell %j as a %s', (cell, format, text) => expect(formatCell(cell, format)).toBe(text))

describe('figures that need few digits', () => {
  it.each([
    [0.6368306512, 3e-9, '0.63683 ± 0.00001'],
    [0.0187620173, 4e-10, '0.018762 ± 0.000001'],
    [37.52403, 0.0123, '37.524 ± 0.013'],
    [1234567.891, 0.004, '1,234,568 ± 1'],
    [1.2345678e-5, 2e-11, '1.23e-5 ± 1.0e-7'],
    [0.6368306512, 0, '0.63683'],
  ])('writes a Greek of %d ± %d as %s', (value, halfWidth, text) => {
    expect(formatCell(estimate(value, halfWidth), 'greek')).toBe(text)
  })

  it.each([
    [7756265707327, '7.76e12'],
    [123456.7, '1.23e5'],
    [0.0123456, '1.23e-2'],
    [1.23456e-9, '1.23e-9'],
  ])('writes a measured %d as %s', (value, text) => expect(formatCell(value, 'scientific')).toBe(text))
})
