import { InputError } from '../base/errors'
import { underlyingsOf, type Trade } from '../schema/products/registry'
import type { Factor, ResolvedMarket } from '../schema/resolved'
import type { Chart, PlotSeries } from '../schema/results/section'
import { contractOf } from './contract'
import { payoffOnPath } from './evaluate'

const STEPS = 240
/** How far the diagram reaches on each side of today's level, relative to it. */
const REACH = { asset: 0.5, currency: 0.2 }
/** The move in the exchange rate for which a quanto gets a line on each side. */
const CURRENCY_MOVE = 0.1

/** Levels as multiples of today's, by factor. One that is absent stays where it is. */
type Moves = Map<string, number>

interface Line {
  name: string
  mark: PlotSeries['mark']
  trade: Trade
  moves?: Moves
}

function factorNamed(market: ResolvedMarket, name: string): Factor {
  const factor = market.factors.find((candidate) => candidate.name === name)
  if (!factor) throw new InputError(`The diagram needs the spot of ${name}.`, ['market'])
  return factor
}

/** The levels of a factor at which the payoff bends or jumps, where its terms name them. */
function landmarks(trade: Trade, factor: Factor, market: ResolvedMarket): number[] {
  if (trade.type === 'vanilla' || trade.type === 'asian') return [trade.strike]
  if (trade.type !== 'quanto') return []
  const isAsset = factor.name === trade.asset
  const barriers = isAsset ? [trade.barrier?.lower ?? [], trade.barrier?.upper ?? []].flat() : []
  if (trade.style !== 'domestic-strike') {
    return isAsset === (trade.style === 'equity-linked-fx') ? barriers : [...barriers, trade.strike]
  }
  const other = factorNamed(market, isAsset ? (factor.currency ?? '') : trade.asset)
  return [...barriers, trade.strike / other.spot]
}

/** Even steps, and a point on each side of every landmark, so that a corner is sharp and a jump upright. */
function multiplesToDraw(reach: number, marks: number[]): number[] {
  const from = Math.max(0, Math.min(1 - reach, ...marks.map((mark) => mark - reach / 4)))
  const to = Math.max(1 + reach, ...marks.map((mark) => mark + reach / 4))
  const even = Array.from({ length: STEPS + 1 }, (_, step) => from + ((to - from) * step) / STEPS)
  const beside = marks.flatMap((mark) => [mark * (1 - 1e-9), mark * (1 + 1e-9)])
  return [...even, ...beside].filter((multiple) => multiple > 0).sort((a, b) => a - b)
}

function linesOf(trade: Trade, moving: Factor[]): Line[] {
  const lines: Line[] = [{ name: 'Payoff', mark: 'line', trade }]
  if (trade.type !== 'quanto') return lines
  if (trade.barrier?.knock === 'in') {
    return [...lines, { name: 'Once knocked in', mark: 'dashed', trade: { ...trade, barrier: undefined } }]
  }
  const { currency } = moving[0]
  if (!currency || trade.style === 'fixed-rate') return lines
  const sideLine = (sign: 1 | -1): Line => ({
    name: `${currency} ${sign > 0 ? '+' : '−'}${CURRENCY_MOVE * 100}%`,
    mark: 'dashed',
    trade,
    moves: new Map([[currency, 1 + sign * CURRENCY_MOVE]]),
  })
  return [...lines, sideLine(1), sideLine(-1)]
}

/**
 * What one unit pays if a factor goes to a level and stays there, with the others where they are today.
 * Without `along`, every underlying moves by the same percentage.
 */
export function payoffDiagram(trade: Trade, market: ResolvedMarket, along?: string): Chart {
  const moving = (along === undefined ? underlyingsOf(trade) : [along]).map((name) =>
    factorNamed(market, name),
  )
  const [first] = moving
  const payoff = (line: Pick<Line, 'trade' | 'moves'>, multiple: number): number | null => {
    const moves: Moves = new Map([
      ...(line.moves ?? []),
      ...moving.map(({ name }) => [name, multiple] as const),
    ])
    const paid = payoffAt(
      line.trade,
      market,
      (name) => factorNamed(market, name).spot * (moves.get(name) ?? 1),
    )
    return Number.isFinite(paid) ? paid : null
  }

  const marks = along === undefined ? [] : landmarks(trade, first, market).filter((level) => level > 0)
  const near = multiplesToDraw(
    REACH[first.kind],
    marks.map((level) => level / first.spot),
  )
  const isFlat = near.every((multiple) => payoff({ trade }, multiple) === payoff({ trade }, 1))
  const multiples = isFlat && marks.length === 0 ? multiplesToDraw(2, []) : near

  const position = (multiple: number): number => (along === undefined ? multiple - 1 : multiple * first.spot)
  const series = linesOf(trade, moving).map((line) => ({
    name: line.name,
    mark: line.mark,
    x: multiples.map(position),
    y: multiples.map((multiple) => payoff(line, multiple)),
  }))
  return {
    type: 'plot',
    title: 'Payoff at maturity',
    x: { label: along ?? 'Change in every asset', scale: 'linear', percent: along === undefined },
    y: { label: market.currency ? `${market.currency} a unit` : 'Payoff a unit', scale: 'linear' },
    series: [
      ...series,
      { name: 'At today’s level', mark: 'points', x: [position(1)], y: [payoff({ trade }, 1)] },
    ],
  }
}

/** What one unit pays, undiscounted, if each underlying stands at one level on every date. */
export function payoffAt(trade: Trade, market: ResolvedMarket, level: (factor: string) => number): number {
  const { underlyings, times, payoff } = contractOf(trade, market)
  const logs = underlyings.map((name) => Math.log(Math.max(level(name), Number.MIN_VALUE)))
  return payoffOnPath(
    payoff,
    times.flatMap(() => logs),
  )
}
