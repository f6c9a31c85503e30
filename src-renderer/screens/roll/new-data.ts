// An analysis with the steps' data in it, and restated for the splits that they found.
import { formatNumber } from '../../../src-engine/base/format'
import { itemised } from '../../../src-engine/base/wording'
import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Asset, Market } from '../../../src-engine/schema/market'
import { productOf, underlyingsOf } from '../../../src-engine/schema/products/registry'
import { quotedClose, sharedDates } from '../../../src-engine/schema/roll/close-dates'
import { divided } from '../../../src-engine/schema/roll/splits'
import type { Restatement } from '../../../src-engine/schema/roll/update'
import { edited } from '../../stores/analysis'
import { assignAt } from '../../stores/immutable'
import { entriesOf } from '../market/factors'
import { lastDateOf } from './targets'
import type { Step } from './updates'

export interface NewData {
  analysis: Analysis
  /** By asset, its old prices over its new ones. */
  ratios: Map<string, number>
  notes: string[]
  warnings: string[]
}

function restateAsset(asset: Asset, { ratio, before, termsRatio }: Restatement): void {
  for (const close of asset.closes ?? [])
    if (!before || close.date < before) close.value = divided(close.value, ratio)
  if (!termsRatio) return
  if (asset.spot) asset.spot = divided(asset.spot, termsRatio)
  for (const dividend of asset.dividends ?? [])
    if (dividend.amount) dividend.amount = divided(dividend.amount, termsRatio)
  for (const forward of Array.isArray(asset.forwards) ? asset.forwards : [])
    forward.price = divided(forward.price, termsRatio)
}

function restateTrades(
  draft: Analysis,
  asset: string,
  ratio: number,
  { notes, warnings }: Omit<NewData, 'analysis'>,
): void {
  const [done, refused]: string[][] = [[], []]
  draft.trades.forEach((trade, i) => {
    if (!underlyingsOf(trade).includes(asset)) return
    const restated = productOf(trade).afterSplit(trade, asset, ratio)
    if (!restated) refused.push(trade.name)
    else if (restated !== trade) done.push((draft.trades[i] = restated).name)
  })
  if (done.length > 0)
    notes.push(
      `Restated at ${formatNumber(ratio)} new for each old share of ${asset}, so that each position pays what it did: ${itemised(done)}.`,
    )
  if (refused.length > 0)
    warnings.push(
      `These trades compare the price of ${asset} itself with others, so no terms restate them. They will be mispriced until you rewrite them: ${itemised(refused)}.`,
    )
}

/** Typed closes win over a history, so one that a file now contradicts is named. */
function overruledCloses(market: Market, steps: Step[]): string[] {
  return entriesOf(market).flatMap(({ name, factor: { closes = [], history } }) => {
    const own = steps.filter(({ target }) => target.factor === name && target.kind === 'history')
    const fresh = new Set(own.flatMap(({ added, revised }) => [...added, ...revised.map(({ date }) => date)]))
    const clashes = closes.flatMap(({ date, value }) => {
      const close = fresh.has(date) && quotedClose(history, date)
      return close && formatNumber(close) !== formatNumber(value)
        ? [`${formatNumber(value)} on ${date}, where the file has ${formatNumber(close)}`]
        : []
    })
    return clashes.length > 0
      ? [`The typed closes of ${name} still win over its history: ${clashes.join('; ')}.`]
      : []
  })
}

export function withNewData(held: Analysis, steps: Step[]): NewData {
  const found = { ratios: new Map<string, number>(), notes: [], warnings: [] }
  const analysis = edited(held, (draft) => {
    for (const { target, restatements } of steps) {
      assignAt(draft, target.path, target.use)
      const asset = draft.market.assets.find(({ name }) => name === target.factor)
      for (const restatement of asset ? restatements : []) {
        const { name } = asset!
        restateAsset(asset!, restatement)
        found.ratios.set(name, (found.ratios.get(name) ?? 1) * restatement.ratio)
        if (restatement.termsRatio) restateTrades(draft, name, restatement.termsRatio, found)
      }
    }
  })
  return { ...found, analysis, warnings: [...found.warnings, ...overruledCloses(analysis.market, steps)] }
}

/**
 * The last date that the extended histories of assets and currencies share; or with none, the latest of the new quotes
 * of options, or in a market without histories of any new data. It never goes back.
 */
export function proposedDate(market: Market, steps: Step[]): string | undefined {
  const factors = entriesOf(market).map(({ factor }) => factor)
  const extended = factors.filter(({ name }) =>
    steps.some(
      ({ target, before }) =>
        target.kind === 'history' &&
        target.factor === name &&
        lastDateOf(target.use) !== lastDateOf(before.use),
    ),
  )
  const hasHistories = factors.some(({ history }) => history)
  const quoted = steps
    .filter(({ target }) => !hasHistories || target.kind === 'chain' || target.kind === 'surface')
    .flatMap(({ target }) => lastDateOf(target.use) ?? [])
  const dates = extended.length > 0 ? [sharedDates(extended).at(-1)] : quoted
  return [...dates, market.date]
    .filter((date) => date !== undefined)
    .sort()
    .at(-1)
}
