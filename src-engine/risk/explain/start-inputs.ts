// The inputs of an earlier date, as far as the analysis knows them, with a warning for each that has no past.
import { InputError } from '../../base/errors'
import { warning, type Warning } from '../../base/warnings'
import { itemised, listed } from '../../base/wording'
import { addDays, type IsoDate } from '../../dates/date'
import { closesUpTo } from '../../market/closes'
import type { Analysis } from '../../schema/analysis'
import { checkAnalysis } from '../../schema/check-analysis'
import { isQuotedCurve, type Asset, type Currency, type Market } from '../../schema/market'
import { MODELS, type Model } from '../../schema/models/registry'
import { factorsOf } from '../../schema/products/factors'
import type { Trade } from '../../schema/products/registry'
import type { ModelUsed } from '../../schema/results/run-result'
import { recordedMarket } from '../../schema/roll/last-roll'
import { oldCloses } from '../../schema/roll/left-behind'
import type { TypedInputs, Valuation } from '../ageing'
import { isSameData } from '../paired-prices'

export interface StartInputs extends TypedInputs {
  market: Market & { date: IsoDate }
  trades: Trade[]
  /** The factors that take today's parameters, since their option quotes are later than the start. */
  heldFits: string[]
  warnings: Warning[]
}

/** The analysis as it is, with the study's model as typed and as resolved. */
export interface Present extends Valuation {
  analysis: Analysis
  typedModel: Model
}

type Factor = Asset | Currency

export const typedFactors = ({ assets, currencies }: Market): Factor[] => [...assets, ...currencies]
const named = <T extends { name: string }>(list: T[], name: string): T | undefined =>
  list.find((entry) => entry.name === name)

const noPast = (items: string[], sentence: (items: string[]) => string): Warning[] =>
  items.length > 0 ? [warning('not-rolled', sentence(items))] : []

function fromRecord({ analysis, typedModel }: Present): Omit<StartInputs, 'heldFits'> {
  const record = analysis.lastRoll!
  const { date } = record.market
  const { market, lostRates } = recordedMarket(record, analysis.market)
  const recorded = record.models.find(
    ({ name, type }) => name === typedModel.name && type === typedModel.type,
  )
  const [problem] = checkAnalysis({
    ...analysis,
    market,
    models: recorded ? [recorded] : [],
    trades: record.trades,
  }).filter(
    // A factor that has been removed since has no history. Its trades are left out, each by name.
    ({ path: [list, kind, index] }) =>
      list !== 'market' ||
      (kind !== 'assets' && kind !== 'currencies') ||
      named(typedFactors(analysis.market), market[kind][index as number].name),
  )
  if (problem)
    throw new InputError(`The record of the roll from ${date} cannot be used. ${problem.message}`, [
      'lastRoll',
    ])
  return {
    market: { ...market, date },
    model: recorded ?? typedModel,
    trades: record.trades,
    warnings: [
      ...noPast(
        recorded ? [] : [typedModel.name],
        ([name]) => `The model ${name} is newer than the roll, so what is typed in it serves on ${date} too.`,
      ),
      ...noPast(
        lostRates,
        (owners) =>
          `The history of the ${listed(owners)} rate has gone since the roll, so today’s rate serves on ${date} too.`,
      ),
    ],
  }
}

/** A typed spot is today's, so the start takes a close where there is one. */
function fromHistories({ analysis, typedModel }: Present, date: IsoDate): Omit<StartInputs, 'heldFits'> {
  const replaced: string[] = []
  const onDate = <F extends Factor>(factor: F): F => {
    if (factor.spot === undefined || closesUpTo(factor, date).dates.length === 0) return factor
    replaced.push(factor.name)
    return { ...factor, spot: undefined }
  }
  const { market, trades } = analysis
  return {
    market: { ...market, date, assets: market.assets.map(onDate), currencies: market.currencies.map(onDate) },
    model: typedModel,
    trades,
    warnings: noPast(
      replaced,
      (names) =>
        `A typed spot has no past, so the move is from the close of ${date} to the typed spot for ${listed(names)}.`,
    ),
  }
}

/** Quotes read against another day's spot would give a false fit. So later ones go, and what they gave today is held. */
function withoutLaterQuotes(
  start: Omit<StartInputs, 'heldFits'>,
  present: Present,
  isRecord: boolean,
): StartInputs {
  const { date } = start.market
  const { fit } = present.model as Partial<ModelUsed>
  const heldFits: string[] = []
  const heldForwards: string[] = []
  function onDate<F extends Factor>(factor: F): F {
    const { name } = factor
    const quotes = (factor.chain ?? factor.surface)?.data
    const today = named(present.market.factors, name)
    if (!today || (quotes && (isRecord || (quotes.date !== undefined && quotes.date <= date)))) return factor
    const wasFitted = [fit?.chains, fit?.surfaces].some((fits) => fits && Object.hasOwn(fits, name))
    if (wasFitted && MODELS[start.model.type].fitting?.usesChains(start.model)) heldFits.push(name)
    const close = closesUpTo(factor, date).values.at(-1)
    const spot = factor.spot ?? (close === undefined && !factor.history && quotes ? today.spot : undefined)
    const bare = { ...factor, spot, chain: undefined, surface: undefined }
    if ((factor as Asset).forwards !== 'chain' || !today.forwards) return bare
    heldForwards.push(name)
    const ratio = (spot ?? close ?? today.spot) / today.spot
    const forwards = today.forwards.map(({ time, price }) => ({
      time: addDays(present.market.date, Math.round(365 * time)),
      price: price * ratio,
    }))
    return { ...bare, forwards }
  }
  const market = {
    ...start.market,
    assets: start.market.assets.map(onDate),
    currencies: start.market.currencies.map(onDate),
  }
  const held = Object.entries(present.model.factors).filter(([name]) => heldFits.includes(name))
  return {
    ...start,
    market,
    model: { ...start.model, factors: { ...start.model.factors, ...Object.fromEntries(held) } } as Model,
    heldFits: held.map(([name]) => name),
    warnings: [
      ...start.warnings,
      ...noPast(
        heldFits,
        (names) =>
          `There is no option chain or surface of ${date} for ${listed(names)}. Today’s fit serves on both dates, so the change in that volatility is left out.`,
      ),
      ...noPast(
        heldForwards,
        (names) =>
          `There is no option chain of ${date} for the forwards of ${listed(names)}. Today’s serve on both dates, in proportion to the spot.`,
      ),
    ],
  }
}

/** The quotes that both dates read alike, so that their moves are missed. */
function unmoved(start: Market, present: Market, used: Set<string>): string[] {
  const quotes = typedFactors(start).flatMap((factor) => {
    const now = named(typedFactors(present), factor.name)
    if (!now || !used.has(factor.name)) return []
    const { forwards, dividends } = factor as Asset
    const isHeld = (field: 'chain' | 'surface'): boolean =>
      !!factor[field] && isSameData(factor[field].data, now[field]?.data)
    const isSpotHeld =
      factor.spot !== undefined && (factor.spot === now.spot || (!now.spot && !now.history && !now.closes))
    return [
      isSpotHeld && `the ${now.spot ? 'typed ' : ''}spot`,
      isHeld('chain') && 'the option chain',
      isHeld('surface') && 'the surface',
      Array.isArray(forwards) && isSameData(forwards, (now as Asset).forwards) && 'the typed forwards',
      dividends?.some(({ time }) => typeof time === 'number') && 'the dividends in years',
    ].flatMap((what) => (what ? `${what} of ${factor.name}` : []))
  })
  const curves = [
    { name: 'domestic', rate: start.rate, now: present.rate },
    ...start.currencies.map(({ name, rate }) => ({ name, rate, now: named(present.currencies, name)?.rate })),
  ].filter(({ rate, now }) => isQuotedCurve(rate) && !rate.curve.data?.dates && isSameData(rate, now))
  return [...quotes, ...curves.map(({ name }) => `the ${name} curve`)]
}

/** The inputs on `from`, or without it those of the last roll. `names` picks the trades. */
export function startInputs(present: Present, from: IsoDate | undefined, names?: string[]): StartInputs {
  const all = from === undefined ? fromRecord(present) : fromHistories(present, from)
  const trades = names ? all.trades.filter(({ name }) => names.includes(name)) : all.trades
  const start = withoutLaterQuotes({ ...all, trades }, present, from === undefined)
  const { market } = present.analysis
  const used = new Set(trades.flatMap((trade) => factorsOf(trade, present.market).map(({ name }) => name)))
  const onlyUsed = (own: Market): Market => ({
    ...own,
    assets: own.assets.filter(({ name }) => used.has(name)),
    currencies: own.currencies.filter(({ name }) => used.has(name)),
  })
  const warnings = [
    ...noPast(
      unmoved(start.market, market, used),
      (items) =>
        `These have no past and are the same on both dates, so their moves are left out: ${itemised(items)}.`,
    ),
    ...start.warnings,
    ...[
      oldCloses(onlyUsed(start.market), start.market.date),
      oldCloses(onlyUsed(market), present.market.date),
    ]
      .flat()
      .map(({ code, message }) => warning(code, message)),
  ]
  return { ...start, warnings }
}
