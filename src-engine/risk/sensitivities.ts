// Each Greek as a difference of prices: which settings to price, and with what weights.
import type { Estimate } from '../base/estimate'
import { TRADING_DAYS } from '../dates/day-count'
import { isGarch, type Setting } from '../models/setting'
import {
  dayLater,
  shiftCorrelation,
  shiftRate,
  shiftSpot,
  shiftTime,
  shiftVol,
  shiftYield,
  volLevel,
} from '../models/shifts'
import type { Difference } from '../pricing/differences'
import type { Payoff } from '../products/payoff'
import type { Greeks } from '../schema/results/row'
import { bendsOf } from './bump-scales'
import { derivative, remembering, type Shift } from './stencils'

/** How a price is known, which sets how far a shift can be trusted to shrink. */
export type Smoothness = 'exact' | 'smooth' | 'kinked' | 'jumping'

export interface Sensitivity {
  label: string
  /** Undefined when no shift either way gives a valid model. */
  difference: Difference | undefined
  /** About the relative error that the size of the shift leaves. */
  truncation: number
  store(greeks: Greeks, estimate: Estimate): void
}

/** Shifts, as shares of the distance over which the price bends, for first and for second derivatives. */
const SHARES: Record<Smoothness, [number, number]> = {
  exact: [3e-3, 3e-3],
  smooth: [1e-3, 1e-3],
  kinked: [5e-3, 0.06],
  jumping: [0.06, 0.2],
}

/** Past this, pairs are too many to price one by one, and only their common shift is given. */
export const MAX_PAIRED_FACTORS = 10

function theta(base: Setting, share: number, fine: boolean): Difference | undefined {
  if (base.payment === 0) return undefined
  if (isGarch(base)) {
    // A trading day is the model's unit of time, so this is the change over one of them.
    const perYear = 1 / base.grid.step
    return [
      { setting: dayLater(base), weight: perYear },
      { setting: base, weight: -perYear },
    ]
  }
  const firstDate = base.times.find((time) => time > 0) ?? base.payment
  const size = Math.min(share * firstDate, fine ? Infinity : 5 / TRADING_DAYS)
  return derivative(
    remembering(base, (years) => shiftTime(base, years)),
    size,
    1,
    fine,
  )
}

export interface Differentiated {
  base: Setting
  payoff: Payoff
  /** Given when the estimator has its own delta and gamma, which are then left out. */
  own?: unknown
}

/** Every Greek of a contract. `shrink` scales all the shifts. */
export function sensitivitiesOf(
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
  const slope = (shift: Shift, size: number): Difference | undefined =>
    derivative(remembering(base, shift), size, 1, fine)
  const bends = bendsOf(base, payoff)
  const rateSize = (share * Math.min(...bends)) / Math.max(base.payment, 0.01)

  base.factors.forEach(({ name, spot, kind }, i) => {
    if (!own && i < base.observed) {
      const shift = remembering(base, (change) => shiftSpot(base, i, change))
      const [near, far] = [share, secondShare].map((size) => size * bends[i] * spot)
      add(
        `delta to ${name}`,
        derivative(shift, near, 1, fine),
        (greeks, found) => (greeks.delta[name] = found),
      )
      add(
        `gamma to ${name}`,
        derivative(shift, far, 2, fine),
        (greeks, found) => (greeks.gamma[name] = found),
        secondShare,
      )
    }
    const vega = slope((change) => shiftVol(base, i, change), share * Math.max(volLevel(base, i), 0.01))
    add(`vega to ${name}`, vega, (greeks, found) => (greeks.vega[name] = found))
    if (kind !== 'currency') return
    add(
      `rho to ${name}`,
      slope((change) => shiftYield(base, i, change), rateSize),
      (greeks, found) => (greeks.foreignRho[name] = found),
    )
  })
  add(
    'rho',
    slope((change) => shiftRate(base, change), rateSize),
    (greeks, found) => (greeks.rho = found),
  )
  add('theta', theta(base, share, fine), (greeks, found) => (greeks.theta = found))

  const names = base.factors.map(({ name }) => name)
  const correlationSlope = (moves: (i: number, j: number) => boolean): Difference | undefined => {
    const room = Math.min(
      ...base.correlation.flatMap((row, i) =>
        row.map((value, j) => (i < j && moves(i, j) ? 1 - Math.abs(value) : 1)),
      ),
    )
    return slope((change) => shiftCorrelation(base, moves, change), (share * Math.max(room, 0.01)) / 2)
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
  return list
}
