// Fills in what a chain's rows may omit: call or put, the expiry, and the unit of the strikes.
import { InputError } from '../../base/errors'
import { median } from '../../base/statistics'
import { counted, quoted } from '../../base/wording'
import { toEpochDay } from '../../dates/date'
import type { Right } from '../../schema/fields'
import { AmbiguousInput } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import type { RowQuote } from './rows'

const MONOTONIC_SHARE = 0.9

/** Infers call or put from monotonicity: call prices fall with the strike, and put prices rise. */
function rightByPrices(quotes: RowQuote[], alone: boolean): Right | undefined {
  const sorted = quotes
    .filter(({ ask }) => ask > 0)
    .sort((a, b) => a.expiry - b.expiry || a.strike - b.strike)
  const pairs = sorted
    .slice(1)
    .map((quote, i) => [sorted[i], quote])
    .filter(([a, b]) => a.expiry === b.expiry)
  // In a single list, a strike that comes twice may be a call and a put.
  if (alone && pairs.some(([a, b]) => a.strike === b.strike)) return undefined
  const steps = pairs
    .filter(([a, b]) => a.strike !== b.strike)
    .map(([a, b]) => b.ask - a.ask)
    .filter((step) => step !== 0)
  const falling = steps.filter((step) => step < 0).length / steps.length
  if (steps.length < 2) return undefined
  return falling >= MONOTONIC_SHARE ? 'call' : falling <= 1 - MONOTONIC_SHARE ? 'put' : undefined
}

export function fillRights(quotes: RowQuote[], sideCount: number, context: ReadContext): void {
  for (let side = 0; side < sideCount; side++) {
    const own = quotes.filter((quote) => quote.side === side)
    if (own.length === 0 || own.some(({ right }) => right)) continue
    const right = rightByPrices(own, sideCount === 1)
    if (!right)
      throw new InputError(
        'Nothing in it says which quotes are calls and which puts. Add a column "type" that does.',
      )
    for (const quote of own) quote.right = right
    const which = sideCount === 1 ? 'The quotes' : `The quotes on the ${side === 0 ? 'left' : 'right'}`
    context.warnings.push(
      `${which} are not marked; they are read as ${right}s, as their prices ${right === 'call' ? 'fall' : 'rise'} with the strike.`,
    )
  }
}

/** Gives every quote the expiry that the analyst states, unless the file shows that they have several. */
export function fillExpiry(quotes: RowQuote[], context: ReadContext): void {
  const written = [...new Set(quotes.map(({ writtenExpiry }) => writtenExpiry))].filter(Boolean)
  if (written.length > 1) {
    throw new InputError(
      `Its expiries, such as ${quoted(written[0])} and ${quoted(written[1])}, are not whole dates. Write each with its day and year.`,
    )
  }
  const asked = context.options.expiry
  if (asked === undefined) {
    const text = 'It is an option chain, but does not give the date on which its options expire.'
    throw new AmbiguousInput({ option: 'expiry', text, choices: [] })
  }
  for (const quote of quotes) quote.expiry = toEpochDay(asked)
}

/** Where the file gives no expiry, a repeated strike suggests that it holds several expiries. */
export function warnOfRepeats(quotes: RowQuote[], context: ReadContext): void {
  const repeats = quotes.length - new Set(quotes.map(({ right, strike }) => `${right} ${strike}`)).size
  if (repeats === 0) return
  context.warnings.push(
    `All its quotes are taken to expire on ${context.options.expiry}, but a strike comes again in ${counted(repeats, 'quote')}. If it holds several expiries, give them in a column headed "Expiry".`,
  )
}

/**
 * OptionMetrics, recognised by its `cp_flag` column, writes strikes times 1,000. Rescales them unless that was
 * already done.
 */
export function checkStrikeScale(quotes: RowQuote[], context: ReadContext): void {
  const maxAsk = quotes.reduce((high, { ask }) => (ask > high ? ask : high), 0)
  if (median(quotes.map(({ strike }) => strike)) < 1000 * maxAsk) return
  if (context.layout.headers?.some((header) => header.toLowerCase() === 'cp_flag')) {
    for (const quote of quotes) quote.strike /= 1000
    context.warnings.push('The strikes are divided by 1,000, since OptionMetrics writes them in thousandths.')
  } else if (maxAsk > 0) {
    context.warnings.push(
      'The strikes are over 1,000 times the dearest quote. Check that both are in one unit: some files give strikes in thousandths, or prices in coins.',
    )
  }
}
