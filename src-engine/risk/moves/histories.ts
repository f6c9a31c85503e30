// The histories that move a book, and the risks that have none.
import { intersection } from '../../base/collections'
import { InputError, type FieldPath } from '../../base/errors'
import { warning, type Warning } from '../../base/warnings'
import { listed } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import { adjustedSeries } from '../../market/history'
import { findRequirements } from '../../products/requirements'
import type { Asset, History } from '../../schema/market'
import { productOf } from '../../schema/products/registry'
import type { RiskDriver } from '../../schema/studies/market-moves'
import { rateHistoryOf, type RateHistory } from './rate-history'
import type { MoveSource } from './source'

/** A spot's or a volatility's history, up to the valuation date. */
export interface LevelHistory {
  /** "IBM", or "the volatility of IBM". */
  name: string
  driver: Exclude<RiskDriver, { kind: 'rate' }>
  /** False for a volatility on which no trade depends. Its dates count all the same. */
  isUsed: boolean
  dates: IsoDate[]
  values: number[]
  excluded: IsoDate[]
  path: FieldPath
}

export interface BookHistories {
  levels: LevelHistory[]
  rates: RateHistory[]
  risksLeftOut: string[]
}

function upTo(
  history: History,
  last: IsoDate | undefined,
): Pick<LevelHistory, 'dates' | 'values' | 'excluded'> {
  const { dates, values } = adjustedSeries(history)
  const end = dates.findLastIndex((date) => date <= (last ?? date)) + 1
  return { dates: dates.slice(0, end), values: values.slice(0, end), excluded: history.exclude ?? [] }
}

const hasDividends = ({ dividendYield, dividends, forwards }: Asset): boolean =>
  Boolean(dividendYield || dividends?.length || (forwards && forwards !== 'flat'))

/** Only the trades that still live count. A holding needs a spot alone, and a forward no volatility. */
export function bookHistories({ typed, market, trades }: MoveSource): BookHistories {
  const { factors: priced, held = [] } = findRequirements({ market: typed, trades })
  const options = findRequirements({
    market: typed,
    trades: trades.filter((trade) => !productOf(trade).traits(trade, typed.date).includes('linear')),
  })
  const factors = (['assets', 'currencies'] as const)
    .flatMap((list) => typed[list].map((factor, i) => ({ ...factor, path: ['market', list, i] })))
    .filter(({ name }) => priced.has(name) || held.includes(name))
  if (factors.length === 0)
    throw new InputError('None of the trades still lives, so no market move touches them.')
  const bare = factors.filter(({ history }) => !history)
  if (bare.length > 0)
    throw new InputError(
      bare.map(({ name, path }) => ({
        path: [...path, 'history'],
        message: `${name} has no history, so its spot cannot be moved. Give it one, or leave out the trades on it.`,
      })),
    )

  const found: BookHistories = { levels: [], rates: [], risksLeftOut: [] }
  for (const { name: factor, history, volHistory, path } of factors) {
    found.levels.push({
      name: factor,
      driver: { kind: 'spot', factor },
      isUsed: true,
      ...upTo(history!, typed.date),
      path: [...path, 'history'],
    })
    const [name, isUsed] = [`the volatility of ${factor}`, options.factors.has(factor)]
    if (volHistory)
      found.levels.push({
        name,
        driver: { kind: 'vol', factor, days: volHistory.days },
        isUsed,
        ...upTo(volHistory, typed.date),
        path: [...path, 'volHistory'],
      })
    else if (isUsed) found.risksLeftOut.push(name)
  }

  const foreign = typed.currencies.filter(({ name }) => priced.has(name))
  const isDiscounted = trades.some(({ maturity }) => maturity !== undefined)
  for (const currency of isDiscounted ? [undefined, ...foreign] : []) {
    const history = rateHistoryOf(currency, { typed, market })
    if (history) found.rates.push(history)
    else found.risksLeftOut.push(`the ${currency?.name ?? 'domestic'} rate`)
  }
  if (options.groups.length > 0) found.risksLeftOut.push('the correlations')
  for (const asset of typed.assets)
    if (priced.has(asset.name) && hasDividends(asset))
      found.risksLeftOut.push(`the dividends of ${asset.name}`)
  return found
}

const RISKS_NAMED = 20

export function warnOfRisksLeftOut(risks: string[]): Warning[] {
  if (risks.length === 0) return []
  return [
    warning(
      'risk-left-out',
      `Left out for want of a history, and so held fixed: ${listed(risks, RISKS_NAMED)}.`,
    ),
  ]
}

/** The dates that every history has, oldest first. */
export function sharedDates(levels: LevelHistory[]): IsoDate[] {
  return intersection(levels.map(({ dates }) => dates))
}

/** "IBM runs from ... to ...", for the histories that start last and end first. */
export function describeExtent(levels: LevelHistory[]): string {
  const empty = levels.find(({ dates }) => dates.length === 0)
  if (empty) return `The history of ${empty.name} has no value up to the valuation date.`
  const latest = levels.reduce((a, b) => (b.dates[0] > a.dates[0] ? b : a))
  const earliest = levels.reduce((a, b) => (b.dates.at(-1)! < a.dates.at(-1)! ? b : a), latest)
  return [...new Set([latest, earliest])]
    .map(({ name, dates }) => `The history of ${name} runs from ${dates[0]} to ${dates.at(-1)}.`)
    .join(' ')
}
