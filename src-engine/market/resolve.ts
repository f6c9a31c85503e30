import { attempt, InputError, type FieldPath, type Problem } from '../base/errors'
import { warning, type Warning } from '../base/warnings'
import type { Asset, ChainUse, Currency, History, Market } from '../schema/market'
import type { Factor } from '../schema/resolved-market'
import type { MarketUsed } from '../schema/results/run-result'
import { lookUpRate, lookUpSpot, type LookUp } from './look-up'
import type { Requirements } from './requirements'

/** A factor with the data that it can be calibrated from. */
export interface MarketFactor extends Factor {
  /** The rate of the currency that it is priced in. Less its yield, this is its carry. */
  rate: number
  history?: History
  chain?: ChainUse
}

export interface LookedUpMarket {
  market: MarketUsed
  factors: MarketFactor[]
  warnings: Warning[]
}

function latestDate({ assets, currencies }: Market): string | undefined {
  return [...assets, ...currencies]
    .flatMap(({ history }) => history?.data?.dates.at(-1) ?? [])
    .sort()
    .at(-1)
}

function readCurrency(currency: Currency, rate: number, path: FieldPath, at: LookUp): MarketFactor {
  const { name, history, chain } = currency
  const foreignRate = lookUpRate(currency.rate, `${name} rate`, [...path, 'rate'], at)
  const spot = lookUpSpot(currency, [...path, 'spot'], at)
  return { name, kind: 'currency', spot, yield: foreignRate, rate, history, chain }
}

function readAsset(
  asset: Asset,
  pricedIn: Pick<MarketFactor, 'rate' | 'currency'>,
  path: FieldPath,
  at: LookUp,
): MarketFactor {
  const { name, history, chain } = asset
  const spot = lookUpSpot(asset, [...path, 'spot'], at)
  return { name, kind: 'asset', spot, yield: asset.dividendYield, ...pricedIn, history, chain }
}

function factorOf({ name, kind, spot, yield: payout, currency }: MarketFactor): Factor {
  return { name, kind, spot, yield: payout, ...(currency === undefined ? {} : { currency }) }
}

/** Looks up every spot and rate. A factor that lacks one is refused if a trade uses it, and left out otherwise. */
export function resolveMarket(market: Market, requirements: Requirements): LookedUpMarket {
  const { date, currency } = market
  const at: LookUp = { date, today: date ?? latestDate(market), remarks: { notes: [], warnings: [] } }
  const { notes, warnings } = at.remarks
  const rate = lookUpRate(market.rate, 'domestic rate', ['market', 'rate'], at)
  const problems: Problem[] = []
  const admit = (name: string, read: () => MarketFactor): MarketFactor[] => {
    const factor = attempt(read)
    if (!(factor instanceof InputError)) return [factor]
    if (requirements.factors.has(name)) problems.push(...factor.problems)
    else
      warnings.push(warning('unused-factor', `${factor.message} No trade uses ${name}, so it is left out.`))
    return []
  }

  const currencies = market.currencies.flatMap((foreign, i) =>
    admit(foreign.name, () => readCurrency(foreign, rate, ['market', 'currencies', i], at)),
  )
  const assets = market.assets.flatMap((asset, i) =>
    admit(asset.name, () => {
      const path = ['market', 'assets', i]
      if (asset.currency === undefined || asset.currency === currency)
        return readAsset(asset, { rate }, path, at)
      const foreign = currencies.find(({ name }) => name === asset.currency)
      if (foreign) return readAsset(asset, { rate: foreign.yield, currency: foreign.name }, path, at)
      throw new InputError(`${asset.name} is priced in ${asset.currency}, which lacks a spot or a rate.`, [
        ...path,
        'currency',
      ])
    }),
  )
  if (problems.length > 0) throw new InputError(problems)
  const factors = [...assets, ...currencies]
  return { market: { date, currency, rate, factors: factors.map(factorOf), notes }, factors, warnings }
}
