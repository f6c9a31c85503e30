import { InputError } from '../base/errors'
import { underlyingsOf, type Trade } from '../schema/products/registry'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import { requireFactor } from '../schema/resolved-market'
import type { Chart, PlotSeries } from '../schema/results/section'
import type { ResolvedContract } from './contract'
import { payoffOnPath } from './evaluate'
import type { Payoff } from './payoff'
import type { DiagramLine } from './product'
import { productContractOf, resolveContract, resolveTrade } from './registry'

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
  const { life } = resolveTrade(trade, market, { withEvents: true })
  const start = life.events.find(({ kind, years }) => kind === 'initial' && years > 0)?.years ?? -1
  const lineOf = (line: DiagramLine<Trade>): { name: string; at(multiple: number): number | null } => {
    const contract = resolveContract(line.trade, market)
    if (contract.underlyings.length === 0)
      throw new InputError(
        'This trade has nothing left to observe, so what it pays no longer depends on the market.',
      )
    return {
      name: line.name,
      at(multiple) {
        const moves: Moves = new Map([
          ...(line.moves ?? []),
          ...moving.map(({ name }) => [name, multiple] as const),
        ])
        const paid = payoffAt(contract, market, moves, start)
        return Number.isFinite(paid) ? paid : null
      },
    }
  }
  const lines = [{ name: 'Payoff', trade }, ...(product.comparisonLines?.(trade, first) ?? [])].map(lineOf)
  const [payoff] = lines

  // A watched level is in proportion to the assets only where all of them move.
  const movesAll = underlyingsOf(trade).every((name) => along === undefined || name === along)
  const marks = [
    ...(along === undefined ? [] : (product.breakpoints?.(trade, first, market) ?? [])).map(
      (level) => level / first.spot,
    ),
    ...(movesAll && life.isPerformance ? life.barriers.map(({ level, current }) => level / current) : []),
  ].filter((mark) => mark > 0 && mark < Infinity)
  const near = multiplesToDraw(REACH[first.kind], marks)
  const isFlat = near.every((multiple) => payoff.at(multiple) === payoff.at(1))
  const multiples = isFlat && marks.length === 0 ? multiplesToDraw(2, []) : near
  const position = (multiple: number): number => (along === undefined ? multiple - 1 : multiple * first.spot)
  const series = lines.map((line, i): PlotSeries => ({
    name: line.name,
    mark: i === 0 ? 'line' : 'dashed',
    x: multiples.map(position),
    y: multiples.map(line.at),
  }))
  return {
    type: 'plot',
    title: 'Payoff at maturity',
    x: { label: along ?? 'Change in every asset', scale: 'linear', percent: along === undefined },
    y: { label: market.currency ? `${market.currency} a unit` : 'Payoff a unit', scale: 'linear' },
    series: [...series, { name: 'At today’s level', mark: 'points', x: [position(1)], y: [payoff.at(1)] }],
  }
}

/** A note is drawn by what it pays on its last date. */
function payoffToDraw(payoff: Payoff): Payoff {
  return payoff.kind === 'note'
    ? { ...payoff, due: [], arrears: 0, periods: payoff.periods.slice(-1) }
    : payoff
}

/** What one unit pays, undiscounted, if each underlying stands at one multiple of its spot on every date after any forward start. */
function payoffAt(
  { underlyings, times, payoff }: ResolvedContract,
  market: ResolvedMarket,
  moves: Moves,
  start: number,
): number {
  const logs = (isMoved: boolean): number[] =>
    underlyings.map((name) =>
      Math.log(
        Math.max(requireFactor(market, name).spot * ((isMoved && moves.get(name)) || 1), Number.MIN_VALUE),
      ),
    )
  const [today, moved] = [logs(false), logs(true)]
  return payoffOnPath(
    payoffToDraw(payoff),
    times.flatMap((time) => (time <= start ? today : moved)),
  )
}
