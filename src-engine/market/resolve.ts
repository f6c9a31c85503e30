import { attempt, InputError, type FieldPath, type Problem } from '../base/errors'
import { warning, type Warning } from '../base/warnings'
import type { IsoDate } from '../dates/date'
import type { Asset, Currency, Market } from '../schema/market'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import type { MarketUsed } from '../schema/results/run-result'
import { gatherCloses } from './closes'
import { warnIfPaysDividends } from './dividend-yield'
import type { MarketFactor } from './factor'
import type { InterestRates } from './forwards'
import { lookUpSpot, type LookUp } from './look-up'
import type { Requirements } from './requirements'
import { resolveForwards } from './resolve-forwards'
import { resolveRates } from './resolve-rates'

export interface LookedUpMarket {
  market: MarketUsed & ResolvedMarket
  factors: MarketFactor[]
  warnings: Warning[]
}

function latestDate({ assets, currencies }: Market): IsoDate | undefined {
  return [...assets, ...currencies]
    .flatMap(({ history }) => history?.data?.dates.at(-1) ?? [])
    .sort()
    .at(-1)
}

/** `rates` are the domestic ones. */
export function resolveCurrency(
  currency: Currency,
  rates: InterestRates,
  path: FieldPath,
  at: LookUp,
): MarketFactor {
  const { name, history, chain, surface } = currency
  const { rate, curve } = resolveRates(currency.rate, name, [...path, 'rate'], at)
  const spot = lookUpSpot(currency, [...path, 'spot'], at)
  return {
    name,
    kind: 'currency',
    spot,
    yield: rate,
    ...(curve && { curve }),
    rates,
    history,
    chain,
    surface,
  }
}

/** `pricedIn` is the asset's foreign currency, resolved, or else the domestic rates. */
export function resolveAsset(
  asset: Asset,
  pricedIn: MarketFactor | InterestRates,
  path: FieldPath,
  at: LookUp,
): MarketFactor {
  const { name, history, chain, surface } = asset
  const spot = lookUpSpot(asset, [...path, 'spot'], at)
  const isForeign = 'kind' in pricedIn
  const rates = isForeign ? { rate: pricedIn.yield, curve: pricedIn.curve } : pricedIn
  const terms = resolveForwards({ asset, spot, rates, path, at })
  return {
    name,
    kind: 'asset',
    spot,
    ...terms,
    ...(isForeign && { currency: pricedIn.name }),
    rates,
    history,
    chain,
    surface,
  }
}

function withoutData({ rates: _r, history: _h, chain: _c, surface: _s, ...factor }: MarketFactor): Factor {
  return factor
}

export const statesNoDividends = ({ dividendYield, dividends, forwards }: Asset): boolean =>
  dividendYield === undefined && !dividends?.length && !forwards

/** Looks up every spot, curve and forward. A factor that lacks one is refused if a trade uses it, and left out otherwise. */
export function resolveMarket(market: Market, requirements: Requirements): LookedUpMarket {
  const { date, currency, calendar, holidays } = market
  const at: LookUp = { date, today: date ?? latestDate(market), remarks: { notes: [], warnings: [] } }
  const { notes, warnings } = at.remarks
  const rates = resolveRates(market.rate, 'domestic', ['market', 'rate'], at)
  const problems: Problem[] = []
  const admit = (name: string, read: () => MarketFactor): MarketFactor[] => {
    const factor = attempt(read)
    if (!(factor instanceof InputError)) return [factor]
    if (requirements.factors.has(name) || requirements.held?.includes(name)) problems.push(...factor.problems)
    else
      warnings.push(
        warning('unused-factor', `${factor.message} No live trade uses ${name}, so it is left out.`),
      )
    return []
  }

  const currencies = market.currencies.flatMap((foreign, i) =>
    admit(foreign.name, () => resolveCurrency(foreign, rates, ['market', 'currencies', i], at)),
  )
  const assets = market.assets.flatMap((asset, i) =>
    admit(asset.name, () => {
      const path = ['market', 'assets', i]
      if (statesNoDividends(asset) && requirements.factors.has(asset.name)) warnIfPaysDividends(asset, at)
      if (asset.currency === undefined || asset.currency === currency)
        return resolveAsset(asset, rates, path, at)
      const foreign = currencies.find(({ name }) => name === asset.currency)
      if (foreign) return resolveAsset(asset, foreign, path, at)
      throw new InputError(`${asset.name} is priced in ${asset.currency}, which lacks a spot or a rate.`, [
        ...path,
        'currency',
      ])
    }),
  )
  if (problems.length > 0) throw new InputError(problems)
  const factors = [...assets, ...currencies]
  const closes = Object.fromEntries(
    [...market.assets, ...market.currencies].map((typed) => [
      typed.name,
      gatherCloses(typed, factors.find(({ name }) => name === typed.name)?.spot, at),
    ]),
  )
  for (const { hiddenClose } of Object.values(closes))
    if (hiddenClose) warnings.push(warning('hidden-close', hiddenClose))
  return {
    market: {
      date,
      currency,
      calendar,
      holidays,
      ...rates,
      factors: factors.map(withoutData),
      closes,
      notes,
    },
    factors,
    warnings,
  }
}
