import { withKeyRenamed } from '../../../src-engine/base/collections'
import type { FieldPath } from '../../../src-engine/base/errors'
import { formatNumber } from '../../../src-engine/base/format'
import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Asset, Currency, Market } from '../../../src-engine/schema/market'
import { productOf, underlyingsOf } from '../../../src-engine/schema/products/registry'
import { isEmptyScenario } from '../../../src-engine/schema/studies/stress'
import { formerName } from '../../stores/names'
import { removeEntry } from '../../stores/references'
import { typedForwardTerms } from './forward-kinds'
import { rateContents } from './rate-kinds'

export type FactorKind = 'asset' | 'currency'

/** An asset or a currency, with its place in the analysis. */
export type Entry = { name: string; path: FieldPath } & (
  { kind: 'asset'; factor: Asset } | { kind: 'currency'; factor: Currency }
)

export function entriesOf({ assets, currencies }: Market): Entry[] {
  return [
    ...assets.map((factor, i): Entry => ({
      kind: 'asset',
      factor,
      name: factor.name,
      path: ['market', 'assets', i],
    })),
    ...currencies.map((factor, i): Entry => ({
      kind: 'currency',
      factor,
      name: factor.name,
      path: ['market', 'currencies', i],
    })),
  ]
}

export function factorNamed(market: Market, name: string): Asset | Currency | undefined {
  return [...market.assets, ...market.currencies].find((factor) => factor.name === name)
}

/** "1 USD = 29.91 TWD". */
export function exchangeRateText(
  foreign: string,
  spot: number | undefined,
  domestic: string | undefined,
): string {
  return `1 ${foreign} = ${spot === undefined ? '…' : formatNumber(spot)} ${domestic ?? 'domestic'}`
}

/** The last day that every history reaches; with no history, the day of a chain. */
export function lastCommonDate({ assets, currencies }: Market): string | undefined {
  const factors = [...assets, ...currencies]
  const ends = factors.flatMap(({ history }) => history?.data?.dates.at(-1) ?? []).sort()
  return ends[0] ?? factors.find(({ chain }) => chain?.data?.date)?.chain?.data?.date
}

function renameInBook(draft: Pick<Analysis, 'market' | 'models' | 'trades'>, from: string, to: string): void {
  const renamed = (name: string): string => (name === from ? to : name)
  for (const factor of [...draft.market.assets, ...draft.market.currencies])
    factor.name = renamed(factor.name)
  for (const asset of draft.market.assets) if (asset.currency === from) asset.currency = to
  for (const model of draft.models) {
    if (model.factors?.[from]) model.factors = withKeyRenamed<object>(model.factors, from, to)
    if (model.correlation?.names.includes(from))
      model.correlation.names = model.correlation.names.map(renamed)
  }
  draft.trades.forEach((trade, i) => {
    if (underlyingsOf(trade).includes(from)) draft.trades[i] = productOf(trade).renameFactor(trade, from, to)
  })
}

/** Renames a factor of a draft, and wherever an asset, a model, a trade, a study or the last roll names it. */
export function renameFactor(draft: Analysis, from: string, to: string): void {
  const { lastRoll } = draft
  // A factor that has been removed since the roll may hold the new name there.
  if (lastRoll && from !== to && factorNamed(lastRoll.market, to))
    renameInBook(lastRoll, to, formerName(to, entriesOf(lastRoll.market)))
  for (const book of lastRoll ? [draft, lastRoll] : [draft]) renameInBook(book, from, to)
  for (const study of draft.studies) {
    if ('factors' in study && study.factors?.includes(from))
      study.factors = study.factors.map((name) => (name === from ? to : name))
    for (const scenario of study.type === 'stress' ? study.scenarios : []) {
      scenario.spot &&= withKeyRenamed(scenario.spot, from, to)
      scenario.vol &&= withKeyRenamed(scenario.vol, from, to)
    }
  }
}

/** Names the domestic currency. Assets that named the old one stay domestic. */
export function nameDomestic({ market }: Analysis, name: string | undefined): void {
  for (const asset of market.assets) if (asset.currency === market.currency) delete asset.currency
  market.currency = name
}

/** What rests on a factor: the trades written on it, and the assets priced in it. */
export function dependantsOf(
  { market, trades }: Analysis,
  name: string,
): { trades: string[]; assets: string[] } {
  return {
    trades: trades.filter((trade) => underlyingsOf(trade).includes(name)).map((trade) => trade.name),
    assets: market.assets.filter(({ currency }) => currency === name).map((asset) => asset.name),
  }
}

/**
 * Removes a factor from a draft, with its parameters and correlations, and the trades on it: a basket that
 * quietly lost a leg would be another contract. Returns the names of the studies that went with them.
 */
export function removeFactor(draft: Analysis, name: string): string[] {
  const { market } = draft
  market.assets = market.assets.filter((asset) => asset.name !== name)
  market.currencies = market.currencies.filter((currency) => currency.name !== name)
  for (const { factors, correlation } of draft.models) {
    delete factors?.[name]
    const place = correlation?.names.indexOf(name) ?? -1
    if (!correlation || place < 0) continue
    for (const list of [correlation.names, correlation.matrix, ...correlation.matrix]) list.splice(place, 1)
  }
  const lost: string[] = []
  for (let i = draft.trades.length - 1; i >= 0; i--) {
    if (underlyingsOf(draft.trades[i]).includes(name)) lost.push(...removeEntry(draft, 'trade', i))
  }
  for (const study of draft.studies) {
    if (study.type === 'stress') {
      for (const { spot, vol } of study.scenarios) for (const moves of [spot, vol]) delete moves?.[name]
      study.scenarios = study.scenarios.filter((scenario) => !isEmptyScenario(scenario))
      if (study.scenarios.length === 0) lost.push(study.name)
    }
    if (!('factors' in study) || !study.factors?.includes(name)) continue
    study.factors = study.factors.filter((factor) => factor !== name)
    if (study.factors.length === 0) lost.push(study.name)
  }
  draft.studies = draft.studies.filter((study) => !lost.includes(study.name))
  return lost
}

/**
 * Makes an asset a currency or a currency an asset. A dividend yield and a flat rate become each other. Returns what
 * has no counterpart in the other kind, and so is dropped.
 */
export function changeKind({ market }: Analysis, name: string): string[] {
  const [asset, currency] = [market.assets, market.currencies].map((list) =>
    list.findIndex((factor) => factor.name === name),
  )
  if (asset >= 0) {
    const [{ dividendYield, dividends, forwards, currency: pricedIn, ...shared }] = market.assets.splice(
      asset,
      1,
    )
    market.currencies.push({ ...shared, rate: typeof dividendYield === 'number' ? dividendYield : 0 })
    return [
      ...typedForwardTerms({ name, dividends, forwards }),
      ...(dividendYield === 'history' ? ['the yield from the history'] : []),
      ...(typeof forwards === 'string'
        ? [forwards === 'flat' ? 'the flat forward' : 'the forwards from the chain']
        : []),
      ...(pricedIn && pricedIn !== market.currency ? [`its pricing in ${pricedIn}`] : []),
    ]
  }
  const [{ rate, ...shared }] = market.currencies.splice(currency, 1)
  market.assets.push({ ...shared, dividendYield: typeof rate === 'number' && rate !== 0 ? rate : undefined })
  return rateContents(rate)
}
