// A scenario in which time passes. The spots move at once and stay, and the other moves are made on the last day.
import { InputError } from '../base/errors'
import { dependentSum, exact } from '../base/estimate'
import { warning, type Warning, type WarningCode } from '../base/warnings'
import { addDays } from '../dates/date'
import type { PricingContext } from '../monte-carlo/context'
import type { Progress } from '../schema/results/row'
import type { TradePnl } from '../schema/results/scenarios'
import { gatherWarnings, type PlacedWarning } from '../schema/results/warnings'
import { afterDays } from './ageing'
import type { BookToRevalue } from './batch'
import { pairedChange, pairedPrices, stateOf } from './paired-prices'
import { paidIn, type Period } from './payments'
import { revalueBook } from './scenarios'
import type { Shock } from './shock'
import { tradeAfter } from './trade-after'

/** Days are counted from here in a market without a valuation date, where no trade has a date either. */
const ANY_DATE = '2001-01-01'

/** These would be about the closes that the scenario has made up. */
const OF_CLOSES: WarningCode[] = ['closes-only', 'far-from-closes']

/** Each trade's change in value for one unit, with what it pays meanwhile. Warnings explain each null. */
export async function revalueLater(
  book: BookToRevalue,
  { spot: spots, ...rest }: Shock,
  days: number,
  context: PricingContext,
  onProgress: (progress: Progress) => void,
): Promise<{ unitPnl: TradePnl['unitPnl']; warnings: Warning[] }> {
  const { method, settings, trades } = book
  const market = { ...book.market, date: book.market.date ?? ANY_DATE }
  const later = afterDays({ market, model: book.model }, days, { spots })
  const period: Period = {
    from: market.date,
    dividendsOf: (asset) =>
      (market.factors.find(({ name }) => name === asset)?.dividends ?? []).map((dividend) => ({
        ...dividend,
        time: addDays(market.date, Math.ceil(365 * dividend.time - 1e-6)),
      })),
  }
  const remarks: PlacedWarning[] = []
  const aged = []
  for (const [i, trade] of trades.entries()) {
    onProgress({ label: `Ageing ${trade.name}`, fraction: i / trades.length / 2 })
    const warn = (remark: Warning): void => void remarks.push({ ...remark, place: trade.name })
    try {
      const before = stateOf(trade, book, method)
      const terms = tradeAfter(trade, market, days)
      const after = stateOf(terms, later, method)
      const paid = exact(paidIn(period, terms, [before, after], later.market))
      const [first, last] = await pairedPrices([before, after], { method, settings, context, warn })
      aged.push({ terms, change: dependentSum([pairedChange(first, last), paid]) })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      warn(warning('no-price', error.message))
    }
  }
  const { pnl, warnings } = await revalueBook(
    { ...book, ...later, trades: aged.map(({ terms }) => terms) },
    [rest],
    context,
    ({ label, fraction }) => onProgress({ label, fraction: (1 + fraction) / 2 }),
  )
  const byTrade = new Map(
    aged.map(({ terms, change }, i) => {
      const [moved] = pnl.trades[i].unitPnl
      return [terms.name, moved && dependentSum([change, moved])]
    }),
  )
  return {
    unitPnl: trades.map(({ name }) => byTrade.get(name) ?? null),
    warnings: [...gatherWarnings(remarks), ...warnings.filter(({ code }) => !OF_CLOSES.includes(code))],
  }
}
