import { expect, test } from 'vitest'
import { readBlock } from '../../../../src-renderer/screens/models/typed-block'

const NAMES = ['A', 'B', 'C']

test('a pasted triangle gives its pairs, in decimals or percent', () => {
  expect(readBlock('0.2\t1\r\n-30%\t0.4\r\n', NAMES, 1, 0)).toEqual([
    { a: 'B', b: 'A', value: 0.2 },
    { a: 'C', b: 'A', value: -0.3 },
    { a: 'C', b: 'B', value: 0.4 },
  ])
})

test.each([
  ['1\t0.2\n0.3\t1', /not symmetric/],
  ['0.2\t0.3', /on the diagonal/],
  ['1\t0,5', /must be a number/],
  ['1\t0\t0\t0', /past the edge/],
])('the block %j is refused whole', (text, reason) => {
  expect(readBlock(text, NAMES, 0, 0)).toMatch(reason)
})
