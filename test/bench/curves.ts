// What term structures cost: the same cases on a flat market, and with a curve, dividends and volatilities by term.
import { formatNumber, formatSeconds } from '../../src-engine/base/format'
import { direct, vanilla } from '../pricing/desk'
import { CURVED } from '../validation/reference/term-structures'
import { CASES } from './cases'
import { median, report, timedPricing } from './measure'

/** Each factor's term structure has a slope of its own, so the covariance is not one matrix times a clock. */
function volByTerm(vol, index) {
  const slope = 0.05 * (index % 4)
  return [0.25, 0.5, 1].map((time) => ({ time, vol: vol * (1 + slope * (1 - time)) }))
}

function withCurves({ market, model, trade }) {
  const assets = market.assets.map((asset) => ({
    ...asset,
    dividends: [0.1, 0.35, 0.6, 0.85].map((time) => ({ time, amount: 0.005 * asset.spot })),
  }))
  const factors = Object.entries(model.factors).map(([name, own], i) => [
    name,
    model.type === 'black-scholes' ? { vol: volByTerm(own.vol, i) } : own,
  ])
  return {
    market: { ...market, rate: CURVED.rate, assets },
    model: { ...model, factors: Object.fromEntries(factors) },
    trade,
  }
}

export async function curveCosts() {
  for (const [name, { parts, tolerance }] of Object.entries(CASES)) {
    const flat = await timedPricing({ ...parts, settings: { tolerance } })
    const curved = await timedPricing({ ...withCurves(parts), settings: { tolerance } })
    report(
      `${name} with curves`,
      `${formatSeconds(curved.seconds)}: ${formatNumber(curved.seconds / flat.seconds, 2)} times the flat market's`,
    )
  }
  const [samples, stepsPerYear] = [200_000, 100]
  const { results } = await timedPricing({
    market: { rate: CURVED.rate, assets: [CURVED.A] },
    model: {
      type: 'local-volatility',
      stepsPerYear,
      factors: { A: { vol: CURVED.vols.A, skew: -0.7, curvature: 1 } },
    },
    trade: vanilla(100),
    method: direct('random', { samples }),
  })
  const seconds = median(results.map(([row]) => row.priceSeconds))
  report('A local-volatility step', `${formatNumber((1e9 * seconds) / (samples * stepsPerYear), 2)} ns`)
}
