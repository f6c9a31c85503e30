// Whichever method runs first also pays for compiling the kernels and starting the threads, which can cost a hundred
// times a short run's own work, and a trade that shares paths is charged for all that share them. A seed gives the same
// digits every time, so short runs are timed again, warm and alone.
import type { PricingContext } from '../monte-carlo/context'
import { priceBook, type Book } from '../pricing/price-book'
import { comparableRows } from '../schema/results/comparison'
import { isPriced, type Row } from '../schema/results/row'

/** A longer run is not repeated: start-up is a small part of it, and a repeat would be slow. */
const SHORT_SECONDS = 2
/** Very short runs are repeated until they have taken this long, since the JIT compiler is still optimising them. */
const WARM_UP_SECONDS = 0.05
const MAX_REPEATS = 4
/** A large book is not priced twice: no trade's repeats start after this long. */
const BUDGET_SECONDS = 2

/** The row with the least `priceSeconds` of several runs, if it is short. `reprice` gives the one row anew. */
export async function warmTime(
  row: Row,
  reprice: () => Promise<Row[]>,
  context: PricingContext,
): Promise<Row> {
  if (!isPriced(row) || row.stopped === 'exact' || row.priceSeconds > SHORT_SECONDS) return row
  const started = context.now()
  let { priceSeconds } = row
  for (let repeat = 0; repeat < MAX_REPEATS && context.now() - started < WARM_UP_SECONDS; repeat++) {
    const [again] = await reprice()
    if (isPriced(again) && again.paths === row.paths)
      priceSeconds = Math.min(priceSeconds, again.priceSeconds)
  }
  return { ...row, priceSeconds }
}

function singleRowBook(book: Book, row: Row): Book {
  return {
    market: book.market,
    trades: book.trades.filter(({ name }) => name === row.trade),
    models: book.models.filter(({ name }) => name === row.model),
    methods: book.methods.filter(({ name }) => name === row.method),
    settings: { ...book.settings, withoutStepBias: true },
  }
}

/** A book's rows with times that can be compared across methods. With one method there is no comparison, and no repeat. */
export async function comparableTimes(book: Book, rows: Row[], context: PricingContext): Promise<Row[]> {
  const retimed = new Map<Row, Row>()
  const started = context.now()
  for (const comparable of comparableRows(rows)) {
    if (context.now() - started > BUDGET_SECONDS) break
    for (const row of comparable)
      retimed.set(row, await warmTime(row, () => priceBook(singleRowBook(book, row), context), context))
  }
  return rows.map((row) => retimed.get(row) ?? row)
}
