import type { FieldPath, ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { yearsTo, type Time } from '../../dates/day-count'
import type { Market } from '../market'
import { RAINBOW_TERMS, underlyingsOf, type Trade, type TradeOf } from './registry'

function years(time: Time, path: FieldPath, market: Market, reportIssue: ReportIssue): number | undefined {
  if (typeof time === 'number' || market.date !== undefined) return yearsTo(time, market.date)
  reportIssue(path, `is the date ${time}, which needs a valuation date: set market.date`)
  return undefined
}

function checkQuanto(trade: TradeOf<'quanto'>, market: Market, reportIssue: ReportIssue): void {
  const currency = market.assets.find((asset) => asset.name === trade.asset)?.currency
  if (currency === undefined || currency === market.currency) {
    reportIssue(['asset'], `must be an asset in a foreign currency, and "${trade.asset}" is not`)
  }
  if (trade.fixedRate !== undefined && trade.style !== 'fixed-rate') {
    reportIssue(['fixedRate'], `belongs to the fixed-rate style alone, and this trade is ${trade.style}`)
  }
  if (!trade.barrier) return
  const { lower, upper } = trade.barrier
  if (lower === undefined && upper === undefined)
    reportIssue(['barrier'], 'needs a lower level, an upper level or both')
  if (lower !== undefined && upper !== undefined && lower >= upper) {
    reportIssue(['barrier', 'lower'], `is ${lower}, which is not below the upper level ${upper}`)
  }
}

function checkAsian(
  trade: TradeOf<'asian'>,
  maturity: number,
  market: Market,
  reportIssue: ReportIssue,
): void {
  if (typeof trade.fixings === 'number') return
  if (trade.fixings.length + trade.pastFixings.length === 0) {
    reportIssue(['fixings'], 'is empty and there are no past fixings, so there is nothing to average')
  }
  let previous = -Infinity
  trade.fixings.forEach((fixing, i) => {
    const path = ['fixings', i]
    const time = years(fixing, path, market, reportIssue)
    if (time === undefined) return
    if (time < 0) reportIssue(path, `is ${fixing}, before the valuation date: put its value in pastFixings`)
    else if (time > maturity + 1e-12) reportIssue(path, `is ${fixing}, after the maturity ${trade.maturity}`)
    else if (time <= previous) reportIssue(path, `is ${fixing}, which is not after the fixing before it`)
    previous = time
  })
}

function checkRainbow(trade: TradeOf<'rainbow'>, reportIssue: ReportIssue): void {
  const terms = RAINBOW_TERMS[trade.payoff]
  const payoff = `the ${trade.payoff} payoff`
  if (terms.pair && trade.assets.length !== 2) {
    reportIssue(['assets'], `has ${trade.assets.length} assets, and ${payoff} takes exactly 2`)
  }
  const repeated = trade.assets.find((asset, i) => trade.assets.indexOf(asset) < i)
  if (repeated) reportIssue(['assets'], `repeats "${repeated}"`)
  if (!terms.right && trade.right === 'put') reportIssue(['right'], `is put, and ${payoff} has no put`)
  for (const field of ['strike', 'strikes'] as const) {
    if (terms[field] && trade[field] === undefined) reportIssue([field], `is missing, and ${payoff} needs it`)
    if (!terms[field] && trade[field] !== undefined)
      reportIssue([field], `is given, and ${payoff} takes none`)
  }
  if (terms.strikes && trade.strikes && trade.strikes.length !== trade.assets.length) {
    reportIssue(['strikes'], `has ${trade.strikes.length} entries for ${trade.assets.length} assets`)
  }
}

export function checkTrade(
  trade: Trade,
  market: Market,
  factors: Set<string>,
  reportIssue: ReportIssue,
): void {
  const field = trade.type === 'basket' ? 'weights' : trade.type === 'rainbow' ? 'assets' : 'asset'
  const unknown = underlyingsOf(trade).filter((asset) => !factors.has(asset))
  for (const asset of unknown) reportIssue([field], `names "${asset}", which is not in the market`)

  const maturity = years(trade.maturity, ['maturity'], market, reportIssue)
  if (maturity === undefined) return
  if (maturity < 0) {
    const today = market.date ? ` ${market.date}` : ''
    return reportIssue(
      ['maturity'],
      `is ${trade.maturity}, before the valuation date${today}: the trade has expired`,
    )
  }
  if (maturity > LIMITS.years)
    reportIssue(['maturity'], `is ${trade.maturity}, past the limit of ${LIMITS.years} years`)

  if (trade.type === 'quanto' && unknown.length === 0) checkQuanto(trade, market, reportIssue)
  if (trade.type === 'asian') checkAsian(trade, maturity, market, reportIssue)
  if (trade.type === 'rainbow') checkRainbow(trade, reportIssue)
  if (trade.type === 'basket' && Object.values(trade.weights).every((weight) => weight === 0)) {
    reportIssue(['weights'], 'needs at least one asset with a weight other than zero')
  }
}
