// What an asset's forward curve is made of, on the valuation date: a yield and dividends, or quoted forwards.
import { InputError, type FieldPath } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning } from '../base/warnings'
import { counted, listed, percent } from '../base/wording'
import { timeLabel, yearsTo } from '../dates/day-count'
import type { Asset } from '../schema/market'
import { expiriesOf } from '../schema/market-data'
import type { Dividend } from '../schema/pillars'
import type { Factor } from '../schema/resolved-market'
import { yieldFromHistory } from './dividend-yield'
import { integratedRate, logGrowth, type ForwardTerms, type InterestRates } from './forwards'
import type { LookUp } from './look-up'
import { parityForwards } from './parity'
import { livePillars } from './pillars'

/** A spot this far from the one that its chain's nearest forward implies was not taken when the chain was. */
const SPOT_GAP = 0.005
/** A cash dividend above this share of the spot is more often in pence or cents than a real one. */
const SUSPECT_DIVIDEND = 0.25

type Terms = Omit<ForwardTerms, 'spot' | 'curve'>

interface Resolving {
  asset: Asset
  spot: number
  rates: InterestRates
  path: FieldPath
  at: LookUp
}

function chainForwards({
  asset: { name, chain },
  spot,
  rates,
  path,
  at,
}: Resolving): NonNullable<Factor['forwards']> {
  const refusal = (cause: string): InputError =>
    new InputError(`The forwards of ${name} cannot be taken from its option chain: ${cause}.`, [
      ...path,
      'forwards',
    ])
  const date = at.date ?? chain?.data?.date
  if (!chain?.data) throw refusal('it has none')
  if (!date) throw refusal('that needs a valuation date. Set market.date')
  const forwards = parityForwards(chain, date, spot, rates)
  if (forwards.length === 0)
    throw refusal(
      `put-call parity needs a call and a put with bids and asks on one strike, and no expiry after ${date} has them`,
    )
  const negative = forwards.find(({ price }) => !(price > 0))
  if (negative)
    throw refusal(`put-call parity gives a forward of ${formatNumber(negative.price)} for ${negative.expiry}`)

  const unpaired = expiriesOf(chain.data).filter(
    (expiry) => expiry > date && !forwards.some((known) => known.expiry === expiry),
  )
  const gaps =
    unpaired.length > 0
      ? ` No strike has both a call and a put for ${listed(unpaired)}, so the curve through the others serves there.`
      : ''
  const [nearest] = forwards
  at.remarks.notes.push(
    `The forwards of ${name} come from put-call parity at ${counted(forwards.length, 'expiry', 'expiries')}, ${nearest.expiry} to ${forwards.at(-1)?.expiry}.${gaps}`,
  )
  const implied = nearest.price * Math.exp(-integratedRate(rates)(nearest.time))
  if (nearest.time < 1 / 12 && Math.abs(spot / implied - 1) > SPOT_GAP) {
    const message = `The spot of ${name} is ${formatNumber(spot)}, but its options for ${nearest.expiry} imply about ${formatNumber(implied, 5)}. Unless a dividend falls between, the spot and the chain are not of one moment. Prices follow the chain's forwards.`
    at.remarks.warnings.push(warning('forward-mismatch', message))
  }
  if (chain.data.date && chain.data.date !== date) {
    const message = `The forwards of ${name} come from an option chain of ${chain.data.date}, and not of the valuation date ${date}.`
    at.remarks.warnings.push(warning('chain-date', message))
  }
  return forwards.map(({ time, price }) => ({ time, price }))
}

function liveDividends(
  given: Dividend[],
  dividendYield: number,
  resolving: Resolving,
): NonNullable<Factor['dividends']> {
  const {
    asset: { name },
    spot,
    rates,
    path,
    at,
  } = resolving
  const live = given
    .map((dividend, index) => ({
      ...dividend,
      index,
      when: timeLabel(dividend.time),
      time: yearsTo(dividend.time, at.date),
    }))
    .filter(({ time }) => time > 0)
    .sort((a, b) => a.time - b.time)
  if (live.length < given.length)
    at.remarks.notes.push(
      `${name} has ${counted(given.length - live.length, 'dividend')} on or before the valuation date, which no longer count.`,
    )
  const dividends = live.map(({ time, amount, share }) =>
    amount === undefined ? { time, share } : { time, amount },
  )
  const growth = logGrowth({ spot, yield: dividendYield, dividends }, rates)
  const ruinous = live.find(({ time }) => !Number.isFinite(growth(time)))
  if (ruinous) {
    throw new InputError(
      `The dividend of ${name} at ${ruinous.when} leaves a negative forward: the dividends until then are worth more than the spot of ${formatNumber(spot)}. Check their units.`,
      [...path, 'dividends', ruinous.index],
    )
  }
  const large = live.find(({ amount = 0, share = 0 }) => amount / spot + share > SUSPECT_DIVIDEND)
  if (large) {
    const message = `The dividend of ${name} at ${large.when} is ${percent(large.share ?? (large.amount ?? 0) / spot)} of its spot. Check its units.`
    at.remarks.warnings.push(warning('suspect-dividend', message))
  }
  if (given.length > 0 && live.length === 0 && dividendYield === 0) {
    const message = `Every listed dividend of ${name} has passed, so it is priced as paying none. Add those to come.`
    at.remarks.warnings.push(warning('dividend-left-out', message))
  }
  return dividends
}

export function resolveForwards(resolving: Resolving): Terms {
  const { asset, path, at } = resolving
  const { name, forwards, dividends, dividendYield } = asset
  if (forwards === 'flat') return { yield: 0, forwards: [] }
  if (forwards === 'chain') return { yield: 0, forwards: chainForwards(resolving) }
  if (forwards)
    return {
      yield: 0,
      forwards: livePillars(forwards, `forward curve of ${name}`, [...path, 'forwards'], at),
    }
  const paid =
    dividendYield === 'history'
      ? yieldFromHistory(asset, [...path, 'dividendYield'], at)
      : (dividendYield ?? 0)
  return { yield: paid, ...(dividends && { dividends: liveDividends(dividends, paid, resolving) }) }
}
