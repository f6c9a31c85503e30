// A factor's implied volatilities as quoted, before any model is fitted.
import { groupBy } from '../base/collections'
import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, warningFields, type Remarks } from '../base/warnings'
import { percent } from '../base/wording'
import type { IsoDate } from '../dates/date'
import type { ChainSmile, GridSmile, SmileReview, Smiles } from '../protocol/curve-review'
import type { ChainUse, Market, SurfaceUse } from '../schema/market'
import { curvesOf, type MarketFactor } from './factor'
import { screenGrid } from './grid'
import { parityForwards } from './parity'
import { describeLeftOut, optionOf, screenChain } from './quotes'
import { resolveMarket } from './resolve'

/** A forward this far from the one of put-call parity leaves a visible step between the puts and the calls. */
const FORWARD_GAP = 0.0025

/** Linear in the strike between the two nearest points, which must be in order of strike. */
function volAt(forward: number, points: { strike: number; vol: number }[]): number | undefined {
  const above = points.find(({ strike }) => strike >= forward)
  const below = points.findLast(({ strike }) => strike <= forward)
  if (!above || !below) return undefined
  const weight =
    above.strike === below.strike ? 0.5 : (forward - below.strike) / (above.strike - below.strike)
  return below.vol + weight * (above.vol - below.vol)
}

function warnIfOffParity(factor: MarketFactor, chain: ChainUse, date: IsoDate, remarks: Remarks): void {
  const { forward } = curvesOf(factor)
  const gapOf = ({ time, price }: { time: number; price: number }): number =>
    Math.abs(forward(time) / price - 1)
  const [worst] = parityForwards(chain, date, factor.spot, factor.rates)
    .filter(({ expiry, price }) => price > 0 && expiry === (chain.expiry ?? expiry))
    .sort((a, b) => gapOf(b) - gapOf(a))
  if (!worst || gapOf(worst) <= FORWARD_GAP) return
  const message = `Put-call parity gives ${factor.name} a forward of ${formatNumber(worst.price)} for ${worst.expiry}, and its forward curve ${formatNumber(forward(worst.time))}: ${percent(gapOf(worst))} apart. So the volatilities of its puts and calls do not meet at the money.`
  remarks.warnings.push(warning('forward-mismatch', message))
}

function chainSmiles(
  factor: MarketFactor,
  chain: ChainUse,
  valuationDate: IsoDate | undefined,
  remarks: Remarks,
): ChainSmile[] {
  const { date, quotes } = screenChain(factor, chain, valuationDate)
  const curves = curvesOf(factor)
  warnIfOffParity(factor, chain, date, remarks)
  remarks.notes.push(
    chain.exercise === 'american'
      ? 'The quotes are American. The early-exercise premium is taken out of each bid and ask.'
      : 'The quotes are taken as European.',
  )
  return groupBy(quotes, ({ expiry }) => [expiry])
    .map((ofExpiry) => {
      const { years, forward } = optionOf(ofExpiry[0], curves, date)
      const sorted = [...ofExpiry].sort((a, b) => a.strike - b.strike)
      const mids = sorted.flatMap(({ strike, impliedVol: vol, leftOut }) =>
        leftOut || vol === undefined ? [] : [{ strike, vol }],
      )
      const { expiry } = ofExpiry[0]
      return { expiry, time: years, forward, atTheMoneyVol: volAt(forward, mids), quotes: sorted }
    })
    .sort((a, b) => a.time - b.time)
}

function gridSmiles(
  factor: MarketFactor,
  surface: SurfaceUse,
  date: IsoDate | undefined,
  remarks: Remarks,
): GridSmile[] {
  const { quotes, used } = screenGrid(factor, surface, date, remarks)
  if (used.length < quotes.length)
    remarks.notes.push(`Points left out, and not drawn: ${describeLeftOut(quotes)}.`)
  return groupBy(used, ({ years }) => [String(years)]).map((ofExpiry) => {
    const [{ years, forward }] = ofExpiry
    const points = ofExpiry.map(({ strike, vol }) => ({ strike, vol }))
    return { time: years, forward, atTheMoneyVol: volAt(forward, points), points }
  })
}

function smilesOf<Smile>(find: (remarks: Remarks) => Smile[]): Smiles<Smile> {
  const remarks: Remarks = { notes: [], warnings: [] }
  const found = attempt(() => find(remarks))
  return {
    notes: remarks.notes,
    ...warningFields(remarks.warnings),
    ...(found instanceof InputError ? { smiles: [], error: found.message } : { smiles: found }),
  }
}

export function reviewSmile(market: Market, name: string): SmileReview {
  const { factors } = resolveMarket(market, { factors: new Map([[name, '']]), groups: [] })
  const factor = factors.find((candidate) => candidate.name === name)
  if (!factor) throw new InputError(`"${name}" is not in the market.`, ['market'])
  const { chain, surface } = factor
  return {
    date: market.date ?? surface?.data?.date,
    chain: chain && smilesOf((remarks) => chainSmiles(factor, chain, market.date, remarks)),
    grid: surface && smilesOf((remarks) => gridSmiles(factor, surface, market.date, remarks)),
  }
}
