// The scenarios of a value at risk: the window's own returns, those rescaled, or draws with their covariance.
import { formatCount, formatNumber } from '../../base/format'
import { warning, type Remarks } from '../../base/warnings'
import { counted } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { HistoryUsed, MarketMoves } from '../../schema/studies/market-moves'
import type { ScenarioSet } from '../shock'
import { dailyMoves, type DailyMoves, type DriverMoves } from './daily-moves'
import { rescaling } from './ewma'
import { simulateMoves } from './simulate'
import type { MoveSource } from './source'

export interface DrawnScenarios extends Remarks {
  set: ScenarioSet
  /** On which each scenario's return ends. Absent for simulated scenarios. */
  dates?: IsoDate[]
  /** For simulated scenarios: the index after the last of each independent group. */
  replications?: number[]
  history: HistoryUsed
}

/** With fewer returns that do not overlap, a covariance is rough. */
const FEW_RETURNS = 30

/** One driver's overlapping returns, each a sum of days, which are rescaled to tomorrow where there are volatilities. */
function returnsOf(
  { moves, volatilities }: DriverMoves,
  { first, last }: DailyMoves,
  horizon: number,
): Float64Array {
  const days =
    volatilities.length > 0 ? moves.map((move, t) => move * rescaling(volatilities, t, moves.length)) : moves
  return Float64Array.from({ length: last - first + 1 }, (_, i) =>
    days.subarray(first + i - horizon, first + i).reduce((total, move) => total + move),
  )
}

export function drawScenarios(spec: MarketMoves, source: MoveSource & { seed: number }): DrawnScenarios {
  const { scenarios, horizon, lambda, sampler, degrees } = spec
  const daily = dailyMoves({ ...spec, lambda: scenarios === 'filtered' ? lambda : undefined }, source)
  const { history, warnings } = daily
  const drivers = daily.columns.map(({ driver }) => driver)
  const returns = daily.columns.map((column) => returnsOf(column, daily, horizon))
  const kind = horizon > 1 ? `overlapping ${horizon}-day return` : 'return'
  const window = `${counted(history.returns, kind)}, ending from ${history.from} to ${history.to}`

  if (scenarios === 'historical' || scenarios === 'filtered') {
    const filter =
      scenarios === 'filtered'
        ? `, with each day rescaled to tomorrow’s EWMA volatility (lambda ${formatNumber(lambda)})`
        : ''
    return {
      set: { count: history.returns, drivers, moves: returns },
      dates: daily.dates.slice(daily.first, daily.last + 1),
      history,
      notes: [`The scenarios are ${window}${filter}.`, ...daily.notes],
      warnings,
    }
  }

  const { moves, replications } = simulateMoves(returns, { ...spec, seed: source.seed })
  const count = moves[0].length
  const law =
    scenarios === 'normal' ? 'a normal law' : `Student’s t with ${formatNumber(degrees)} degrees of freedom`
  const notes = [
    `The ${formatCount(count)} scenarios are simulated by the ${sampler} sampler, from ${law}, with mean zero and the covariance of ${window}.`,
  ]
  if (count !== spec.count)
    notes.push(
      `That is in place of ${formatCount(spec.count)}, since the noise of the draw is measured on ${replications.length} whole, independent groups.`,
    )
  if (history.returns < FEW_RETURNS * horizon)
    warnings.push(
      warning(
        'short-window',
        `The window holds only ${counted(history.returns, kind)}, so their covariance is rough.`,
      ),
    )
  return {
    set: { count, drivers, moves },
    replications,
    history,
    notes: [...notes, ...daily.notes],
    warnings,
  }
}
