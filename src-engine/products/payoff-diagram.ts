import { InputError } from '../base/errors'
import { underlyingsOf, type Trade } from '../schema/products/registry'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import type { Chart, PlotSeries } from '../schema/results/section'
import type { DiagramLine } from './contract'
import { payoffOnPath } from './evaluate'
import { productContractOf, resolveContract } from './registry'

const STEPS = 240
/** How far the diagram reaches on each side of today's level, relative to it. */
const REACH = { asset: 0.5, currency: 0.2 }

/** Levels as multiples of today's, by factor. One that is absent stays where it is. */
type Moves = Map<string, number>

/** Even steps, and a point on each side of every breakpoint, so that a corner is sharp and a jump upright. */
function multiplesToDraw(reach: number, marks: number[]): number[] {
  const from = Math.max(0, Math.min(1 - reach, ...marks.map((mark) => mark - reach / 4)))
  const to = Math.max(1 + reach, ...marks.map((mark) => mark + reach / 4))
  const even = Array.from({ length: STEPS + 1 }, (_, step) => from + ((to - from) * step) / STEPS)
  const beside = marks.flatMap((mark) => [mark * (1 - 1e-9), mark * (1 + 1e-9)])
  return [...even, ...beside].filter((multiple) => multiple > 0).sort((a, b) => a - b)
}

/**
 * What one unit pays if a factor goes to a level and stays there, with the others where they are today.
 * Without `along`, every underlying moves by the same percentage.
 */
export function payoffDiagram(trade: Trade, market: ResolvedMarket, along?: string): Chart {
  const factorNamed = (name: string): Factor => {
    const factor = market.factors.find((candidate) => candidate.name === name)
    if (!factor) throw new InputError(`The diagram needs the spot of ${name}.`, ['market'])
    return factor
  }
  const product = productContractOf(trade)
  const moving = (along === undefined ? underlyingsOf(trade) : [along]).map(factorNamed)
  const [first] = moving
  const payoff = (line: Omit<DiagramLine<Trade>, 'name'>, multiple: number): number | null => {
    const moves: Moves = new Map([
      ...(line.moves ?? []),
      ...moving.map(({ name }) => [name, multiple] as const),
    ])
    const paid = payoffAt(line.trade, market, (name) => factorNamed(name).spot * (moves.get(name) ?? 1))
    return Number.isFinite(paid) ? paid : null
  }

  const marks =
    along === undefined
      ? []
      : (product.breakpoints?.(trade, first, market) ?? []).filter((level) => level > 0)
  const near = multiplesToDraw(
    REACH[first.kind],
    marks.map((level) => level / first.spot),
  )
  const isFlat = near.every((multiple) => payoff({ trade }, multiple) === payoff({ trade }, 1))
  const multiples = isFlat && marks.length === 0 ? multiplesToDraw(2, []) : near

  const position = (multiple: number): number => (along === undefined ? multiple - 1 : multiple * first.spot)
  const lines = [{ name: 'Payoff', trade }, ...(product.comparisonLines?.(trade, first) ?? [])]
  const series = lines.map((line, i): PlotSeries => ({
    name: line.name,
    mark: i === 0 ? 'line' : 'dashed',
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
function payoffAt(trade: Trade, market: ResolvedMarket, level: (factor: string) => number): number {
  const { underlyings, times, payoff } = resolveContract(trade, market)
  const logs = underlyings.map((name) => Math.log(Math.max(level(name), Number.MIN_VALUE)))
  return payoffOnPath(
    payoff,
    times.flatMap(() => logs),
  )
}
