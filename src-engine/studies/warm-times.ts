// Whichever method runs first also pays for compiling the kernels and starting the threads, which can cost a hundred
// times a short run's own work. A seed gives the same digits every time, so short runs are timed again.
import { groupBy } from '../analysis/comparison'
import { isPriced, type Row } from '../analysis/results'
import type { PricingContext } from '../pricing/context'
import { priceBook, type Book } from '../pricing/price-book'

/** On a longer run the start hardly counts, and a second would be felt. */
const SHORT_SECONDS = 2
/** Very short runs are repeated until they have taken this long, since the compiler is still at work on them. */
const SETTLED_SECONDS = 0.05
const MOST_REPEATS = 4
/** No new repeat starts after this long. By then everything has been compiled. */
const BUDGET_SECONDS = 3

function withShorterTime(row: Row, again: Row): Row {
  if (!isPriced(row) || !isPriced(again) || again.paths !== row.paths) return row
  return { ...row, priceSeconds: Math.min(row.priceSeconds, again.priceSeconds) }
}

/** The rows, each with the least `priceSeconds` of several runs if they are short. `reprice` gives them anew. */
export async function warmTimes(
  rows: Row[],
  reprice: () => Promise<Row[]>,
  context: PricingContext,
): Promise<Row[]> {
  const priced = rows.filter(isPriced)
  const seconds = priced.reduce((sum, row) => sum + row.priceSeconds, 0)
  if (seconds > SHORT_SECONDS || priced.every((row) => row.stopped === 'exact')) return rows
  const started = context.now()
  let best = rows
  for (let repeat = 0; repeat < MOST_REPEATS && context.now() - started < SETTLED_SECONDS; repeat++) {
    const again = await reprice()
    best = best.map((row, i) => withShorterTime(row, again[i]))
  }
  return best
}

/** A book's rows with times that are fit to compare. With one method there is no comparison, and no repeat. */
export async function comparableTimes(book: Book, rows: Row[], context: PricingContext): Promise<Row[]> {
  if (book.methods.length < 2) return rows
  const settings = { ...book.settings, greeks: false, withoutStepBias: true }
  const retimed = new Map<Row, Row>()
  const started = context.now()
  for (const batch of groupBy(rows, (row) => [row.model, row.method])) {
    if (context.now() - started > BUDGET_SECONDS) break
    const models = book.models.filter(({ name }) => name === batch[0].model)
    const methods = book.methods.filter(({ name }) => name === batch[0].method)
    const warm = await warmTimes(
      batch,
      () => priceBook({ ...book, models, methods, settings }, context),
      context,
    )
    batch.forEach((row, i) => retimed.set(row, warm[i]))
  }
  return rows.map((row) => retimed.get(row) ?? row)
}
