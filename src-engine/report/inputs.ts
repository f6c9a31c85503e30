import { formatNumber, formatSeconds } from '../base/format'
import type { Settings } from '../schema/methods'
import { describeTrade } from '../schema/products/describe'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { Section } from '../schema/results/section'
import { createSection } from '../views/section'
import { tableOf } from '../views/tables'
import { labelColumns } from './labels'

export function tradesSection(trades: Trade[], market: ResolvedMarket): Section {
  const table = tableOf('', trades, [
    ['Trade', 'text', ({ name }) => name],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ['What one unit pays', 'text', (trade) => describeTrade(trade, market)],
    ...labelColumns(trades, (trade: Trade) => trade),
  ])
  return createSection('Trades', { tables: [table] })
}

export function settingsSection({ seed, tolerance, absoluteTolerance, maxSeconds }: Settings): Section {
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
  return createSection('Settings', { tables: [table] })
}
