// Rho and vega split by pillar: key-rate and bucketed risk.
import type { Estimate } from '../base/estimate'
import { timeLabel } from '../dates/day-count'
import { pillarsAround } from '../market/curve'
import type { Dynamics } from '../models/dynamics'
import type { PricingInputs } from '../models/inputs'
import type { Greeks, PillarGreeks } from '../schema/results/row'
import { bumpForeignRate, bumpRate } from './bumps'
import type { Bump } from './stencils'

/** A bump of one pillar, and where its Greek goes. */
export interface PillarBump {
  label: string
  bump: Bump
  kind: 'rate' | 'vol'
  factor?: number
  store(greeks: Greeks, estimate: Estimate): void
}

function insertByTime(list: PillarGreeks, time: number, estimate: Estimate): void {
  list.push({ time, ...estimate })
  list.sort((a, b) => a.time - b.time)
}

/** One for each pillar that the price can depend on. */
export function listPillarBumps(model: Dynamics): PillarBump[] {
  const { inputs, factors } = model
  const { times, payment, payments = [], isContinuous } = inputs.contract
  const horizon = times.at(-1) ?? 0
  const cashDates = factors.flatMap(({ dividends = [] }) =>
    dividends.flatMap(({ time, amount }) => (amount && time <= horizon ? [time] : [])),
  )
  // A continuous barrier sees a curve at every time up to its last date.
  const watched = (pillars: { time: number }[] = []): number[] => [
    ...times,
    ...(isContinuous ? pillars.map(({ time }) => time).filter((time) => time < horizon) : []),
  ]
  const bumps: PillarBump[] = []
  const addEach = (
    what: string,
    pillars: { time: number }[] | undefined,
    needed: number[],
    own: Pick<PillarBump, 'kind' | 'factor'> & {
      bump(change: number, pillar: number): PricingInputs | undefined
      list(greeks: Greeks): PillarGreeks
    },
  ): void => {
    if (!pillars) return
    for (const pillar of pillarsAround(pillars, needed)) {
      const { time } = pillars[pillar]
      bumps.push({
        label: `${what} at ${timeLabel(time)} (pillar ${pillar + 1})`,
        kind: own.kind,
        factor: own.factor,
        bump: (change) => own.bump(change, pillar),
        store: (greeks, estimate) => insertByTime(own.list(greeks), time, estimate),
      })
    }
  }

  addEach('rho', inputs.market.curve, [...watched(inputs.market.curve), ...cashDates, ...payments, payment], {
    kind: 'rate',
    bump: (change, pillar) => bumpRate(inputs, change, pillar),
    list: (greeks) => (greeks.rhoByPillar ??= []),
  })
  factors.forEach(({ name, curve }, i) => {
    addEach(`rho to ${name}`, curve, [...watched(curve), ...cashDates], {
      kind: 'rate',
      bump: (change, pillar) => bumpForeignRate(inputs, i, change, pillar),
      list: (greeks) => ((greeks.foreignRhoByPillar ??= {})[name] ??= []),
    })
    // One factor's path depends only on its total variances at the dates. With more, so does their covariance between.
    const pillars = model.volPillars(i)
    const between =
      factors.length > 1 ? (pillars ?? []).map(({ time }) => time).filter((time) => time < horizon) : []
    addEach(`vega to ${name}`, pillars, [...watched(pillars), ...between], {
      kind: 'vol',
      factor: i,
      bump: (change, pillar) => model.bumpVol(i, change, pillar),
      list: (greeks) => ((greeks.vegaByPillar ??= {})[name] ??= []),
    })
  })
  return bumps
}
