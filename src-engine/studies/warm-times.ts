// Whichever method runs first also pays for compiling the kernels and starting the threads, which can cost a hundred
// times a short run's own work, and a trade that shares paths is charged for its neighbours. A seed gives the same
// digits every time, so short runs are timed again, warm and alone.
import type { PricingContext } from '../monte-carlo/context'
import { priceBook, type Book } from '../pricing/price-book'
import { rivalRows } from '../schema/results/comparison'
import { isPriced, type Row } from '../schema/results/row'

/** On a longer run the start hardly counts, and a second would be felt. */
const SHORT_SECONDS = 2
/** Very short runs are repeated until they have taken this long, since the compiler is still at work on them. */
const SETTLED_SECONDS = 0.05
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
  for (let repeat = 0; repeat < MAX_REPEATS && context.now() - started < SETTLED_SECONDS; repeat++) {
    const [again] = await reprice()
    if (isPriced(again) && again.paths === row.paths)
      priceSeconds = Math.min(priceSeconds, again.priceSeconds)
  }
  return { ...row, priceSeconds }
}

function alone(book: Book, row: Row): Book {
  return {
    market: book.market,
    trades: book.trades.filter(({ name }) => name === row.trade),
    models: book.models.filter(({ name }) => name === row.model),
    methods: book.methods.filter(({ name }) => name === row.method),
    settings: { ...book.settings, withoutStepBias: true },
  }
}

/** A book's rows with times that are fit to compare. With one method there is no comparison, and no repeat. */
export async function comparableTimes(book: Book, rows: Row[], context: PricingContext): Promise<Row[]> {
  const retimed = new Map<Row, Row>()
  const started = context.now()
  for (const rivals of rivalRows(rows)) {
    if (context.now() - started > BUDGET_SECONDS) break
    for (const row of rivals)
      retimed.set(row, await warmTime(row, () => priceBook(alone(book, row), context), context))
  }
  return rows.map((row) => retimed.get(row) ?? row)
}
