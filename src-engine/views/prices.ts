import { groupBy } from '../base/collections'
import { BOOK_ERROR_NOTE } from '../base/estimate'
import type { Trade } from '../schema/products/registry'
import { bookValues, type BookValue } from '../schema/results/book-value'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import type { Section, Table } from '../schema/results/section'
import { statusColumn } from './life-cycle'
import { rowsToCompare } from './method-comparison'
import { priceWarnings } from './price-warnings'
import { createSection } from './section'
import { ifFilled, tableOf } from './tables'
import { LACKS_NOTE, lacksColumn } from './totals'

const STOPPED: Record<PricedRow['stopped'], string> = {
  exact: 'Exact',
  tolerance: 'Tolerance met',
  samples: 'All samples',
  time: 'Time limit',
}

const priced = (row: Row): PricedRow | undefined => (isPriced(row) ? row : undefined)

export function priceTable(rows: Row[]): Table {
  return tableOf('Prices', rows, [
    ['Trade', 'text', (row) => row.trade],
    ['Model', 'text', (row) => row.model],
    ['Method', 'text', (row) => row.method],
    ['Price', 'estimate', (row) => priced(row)?.price],
    ...statusColumn(rows),
    ...ifFilled(rows, ['Time-step bias', 'estimate', (row) => priced(row)?.stepBias]),
    [
      'Ran as',
      'text',
      (row) => (isPriced(row) ? [row.used.estimator, row.used.sampler].filter(Boolean).join(', ') : null),
    ],
    ['Paths', 'integer', (row) => priced(row)?.paths],
    ['Run time', 'seconds', (row) => priced(row)?.seconds],
    ['Outcome', 'text', (row) => (isPriced(row) ? STOPPED[row.stopped] : 'No price')],
  ])
}

function bookTable(values: BookValue[]): Table {
  return tableOf('Value of the book', values, [
    ['Model', 'text', (total) => total.model],
    ['Method', 'text', (total) => total.method],
    ['Value', 'estimate', (total) => total.value],
    ...lacksColumn(values, (total) => total.missing),
    ...ifFilled(values, ['Partial sum of the rest', 'estimate', (total) => total.partial]),
  ])
}

/** How each method ran, including what `auto` chose, and on how many rows. */
function methodsTable(rows: Row[]): Table {
  const runs = groupBy(rows.filter(isPriced), (row) => [row.method, row.used.description])
  return tableOf('How each method ran', runs, [
    ['Method', 'text', ([row]) => row.method],
    ['Ran as', 'text', ([row]) => row.used.description],
    ['Rows', 'integer', (same) => same.length],
  ])
}

/** Single units that count from the valuation date are examples side by side, and their sum means nothing. */
const isBook = (trades: Trade[]): boolean =>
  trades.some(
    ({ quantity, maturity }) => quantity !== 1 || (trades.length > 1 && typeof maturity !== 'number'),
  )

export function pricesSection(trades: Trade[], rows: Row[], currency: string | undefined): Section {
  const values = isBook(trades) ? bookValues(trades, rows) : []
  const book = values.length > 0 ? [bookTable(values)] : []
  const notes = [`Prices are for one unit, in ${currency ?? 'domestic currency'}, with 95% intervals.`]
  if (rows.some((row) => priced(row)?.stepBias)) {
    notes.push(
      "The time-step bias is the stepped scheme's price less the continuous-time price. The price and its interval leave it out.",
    )
  }
  if (rowsToCompare(rows).length > 0) {
    notes.push(
      'The run time counts starting the engine, any Greeks, and paths shared with other trades. To judge a method, see its best time in the comparison of methods.',
    )
  }
  if (book.length > 0) notes.push(BOOK_ERROR_NOTE)
  if (values.some(({ value }) => !value)) notes.push(LACKS_NOTE)
  return createSection('Prices', {
    notes,
    warnings: priceWarnings(rows),
    tables: [priceTable(rows), ...book, methodsTable(rows)].filter(
      (table, i) => i === 0 || table.rows.length > 0,
    ),
  })
}
