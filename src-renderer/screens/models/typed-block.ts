import { parseTyped } from '../../ui/number-text'
import type { PairValue } from './use-correlation'

/**
 * The correlations in one typed cell, or in a block pasted from a spreadsheet with its corner at a row and a column;
 * or why they are refused. Empty cells are passed over, so that a triangle can be pasted.
 */
export function readBlock(text: string, names: string[], row: number, column: number): PairValue[] | string {
  const pairs = new Map<string, PairValue>()
  for (const [i, line] of text.split(/\r?\n/).entries()) {
    for (const [j, cell] of line.split('\t').entries()) {
      if (cell.trim() === '') continue
      const [a, b] = [names[row + i], names[column + j]]
      if (a === undefined || b === undefined) return 'The pasted block reaches past the edge of the matrix.'
      const value = parseTyped(cell, cell.includes('%'))
      if (value === undefined || Math.abs(value) > 1) {
        return `The correlation of ${a} with ${b} must be a number from −1 to 1, but is “${cell.trim()}”.`
      }
      if (a === b && value !== 1) return `The pasted block puts ${value} on the diagonal, at ${a}.`
      const mirror = pairs.get(`${column + j} ${row + i}`)?.value ?? value
      if (mirror !== value)
        return `The pasted block is not symmetric: ${a} with ${b} is both ${mirror} and ${value}.`
      if (a !== b) pairs.set(`${row + i} ${column + j}`, { a, b, value })
    }
  }
  return [...pairs.values()]
}
