import { InputError } from '../../base/errors'
import { resembledTerms, termOfHeader } from '../../schema/products/column-headers'
import type { TradeColumn } from '../../schema/products/columns'
import { PRODUCTS } from '../../schema/products/registry'
import { isArchive } from '../table/grid'
import { keyword } from './schedule'
import { findTradeGrids, plainText, type TradeGrid } from './sheet'

/** The head of a text file is enough, and a file of prices can be very long. */
const OPENING_BYTES = 2 ** 16

/** An option chain also has a type, a strike and an expiry, and a file of prices may have names, so the rows decide. */
function holdsTrades({ grid, headerIndex }: TradeGrid, names: Set<string>): boolean {
  const terms = grid.head[headerIndex]
    .map(plainText)
    .map((header) => termOfHeader(header) ?? resembledTerms(header)?.[0])
  const rows = grid.head.slice(headerIndex + 1)
  const cellsUnder = (term: TradeColumn): string[] =>
    rows.flatMap((cells) => terms.flatMap((own, i) => (own === term && plainText(cells[i])) || []))
  if (cellsUnder('type').some((type) => Object.hasOwn(PRODUCTS, keyword(type)))) return true
  const listed = cellsUnder('name')
  const isOneRowEach = 2 * new Set(listed).size > listed.length
  return isOneRowEach && terms.includes('quantity') && listed.some((name) => names.has(name))
}

/** Whether a file has trades of a known type, or quantities for trades of these names. */
export async function isTradeList(bytes: Uint8Array, names: string[]): Promise<boolean> {
  try {
    const grids = await findTradeGrids(isArchive(bytes) ? bytes : bytes.subarray(0, OPENING_BYTES))
    return grids.some((grid) => holdsTrades(grid, new Set(names)))
  } catch (error) {
    // The reader of market data says what is wrong with it.
    if (error instanceof InputError) return false
    throw error
  }
}
