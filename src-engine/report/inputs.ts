import { describeTrade } from '../analysis/describe-trade'
import type { Exhibit } from '../analysis/exhibit'
import { tableOf } from '../analysis/exhibits/tables'
import { formatNumber, formatSeconds } from '../analysis/format'
import type { Settings } from '../analysis/methods'
import type { ResolvedMarket } from '../analysis/resolved'
import type { Trade } from '../analysis/trades'
import { exhibitOf } from './report'

export function tradesExhibit(trades: Trade[], market: ResolvedMarket): Exhibit {
  const table = tableOf('', trades, [
    ['Trade', 'text', ({ name }) => name],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ['What one unit pays', 'text', (trade) => describeTrade(trade, market)],
  ])
  return exhibitOf('Trades', { tables: [table] })
}

export function settingsExhibit({ seed, tolerance, absoluteTolerance, maxSeconds }: Settings): Exhibit {
  const absolute = absoluteTolerance === undefined ? '' : `, or within ${formatNumber(absoluteTolerance)}`
  const settings = [
    ['Seed', String(seed)],
    [
      'Tolerance of auto',
      `A 95% half-width within ${formatNumber(100 * tolerance)}% of the price${absolute}`,
    ],
    ['Time limit', `${formatSeconds(maxSeconds)} for each price`],
  ]
  const table = tableOf('', settings, [
    ['Setting', 'text', ([label]) => label],
    ['Value', 'text', ([, value]) => value],
  ])
  return exhibitOf('Settings', { tables: [table] })
}
