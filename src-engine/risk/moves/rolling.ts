// The scenarios of a backtest: each day's own move, and those of the window before it.
import { listOf, sum } from '../../base/collections'
import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { warning, type Remarks } from '../../base/warnings'
import { counted } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { BacktestStudy } from '../../schema/studies/backtest'
import { DEFAULT_WINDOW, type HistoryUsed } from '../../schema/studies/market-moves'
import type { ScenarioSet } from '../shock'
import { dailyMoves, type DriverMoves } from './daily-moves'
import { rescaling, SEED_RETURNS } from './ewma'
import type { MoveSource } from './source'

/** Some days that are revalued together. */
export interface RollingBlock {
  count: number
  /** `own` is the scenario of the day's real move, and `start` the first of its window's. */
  days: { date: IsoDate; own: number; start: number }[]
  /** Made when its turn comes, so that one block is in memory at a time. */
  scenarios(): ScenarioSet
}

export interface RollingScenarios extends Remarks {
  window: number
  blocks: RollingBlock[]
  history: HistoryUsed
}

const BLOCK_SCENARIOS = 25_050

/** The windows overlap, so each move is one scenario. `tested` are consecutive moves. */
function historicalBlock(
  columns: DriverMoves[],
  dates: IsoDate[],
  tested: number[],
  window: number,
): RollingBlock {
  const count = window + tested.length
  return {
    count,
    days: tested.map((t, i) => ({ date: dates[t + 1], own: window + i, start: i })),
    scenarios: () => ({
      count,
      drivers: columns.map(({ driver }) => driver),
      moves: columns.map(({ moves }) => moves.slice(tested[0] - window, tested[0] + tested.length)),
    }),
  }
}

/**
 * Each day has a window of its own, rescaled to the volatilities known that morning. Days of like volatility share a
 * block, so that an interpolant which must span a crash is not used for a calm day.
 */
function filteredBlocks(
  columns: DriverMoves[],
  dates: IsoDate[],
  tested: number[],
  window: number,
): RollingBlock[] {
  const spots = columns.filter(({ driver }) => driver.kind === 'spot')
  const level = (t: number): number => sum(spots.map(({ volatilities }) => volatilities[t]))
  const calmFirst = [...tested].sort((a, b) => level(a) - level(b))
  const stride = window + 1
  const size = Math.ceil(tested.length / Math.ceil((tested.length * stride) / BLOCK_SCENARIOS))
  return listOf(Math.ceil(tested.length / size), (block) => {
    const own = calmFirst.slice(block * size, (block + 1) * size)
    const count = own.length * stride
    const movesOf = ({ moves, volatilities }: DriverMoves): Float64Array =>
      new Float64Array(count).map((_, scenario) => {
        const target = own[Math.floor(scenario / stride)]
        const day = target - window + (scenario % stride)
        return day === target ? moves[day] : moves[day] * rescaling(volatilities, day, target)
      })
    return {
      count,
      days: own.map((t, i) => ({ date: dates[t + 1], own: i * stride + window, start: i * stride })),
      scenarios: () => ({ count, drivers: columns.map(({ driver }) => driver), moves: columns.map(movesOf) }),
    }
  })
}

/** Where the histories are too short, each day keeps its whole window and fewer days are tested. */
export function rollingScenarios(
  {
    scenarios,
    window = DEFAULT_WINDOW,
    days,
    lambda,
  }: Pick<BacktestStudy, 'scenarios' | 'window' | 'days' | 'lambda'>,
  source: MoveSource,
): RollingScenarios {
  const isFiltered = scenarios === 'filtered'
  const daily = dailyMoves(
    { window: window + days, horizon: 1, lambda: isFiltered ? lambda : undefined },
    source,
  )
  const { columns, dates, first, last, history, notes, warnings } = daily
  // The returns that start the EWMA are not tested, since their own volatility would look ahead.
  const start = Math.max(first - 1 + window, isFiltered ? SEED_RETURNS : 0)
  const tested = listOf(last - start, (i) => start + i)
  const needs = `${counted(days, 'day')} after a window of ${formatCount(window)} need ${counted(start - first + 1 + days, 'return')}`
  if (tested.length < 2)
    throw new InputError(
      `The histories are too short to backtest: ${needs}, and they share ${formatCount(history.returns)}, from ${history.from} to ${history.to}. Shorten the window, or add longer histories.`,
    )
  if (tested.length < days)
    warnings.unshift(
      warning(
        'short-window',
        `The histories are too short, so only ${counted(tested.length, 'day')} are tested: ${needs}.`,
      ),
    )
  const blocks = isFiltered
    ? filteredBlocks(columns, dates, tested, window)
    : [historicalBlock(columns, dates, tested, window)]
  return { window, blocks, history, notes, warnings }
}
