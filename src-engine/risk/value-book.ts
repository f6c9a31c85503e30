import type { PricingContext } from '../monte-carlo/context'
import { priceBook, type Book } from '../pricing/price-book'
import type { RunSettings } from '../pricing/price-group'
import type { Settings } from '../schema/methods'
import type { Progress, Row } from '../schema/results/row'
import { computeGreeks } from './greeks'

export type ValuedBook = Omit<Book, 'settings' | 'greeks'> & {
  settings: RunSettings & Pick<Settings, 'greeks'>
}

/** Prices a book, with each row's Greeks if its settings ask for them. */
export function valueBook(
  book: ValuedBook,
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<Row[]> {
  return priceBook({ ...book, greeks: book.settings.greeks ? computeGreeks : undefined }, context, onProgress)
}
