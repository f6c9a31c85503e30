// Each Greek as a finite difference: which bumped inputs to price, and with what weights.
import type { Estimate } from '../base/estimate'
import { TRADING_DAYS } from '../dates/day-count'
import type { Dynamics } from '../models/dynamics'
import type { PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import type { Difference } from '../pricing/differences'
import type { Payoff } from '../products/payoff'
import type { Greeks } from '../schema/results/row'
import { bumpScales, MAX_SCALE } from './bump-scales'
import { bumpCorrelation, bumpForeignRate, bumpRate, bumpSpot } from './bumps'
import { listPillarBumps } from './pillar-sensitivities'
import { derivative, memoizeBump, type Bump } from './stencils'

/** How smooth the estimate of a price is in its inputs, which sets how small a bump can be. */
export type Smoothness = 'exact' | 'smooth' | 'kinked' | 'jumping'

export interface Sensitivity {
  label: string
  /** Undefined when no bump either way gives a valid model. */
  difference: Difference | undefined
  /** About the relative truncation error of the finite difference. */
  truncation: number
  store(greeks: Greeks, estimate: Estimate): void
}

/** Bumps, as shares of the bump scale, for first and for second derivatives. */
const SHARES: Record<Smoothness, [number, number]> = {
  exact: [3e-3, 3e-3],
  smooth: [1e-3, 1e-3],
  kinked: [5e-3, 0.06],
  jumping: [0.06, 0.2],
}

/** Past this, pairs are too many to bump one by one, and only the parallel bump of all correlations is given. */
export const MAX_PAIRED_FACTORS = 10

const PILLAR_SHRINKS = [1, 1 / 4, 1 / 16, 1 / 64]

function theta(model: Dynamics, share: number, fine: boolean): Difference | undefined {
  const { inputs: base, timeUnit } = model
  const { times, payment, payments = [] } = base.contract
  // What is paid today has no time left to pass.
  if (payment === 0) return [{ inputs: base, weight: 0 }]
  if (timeUnit !== undefined) {
    // In discrete time, theta is the change over one period.
    const later = model.afterTime(timeUnit)
    return (
      later && [
        { inputs: later, weight: 1 / timeUnit },
        { inputs: base, weight: -1 / timeUnit },
      ]
    )
  }
  const firstDate = Math.min(
    payment,
    ...[times, payments].map((list) => list.find((time) => time > 0) ?? payment),
  )
  const size = Math.min(share * firstDate, fine ? Infinity : 5 / TRADING_DAYS)
  return derivative(
    memoizeBump(base, (years) => model.afterTime(years)),
    size,
    1,
    fine,
  )
}

export interface Differentiated {
  base: PricingInputs
  payoff: Payoff
  /** Given when the estimator has its own delta and gamma, which are then left out. */
  own?: unknown
}

/** Every Greek of a contract. `shrink` scales all the bumps. */
export function listSensitivities(
  { base, payoff, own }: Differentiated,
  smoothness: Smoothness,
  shrink = 1,
): Sensitivity[] {
  const [share, secondShare] = SHARES[smoothness].map((size) => size * shrink)
  const fine = smoothness === 'exact'
  const list: Sensitivity[] = []
  const add = (
    label: string,
    difference: Difference | undefined,
    store: Sensitivity['store'],
    size = share,
  ): void => {
    list.push({ label, difference, store, truncation: fine ? 0 : size ** 2 / 3 })
  }
  const slope = (bump: Bump, size: number): Difference | undefined =>
    derivative(memoizeBump(base, bump), size, 1, fine)
  const model = dynamicsOf(base)
  const scales = bumpScales(model, payoff)
  const rateSize = (share * Math.min(MAX_SCALE, ...scales)) / Math.max(base.contract.payment, 0.01)

  model.factors.forEach(({ name, spot, kind }, i) => {
    if (!own && i < model.underlyingCount) {
      const bump = memoizeBump(base, (change) => bumpSpot(base, i, change))
      const [near, far] = [share, secondShare].map((size) => size * scales[i] * spot)
      add(
        `delta to ${name}`,
        derivative(bump, near, 1, fine),
        (greeks, found) => (greeks.delta[name] = found),
      )
      add(
        `gamma to ${name}`,
        derivative(bump, far, 2, fine),
        (greeks, found) => (greeks.gamma[name] = found),
        secondShare,
      )
    }
    const vega = slope((change) => model.bumpVol(i, change), share * Math.max(model.volLevel(i), 0.01))
    add(`vega to ${name}`, vega, (greeks, found) => (greeks.vega[name] = found))
    if (kind !== 'currency') return
    add(
      `rho to ${name}`,
      slope((change) => bumpForeignRate(base, i, change), rateSize),
      (greeks, found) => (greeks.foreignRho[name] = found),
    )
  })
  add(
    'rho',
    slope((change) => bumpRate(base, change), rateSize),
    (greeks, found) => (greeks.rho = found),
  )
  add('theta', theta(model, share, fine), (greeks, found) => (greeks.theta = found))

  const names = model.factors.map(({ name }) => name)
  const correlationSlope = (moves: (i: number, j: number) => boolean): Difference | undefined => {
    const room = Math.min(
      ...model.correlation.flatMap((row, i) =>
        row.map((value, j) => (i < j && moves(i, j) ? 1 - Math.abs(value) : 1)),
      ),
    )
    return slope((change) => bumpCorrelation(base, moves, change), (share * Math.max(room, 0.01)) / 2)
  }
  for (let i = 0; names.length <= MAX_PAIRED_FACTORS && i < names.length; i++) {
    for (let j = i + 1; j < names.length; j++) {
      const store: Sensitivity['store'] = (greeks, found) =>
        ((greeks.correlation[names[i]] ??= {})[names[j]] = found)
      add(
        `sensitivity to the correlation of ${names[i]} and ${names[j]}`,
        correlationSlope((row, column) => row === i && column === j),
        store,
      )
    }
  }
  if (names.length > 1)
    add(
      'sensitivity to all correlations',
      correlationSlope(() => true),
      (greeks, found) => (greeks.allCorrelations = found),
    )
  for (const { label, kind, factor = 0, bump, store } of listPillarBumps(model)) {
    const size = kind === 'rate' ? rateSize : share * Math.max(model.volLevel(factor), 0.01)
    // Pillars that are days apart leave a bump little room before the total variance falls.
    const fitting = PILLAR_SHRINKS.find((part) => bump(2 * part * size) && bump(-2 * part * size)) ?? 1
    add(label, slope(bump, fitting * size), store)
  }
  return list
}
