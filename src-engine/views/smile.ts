import { isPricedInside, QUOTE_REASONS, type ChainFit, type QuoteFit } from '../schema/results/fit'
import type { Chart, PlotSeries, Table } from '../schema/results/section'
import { ifFilled, tableOf, type Column } from './tables'

type VolOf = (quote: QuoteFit) => number | undefined

/** Earliest first. An expiry is a date, or for a grid without one a number of years. */
export function expiriesIn(quotes: readonly { expiry: string }[] = []): string[] {
  return [...new Set(quotes.map(({ expiry }) => expiry))].sort().sort((a, b) => parseFloat(a) - parseFloat(b))
}

/** The expiries at which some quote counts, earliest first. */
export function fittedExpiries({ quotes }: ChainFit): string[] {
  return expiriesIn(quotes.filter(({ leftOut }) => !leftOut))
}

/** False for a grid's points, and for results saved in format version 1. */
const hasSpreads = (quotes: QuoteFit[]): boolean => quotes.some(({ askVol }) => askVol !== undefined)

/** One expiry's quotes that the fit was offered, by strike: those that count, and those that it left out. */
function offeredAt({ quotes }: ChainFit, expiry: string): { used: QuoteFit[]; rejected: QuoteFit[] } {
  const offered = quotes
    .filter((quote) => quote.expiry === expiry && (!quote.leftOut || quote.fittedVol !== undefined))
    .sort((a, b) => a.strike - b.strike)
  return {
    used: offered.filter(({ leftOut }) => !leftOut),
    rejected: offered.filter(({ leftOut }) => leftOut),
  }
}

function seriesOf(name: string, mark: PlotSeries['mark'], quotes: QuoteFit[], vol: VolOf): PlotSeries[] {
  if (quotes.length === 0) return []
  return [{ name, mark, x: quotes.map(({ strike }) => strike), y: quotes.map((quote) => vol(quote) ?? null) }]
}

/** The market's volatilities and the fitted ones, each less `origin`. */
function smileSeries(fit: ChainFit, expiry: string, origin: VolOf): PlotSeries[] {
  const { used } = offeredAt(fit, expiry)
  const shifted =
    (key: 'bidVol' | 'askVol' | 'impliedVol' | 'fittedVol'): VolOf =>
    (quote) => {
      const [vol, zero] = [quote[key], origin(quote)]
      return vol && zero !== undefined ? vol - zero : undefined
    }
  const market = hasSpreads(used)
    ? [
        ...seriesOf('Bid', 'points', used, shifted('bidVol')),
        ...seriesOf('Ask', 'points', used, shifted('askVol')),
      ]
    : seriesOf('Market', 'points', used, shifted('impliedVol'))
  return [...market, ...seriesOf('Fit', used.length > 1 ? 'line' : 'points', used, shifted('fittedVol'))]
}

/** One expiry's bids and asks as implied volatilities, under the fitted smile. */
export function smileChart(factor: string, fit: ChainFit, expiry: string): Chart {
  return {
    type: 'plot',
    title: `Smile of ${factor}, expiry ${expiry}`,
    x: { label: 'Strike', scale: 'linear' },
    y: { label: 'Implied volatility', scale: 'linear', percent: true },
    series: [
      ...smileSeries(fit, expiry, () => 0),
      ...seriesOf('Left out', 'points', offeredAt(fit, expiry).rejected, ({ impliedVol }) => impliedVol),
    ],
  }
}

/** The same less the fitted volatility, since a spread is too narrow to see on the scale of a smile. */
export function fitErrorChart(factor: string, fit: ChainFit, expiry: string): Chart {
  return {
    type: 'plot',
    title: `Market less fit, ${factor} ${expiry}`,
    x: { label: 'Strike', scale: 'linear' },
    y: { label: 'Difference in volatility', scale: 'linear', percent: true },
    series: smileSeries(fit, expiry, ({ fittedVol }) => fittedVol || undefined),
  }
}

function verdict(quote: QuoteFit): string | undefined {
  if (quote.leftOut) return `Left out. ${QUOTE_REASONS[quote.leftOut]}`
  if (isPricedInside(quote) !== false) return undefined
  return quote.fittedVol! < quote.impliedVol! ? 'Priced below the bid' : 'Priced above the ask'
}

/** Each quote with its implied volatilities beside the fitted one, or the reason that it is left out. */
export function quoteTable(factor: string, quotes: QuoteFit[]): Table {
  const isGrid = quotes.every(({ bid, ask }) => bid === null && ask === null)
  const marketVols: Column<QuoteFit>[] = hasSpreads(quotes)
    ? [
        ['Bid vol', 'percent', ({ bidVol }) => bidVol],
        ['Ask vol', 'percent', ({ askVol }) => askVol],
      ]
    : [['Market vol', 'percent', ({ impliedVol }) => impliedVol]]
  return tableOf(`${isGrid ? 'Volatility grid' : 'Quotes'} of ${factor}`, quotes, [
    ['Expiry', 'text', ({ expiry }) => expiry],
    ...ifFilled(quotes, ['Type', 'text', ({ type }) => (isGrid ? undefined : type)]),
    ['Strike', 'number', ({ strike }) => strike],
    ...ifFilled(quotes, ['Bid', 'number', ({ bid }) => bid]),
    ...ifFilled(quotes, ['Ask', 'number', ({ ask }) => ask]),
    ...ifFilled(quotes, ['Volume', 'integer', ({ volume }) => volume]),
    ...ifFilled(quotes, ['Early exercise', 'number', ({ premium }) => premium && Number(premium.toFixed(4))]),
    ...marketVols,
    ['Fitted vol', 'percent', ({ fittedVol }) => fittedVol],
    ...ifFilled(quotes, ['Remark', 'text', verdict]),
  ])
}
