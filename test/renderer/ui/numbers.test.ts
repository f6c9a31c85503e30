import { describe, expect, it } from 'vitest'
import { boundInPercent, parseTyped, typedText } from '../../../src-renderer/ui/number-text'
import { numberParts, sortedOrder } from '../../../src-renderer/ui/table-layout'

describe('a typed number', () => {
  it.each([
    ['28,500.5', 28500.5],
    [' −3 ', -3],
    ['.5', 0.5],
    ['1e-6', 1e-6],
  ])('%j is %d', (text, value) => expect(parseTyped(text)).toBe(value))

  it.each(['', '1,5', '0,125', '1.2.3', '0x10', '1e999', '5%', '1 2'])('%j is refused', (text) => {
    expect(parseTyped(text)).toBeUndefined()
  })

  it('in percent is exactly the decimal that a file would hold', () => {
    expect(['7', '1.1%', '0.57'].map((text) => parseTyped(text, true))).toEqual([0.07, 0.011, 0.0057])
    expect([0.07, 0.0057].map((value) => typedText(value, true))).toEqual(['7', '0.57'])
    expect(boundInPercent('must be at most 3, but is 5.')).toBe('must be at most 300%, but is 500%.')
  })
})

describe('a table', () => {
  it('splits numbers at the decimal point', () => {
    expect(numberParts({ value: 1234.567, stdError: 0.1, halfWidth: 0.21 }, 'estimate')).toEqual({
      whole: '1,234',
      fraction: '.57',
      margin: ' ± 0.21',
    })
    expect(numberParts(-12, 'integer')).toEqual({ whole: '-12', fraction: '', margin: '' })
  })

  it('sorts by value, with text and empty cells last either way', () => {
    const rows = [[null], [10], ['n/a'], [{ value: 9, stdError: 0, halfWidth: 0 }]]
    expect(sortedOrder(rows, 0, 1)).toEqual([3, 1, 2, 0])
    expect(sortedOrder(rows, 0, -1)).toEqual([1, 3, 2, 0])
  })
})
