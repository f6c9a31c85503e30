// How closely a model reprices option chains and volatility grids.
import { rootMeanSquare } from '../base/statistics'
import { isPricedInside, type ChainFit, type Fit, type QuoteFit } from '../schema/results/fit'
import type { Table } from '../schema/results/section'
import { expiriesIn } from './smile'
import { ifFilled, tableOf } from './tables'

const INSIDE = 'Priced between bid and ask'

/** Each factor's fit to its chain or its grid. */
export const quoteFitsOf = (fit: Fit | undefined): Record<string, ChainFit> => ({
  ...fit?.chains,
  ...fit?.surfaces,
})

function summaryTable(title: string, noun: string, fits: Fit['chains']): Table[] {
  const rows = Object.entries(fits ?? {}).map(([factor, fit]) => ({ factor, ...fit }))
  if (rows.length === 0) return []
  return [
    tableOf(title, rows, [
      ['Factor', 'text', ({ factor }) => factor],
      ...ifFilled(rows, [INSIDE, 'percent', ({ insideShare }) => insideShare]),
      [`${noun} used`, 'integer', ({ quotesUsed }) => quotesUsed],
      ['Left out', 'integer', ({ quotes, quotesUsed }) => quotes.length - quotesUsed],
      ['RMS price error', 'number', ({ priceError }) => Number(priceError.toPrecision(4))],
      ['RMS volatility error', 'percent', ({ volError }) => volError],
    ]),
  ]
}

export function quoteFitTables({ chains, surfaces }: Fit = {}): Table[] {
  return [
    ...summaryTable('Fit to the option chains', 'Quotes', chains),
    ...summaryTable('Fit to the volatility grids', 'Points', surfaces),
  ]
}

/** Of the quotes that the fit was offered, as `ChainFit.insideShare` counts them. */
function insideShare(quotes: QuoteFit[]): number | undefined {
  const verdicts = quotes.flatMap((quote) => isPricedInside(quote) ?? [])
  return verdicts.length > 0 ? verdicts.filter(Boolean).length / verdicts.length : undefined
}

function volError(used: QuoteFit[]): number | undefined {
  const errors = used.map(({ fittedVol, impliedVol }) => fittedVol! - impliedVol!)
  return errors.length > 0 ? rootMeanSquare(errors) : undefined
}

function expiryFitTable(factor: string, fit: ChainFit): Table[] {
  const rows = expiriesIn(fit.quotes.filter(({ leftOut }) => leftOut !== 'expired')).map((expiry) => {
    const quotes = fit.quotes.filter((quote) => quote.expiry === expiry)
    return { expiry, quotes, used: quotes.filter(({ leftOut }) => !leftOut) }
  })
  if (rows.length < 2) return []
  return [
    tableOf(`Fit of ${factor} by expiry`, rows, [
      ['Expiry', 'text', ({ expiry }) => expiry],
      ...ifFilled(rows, [INSIDE, 'percent', ({ quotes }) => insideShare(quotes)]),
      ['Used', 'integer', ({ used }) => used.length],
      ['Left out', 'integer', ({ quotes, used }) => quotes.length - used.length],
      ['RMS volatility error', 'percent', ({ used }) => volError(used)],
    ]),
  ]
}

/** For each factor that is fitted at several expiries, a row for each. */
export function expiryFitTables(fit: Fit | undefined): Table[] {
  return Object.entries(quoteFitsOf(fit)).flatMap(([factor, own]) => expiryFitTable(factor, own))
}
