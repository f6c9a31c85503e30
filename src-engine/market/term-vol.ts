// Volatility by term: at-the-money implied volatilities, whose total variance is linear between the pillars.
import type { InYears, Vol, VolPillar } from '../schema/pillars'
import { curveThrough, pillarsAfter, type Curve } from './curve'

/** The pillars of a resolved model, whose times are all in years. Undefined for one flat volatility. */
export function volPillars(vol: Vol): InYears<VolPillar>[] | undefined {
  return typeof vol === 'number' ? undefined : (vol as InYears<VolPillar>[])
}

/** theta(t) = vol(t)^2 t. */
export function totalVarianceCurve(vol: Vol): Curve {
  const pillars = volPillars(vol) ?? [{ time: 1, vol: vol as number }]
  return curveThrough(pillars, (pillar) => pillar.vol ** 2 * pillar.time)
}

export const lowestVol = (vol: Vol): number =>
  typeof vol === 'number' ? vol : Math.min(...vol.map((pillar) => pillar.vol))

/** The index of the first pillar whose total variance is below that of the one before, or -1. That is a calendar arbitrage. */
export function firstFallingVariance(vol: Vol): number {
  return totalVarianceCurve(vol).values.findIndex(
    (value, i, values) => i > 0 && value < values[i - 1] * (1 - 1e-12),
  )
}

/** Adds to one pillar, or to all. Undefined where a volatility would be negative, or the total variance would fall. */
export function addToVol(vol: Vol, change: number, pillar?: number): Vol | undefined {
  const bumped =
    typeof vol === 'number'
      ? vol + change
      : vol.map((old, i) => ((pillar ?? i) === i ? { ...old, vol: old.vol + change } : old))
  return lowestVol(bumped) < 0 || firstFallingVariance(bumped) >= 0 ? undefined : bumped
}

/** So many years on, each pillar keeping its date and its volatility. */
export function volAfter(vol: Vol, years: number): Vol {
  const pillars = volPillars(vol)
  if (!pillars) return vol
  // Holding the quotes can make a nearly flat total variance fall, which is floored.
  let floor = 0
  return pillarsAfter(pillars, years).map(({ time, vol: quoted }) => {
    floor = Math.max(floor, quoted ** 2 * time)
    return { time, vol: Math.sqrt(floor / time) }
  })
}

export const startingVol = (vol: Vol): number => (typeof vol === 'number' ? vol : vol[0].vol)

export const scaledVol = (vol: Vol, multiple: number): Vol =>
  typeof vol === 'number' ? vol * multiple : vol.map((pillar) => ({ ...pillar, vol: pillar.vol * multiple }))
