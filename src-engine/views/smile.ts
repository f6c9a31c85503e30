import { QUOTE_REASONS, type ChainFit, type QuoteFit } from '../schema/results/fit'
import type { Chart, PlotSeries, Table } from '../schema/results/section'

/** The expiries at which some quote counts, earliest first. */
export function fittedExpiries({ quotes }: ChainFit): string[] {
  return [...new Set(quotes.filter(({ leftOut }) => !leftOut).map(({ expiry }) => expiry))].sort()
}

/** One expiry's quotes that count, at their own implied volatilities, under the fitted smile. */
export function smileChart(factor: string, { quotes }: ChainFit, expiry: string): Chart {
  const used = quotes
    .filter((quote) => quote.expiry === expiry && !quote.leftOut)
    .sort((a, b) => a.strike - b.strike)
  const series = (
    name: string,
    mark: PlotSeries['mark'],
    chosen: QuoteFit[],
    vol: 'impliedVol' | 'fittedVol',
  ): PlotSeries => ({
    name,
    mark,
    x: chosen.map(({ strike }) => strike),
    y: chosen.map((quote) => quote[vol] || null),
  })
  return {
    type: 'plot',
    title: `Smile of ${factor}, expiry ${expiry}`,
    x: { label: 'Strike', scale: 'linear' },
    y: { label: 'Implied volatility', scale: 'linear', percent: true },
    series: [
      series(
        'Puts',
        'points',
        used.filter(({ type }) => type === 'put'),
        'impliedVol',
      ),
      series(
        'Calls',
        'points',
        used.filter(({ type }) => type === 'call'),
        'impliedVol',
      ),
      series('Fit', used.length > 1 ? 'line' : 'points', used, 'fittedVol'),
    ].filter(({ x }) => x.length > 0),
  }
}

/** Each quote with its own implied volatility beside the fitted one, or the reason that it is left out. */
export function quoteTable(factor: string, quotes: QuoteFit[]): Table {
  return {
    title: `Quotes of ${factor}`,
    columns: [
      { label: 'Expiry', format: 'text' },
      { label: 'Type', format: 'text' },
      { label: 'Strike', format: 'number' },
      { label: 'Bid', format: 'number' },
      { label: 'Ask', format: 'number' },
      { label: 'Volume', format: 'integer' },
      { label: 'Own vol', format: 'percent' },
      { label: 'Fitted vol', format: 'percent' },
      { label: 'Left out because', format: 'text' },
    ],
    rows: quotes.map(({ expiry, type, strike, bid, ask, volume, impliedVol, fittedVol, leftOut }) => [
      expiry,
      type,
      strike,
      bid,
      ask,
      volume,
      impliedVol ?? null,
      fittedVol ?? null,
      leftOut ? QUOTE_REASONS[leftOut] : null,
    ]),
  }
}
