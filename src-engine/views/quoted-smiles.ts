// A chain's or a grid's own implied volatilities, with no model beside them.
import { keysOf } from '../base/collections'
import type { IsoDate } from '../dates/date'
import type { ChainSmile, GridSmile } from '../protocol/curve-review'
import { QUOTE_REASONS, type QuoteFit, type QuoteReason } from '../schema/results/fit'
import type { Chart, PlotSeries, Table } from '../schema/results/section'
import { ifFilled, tableOf } from './tables'
import { eventLabel } from './terms'

/** More lines than this cannot be told apart by colour. */
const MAX_GRID_LINES = 6
const STRIKE = { label: 'Strike', scale: 'linear' } as const
const VOLATILITY = { label: 'Implied volatility', scale: 'linear', percent: true } as const

export const usedQuotes = ({ quotes }: ChainSmile): QuoteFit[] => quotes.filter(({ leftOut }) => !leftOut)

export function bidAskChart(factor: string, smile: ChainSmile): Chart {
  const used = usedQuotes(smile)
  const side = (name: string, vol: 'bidVol' | 'askVol'): PlotSeries => ({
    name,
    mark: 'points',
    x: used.map(({ strike }) => strike),
    y: used.map((quote) => quote[vol] ?? null),
  })
  const vols = used.flatMap(({ bidVol, askVol }) => [bidVol ?? [], askVol ?? []].flat())
  const extent = [Math.min, Math.max].map((extreme) => vols.reduce((a, b) => extreme(a, b), vols[0] ?? 0))
  return {
    type: 'plot',
    title: `Smile of ${factor}, expiry ${smile.expiry}`,
    x: STRIKE,
    y: VOLATILITY,
    series: [
      side('Bid', 'bidVol'),
      side('Ask', 'askVol'),
      { name: 'Forward', mark: 'dashed', x: [smile.forward, smile.forward], y: extent },
    ],
  }
}

/** Undefined where fewer than two expiries have an at-the-money volatility. */
export function atTheMoneyChart(factor: string, smiles: (ChainSmile | GridSmile)[]): Chart | undefined {
  const known = smiles.filter(({ atTheMoneyVol }) => atTheMoneyVol !== undefined)
  if (known.length < 2) return undefined
  const [x, y] = [known.map(({ time }) => time), known.map(({ atTheMoneyVol }) => atTheMoneyVol ?? null)]
  return {
    type: 'plot',
    title: `At-the-money volatility of ${factor}`,
    x: { label: 'Years to expiry', scale: 'linear' },
    y: VOLATILITY,
    series: [{ name: 'At the forward', mark: 'line-points', x, y }],
  }
}

/** How many quotes each reason leaves out, at one expiry and in the whole chain. */
export function leftOutTable(smiles: ChainSmile[], shown: ChainSmile): Table {
  const all = smiles.flatMap(({ quotes }) => quotes)
  const count = (quotes: QuoteFit[], reason?: QuoteReason): number =>
    quotes.filter(({ leftOut }) => leftOut === reason).length
  const reasons = [undefined, ...keysOf(QUOTE_REASONS).filter((reason) => count(all, reason) > 0)]
  return tableOf('Quotes used and left out', reasons, [
    ['Quotes', 'text', (reason) => (reason ? `Left out: ${QUOTE_REASONS[reason].toLowerCase()}` : 'Used')],
    [shown.expiry, 'integer', (reason) => count(shown.quotes, reason)],
    ...ifFilled(smiles.length > 1 ? reasons : [], [
      'All expiries',
      'integer',
      (reason) => count(all, reason),
    ]),
  ])
}

export function smileQuoteTable({ expiry, quotes }: ChainSmile): Table {
  return tableOf(`Quotes for ${expiry}`, quotes, [
    ['Type', 'text', ({ type }) => type],
    ['Strike', 'number', ({ strike }) => strike],
    ['Bid', 'number', ({ bid }) => bid],
    ['Ask', 'number', ({ ask }) => ask],
    ...ifFilled(quotes, ['Early-exercise premium', 'number', ({ premium }) => premium]),
    ['Bid vol', 'percent', ({ bidVol }) => bidVol],
    ['Ask vol', 'percent', ({ askVol }) => askVol],
    ['Left out because', 'text', ({ leftOut }) => leftOut && QUOTE_REASONS[leftOut]],
  ])
}

/** A few expiries, evenly spread from the first to the last. */
export function gridChart(factor: string, smiles: GridSmile[], date?: IsoDate): Chart {
  const count = Math.min(smiles.length, MAX_GRID_LINES)
  const drawn = Array.from(
    { length: count },
    (_, i) => smiles[Math.round((i * (smiles.length - 1)) / (count - 1 || 1))],
  )
  return {
    type: 'plot',
    title: `Smiles of ${factor}${count < smiles.length ? `, ${count} of ${smiles.length} expiries` : ''}`,
    x: STRIKE,
    y: VOLATILITY,
    series: drawn.map(({ time, points }) => ({
      name: eventLabel(time, smiles, date),
      mark: 'line-points',
      x: points.map(({ strike }) => strike),
      y: points.map(({ vol }) => vol),
    })),
  }
}

export function gridTable(factor: string, smiles: GridSmile[], date?: IsoDate): Table {
  const lines = smiles.flatMap(({ time, forward, points }) =>
    points.map((point) => ({ time, forward, ...point })),
  )
  return tableOf(`Volatility grid of ${factor}`, lines, [
    ['Expiry', 'text', ({ time }) => eventLabel(time, smiles, date)],
    ['Forward', 'number', ({ forward }) => forward],
    ['Strike', 'number', ({ strike }) => strike],
    ['Implied volatility', 'percent', ({ vol }) => vol],
  ])
}
