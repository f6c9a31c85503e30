import { groupBy, unique } from '../../base/collections'
import { bookTotal, exact, scaled, type Estimate } from '../../base/estimate'
import { factorsOf } from '../products/factors'
import type { Trade } from '../products/registry'
import type { Factor, ResolvedMarket } from '../resolved-market'
import { isPriced, type Greeks, type PillarGreeks, type Row } from './row'

export interface FactorGreeks {
  factor: string
  delta: Estimate | null
  /** Delta × 1% of spot: the first-order gain from a 1% rise. */
  onePercentDelta: Estimate | null
  gamma: Estimate | null
  vega: Estimate | null
  foreignRho: Estimate | null
}

export interface PairGreeks {
  pair: [string, string]
  correlation: Estimate | null
}

/** The part of a rho or a vega that is due to one pillar of a curve. */
export interface PillarGreek {
  greek: 'rho' | 'foreignRho' | 'vega'
  /** Absent for the domestic rho. */
  factor?: string
  time: number
  sensitivity: Estimate | null
}

/** A value and its sensitivities, in the units of `Greeks`. Null where a figure, or a term of its sum, is missing. */
export interface Sensitivities {
  value: Estimate | null
  rho: Estimate | null
  theta: Estimate | null
  allCorrelations: Estimate | null
  byFactor: FactorGreeks[]
  /** Only the pairs for which some trade has a figure. */
  byPair: PairGreeks[]
  /** Only the pillars that some trade depends on. */
  byPillar: PillarGreek[]
}

export interface BookGreeks {
  /** Summed with quantities. A factor's or a pair's sum takes only the trades that depend on it. */
  total: Sensitivities
  /** The sums without the trades that are held and have no Greeks. Absent if there is none, or no other. */
  partial?: { without: string[]; total: Sensitivities }
  trades: { trade: string; quantity: number; perUnit: Sensitivities }[]
}

interface Position {
  trade: string
  quantity: number
  /** The factors that the price depends on, in the market's order. */
  factors: Factor[]
  price?: Estimate
  greeks?: Greeks
}

/** Reads one figure, for one unit of a position. */
type Figure = (position: Position) => Estimate | undefined
/** Combines one figure over positions. */
type Aggregate = (positions: Position[], figure: Figure) => Estimate | null

const quantityWeightedSum: Aggregate = (positions, figure) =>
  bookTotal(positions.map((position) => ({ quantity: position.quantity, figure: figure(position) })))

const singleUnit: Aggregate = ([position], figure) => figure(position) ?? null

function factorGreeks(factor: Factor, exposed: Position[], aggregate: Aggregate): FactorGreeks {
  const total = (greek: 'delta' | 'gamma' | 'vega' | 'foreignRho'): Estimate | null =>
    aggregate(exposed, ({ greeks }) => greeks?.[greek][factor.name])
  const delta = total('delta')
  return {
    factor: factor.name,
    delta,
    onePercentDelta: delta && scaled(delta, factor.spot / 100),
    gamma: total('gamma'),
    vega: total('vega'),
    foreignRho: total('foreignRho'),
  }
}

function factorPairs({ factors }: Position): [string, string][] {
  return factors.flatMap((a, i) => factors.slice(i + 1).map((b): [string, string] => [a.name, b.name]))
}

function pairGreeks(positions: Position[], aggregate: Aggregate): PairGreeks[] {
  const exposures = positions.flatMap((position) => factorPairs(position).map((pair) => ({ position, pair })))
  return groupBy(exposures, ({ pair }) => pair).flatMap((group) => {
    const { pair } = group[0]
    const [a, b] = pair
    const figure: Figure = ({ greeks }) => greeks?.correlation[a]?.[b] ?? greeks?.correlation[b]?.[a]
    const exposed = group.map(({ position }) => position)
    return exposed.some(figure) ? [{ pair, correlation: aggregate(exposed, figure) }] : []
  })
}

/** One Greek's split. A trade lists only the pillars that it depends on, so the others are zero for it. */
function splitByPillar(
  exposed: Position[],
  aggregate: Aggregate,
  split: (greeks: Greeks) => PillarGreeks | undefined,
  total: (greeks: Greeks) => Estimate | undefined,
): Pick<PillarGreek, 'time' | 'sensitivity'>[] {
  const listOf = ({ greeks }: Position): PillarGreeks | undefined => {
    const whole = greeks && total(greeks)
    // A Greek that is exactly zero, such as a forward's vega, needs no split.
    return (greeks && split(greeks)) ?? (whole?.value === 0 && whole.halfWidth === 0 ? [] : undefined)
  }
  const times = unique(exposed.flatMap((position) => listOf(position)?.map(({ time }) => time) ?? []))
  return times
    .sort((a, b) => a - b)
    .map((time) => ({
      time,
      sensitivity: aggregate(exposed, (position) => {
        const list = listOf(position)
        return list && (list.find((pillar) => pillar.time === time) ?? exact(0))
      }),
    }))
}

function pillarGreeks(positions: Position[], factors: Factor[], aggregate: Aggregate): PillarGreek[] {
  const rho = splitByPillar(
    positions,
    aggregate,
    (greeks) => greeks.rhoByPillar,
    (greeks) => greeks.rho,
  )
  const ofFactors = (['foreignRho', 'vega'] as const).flatMap((greek) =>
    factors.flatMap((factor) =>
      splitByPillar(
        positions.filter((position) => position.factors.includes(factor)),
        aggregate,
        (greeks) => greeks[`${greek}ByPillar`]?.[factor.name],
        (greeks) => greeks[greek][factor.name],
      ).map((pillar) => ({ greek, factor: factor.name, ...pillar })),
    ),
  )
  return [...rho.map((pillar) => ({ greek: 'rho' as const, ...pillar })), ...ofFactors]
}

function sensitivities(positions: Position[], factors: Factor[], aggregate: Aggregate): Sensitivities {
  return {
    value: aggregate(positions, ({ price }) => price),
    rho: aggregate(positions, ({ greeks }) => greeks?.rho),
    theta: aggregate(positions, ({ greeks }) => greeks?.theta),
    // A trade on one factor has no correlation risk.
    allCorrelations: aggregate(positions, (position) =>
      position.factors.length > 1 ? position.greeks?.allCorrelations : exact(0),
    ),
    byFactor: factors.flatMap((factor) => {
      const exposed = positions.filter((position) => position.factors.includes(factor))
      return exposed.length > 0 ? [factorGreeks(factor, exposed, aggregate)] : []
    }),
    byPair: pairGreeks(positions, aggregate),
    byPillar: pillarGreeks(positions, factors, aggregate),
  }
}

/** Each trade's Greeks and the book's. `rows` are the trades' under one model by one method. */
export function bookGreeks(trades: Trade[], market: ResolvedMarket, rows: Row[]): BookGreeks {
  const priced = new Map(rows.filter(isPriced).map((row) => [row.trade, row]))
  const positions = trades.map((trade): Position => {
    const { price, greeks } = priced.get(trade.name) ?? {}
    return { trade: trade.name, quantity: trade.quantity, factors: factorsOf(trade, market), price, greeks }
  })
  const held = positions.filter(({ quantity }) => quantity !== 0)
  const rest = held.filter(({ greeks }) => greeks)
  const without = held.filter(({ greeks }) => !greeks).map(({ trade }) => trade)
  return {
    total: sensitivities(positions, market.factors, quantityWeightedSum),
    ...(without.length > 0 &&
      rest.length > 0 && {
        partial: { without, total: sensitivities(rest, market.factors, quantityWeightedSum) },
      }),
    trades: positions.map((position) => ({
      trade: position.trade,
      quantity: position.quantity,
      perUnit: sensitivities([position], position.factors, singleUnit),
    })),
  }
}
