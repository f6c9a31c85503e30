import { describe, expect, it } from 'vitest'
import { PRICE_LIST, TIME } from '../../../src-renderer/ui/notations'

describe('typed terms', () => {
  it('take a time as years, a tenor or a real date', () => {
    const read = ['0.25', '6M', '73d', '2024-02-29', '2023-02-29', '1/2/2024'].map(
      (text) => TIME.read(text).value,
    )
    expect(read).toEqual([0.25, 0.5, 0.2, '2024-02-29', undefined, undefined])
  })

  it('take a pasted list, and refuse a comma that could be inside a number', () => {
    expect(PRICE_LIST.read('100.5, 101\r\n102;103\t104,').value).toEqual([100.5, 101, 102, 103, 104])
    expect(PRICE_LIST.read('').value).toEqual([])
    expect(PRICE_LIST.read('100,101').must).toContain('a space after each comma')
  })
})
