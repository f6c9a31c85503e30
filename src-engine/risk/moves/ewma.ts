// Filtered historical simulation: each day's move is rescaled from the volatility of its time to another's.
import { warning, type Warning } from '../../base/warnings'
import { listed } from '../../base/wording'
import type { IsoDate } from '../../dates/date'

export const SEED_RETURNS = 20
/** A day that weighs less than this in a variance changes none of its digits. */
const NO_WEIGHT = 1e-18
/** A day's move is rescaled by more than this only where it ended a long calm, as a peg's or a policy rate's does. */
const SUSPECT_SCALE = 10

/** The days before a window that bear on its variances. */
export const memoryOf = (lambda: number): number =>
  SEED_RETURNS + Math.ceil(Math.log(NO_WEIGHT) / Math.log(lambda))

/**
 * The EWMA volatility known before each move, and last that for the day after them all. The recursion starts at
 * the move `first`, from the mean square of the 20 that begin there.
 */
export function ewmaVolatilities(moves: Float64Array, lambda: number, first = 0): Float64Array {
  const seed = moves.subarray(first, first + SEED_RETURNS)
  let variance = seed.reduce((total, move) => total + move * move, 0) / Math.max(1, seed.length)
  const volatilities = new Float64Array(moves.length + 1)
  for (let t = first; t <= moves.length; t++) {
    volatilities[t] = Math.sqrt(variance)
    if (t < moves.length) variance = lambda * variance + (1 - lambda) * moves[t] ** 2
  }
  return volatilities
}

/** What takes the move of `day` to the volatility known before `target`. A move out of a dead calm stays as it is. */
export const rescaling = (volatilities: Float64Array, day: number, target: number): number =>
  volatilities[day] > 0 ? volatilities[target] / volatilities[day] : 1

/** Names the days whose moves cannot be rescaled, or are blown up, on the way to the volatility before `target`. */
export function doubtRescaling(
  name: string,
  columns: { moves: Float64Array; volatilities: Float64Array }[],
  days: { day: number; date: IsoDate }[],
  target: number,
): Warning[] {
  const datesWhere = (test: (volatilities: Float64Array, day: number) => boolean): IsoDate[] =>
    days
      .filter(({ day }) =>
        columns.some(({ moves, volatilities }) => moves[day] !== 0 && test(volatilities, day)),
      )
      .map(({ date }) => date)
  const unscaled = datesWhere((volatilities, day) => volatilities[day] === 0)
  const blownUp = datesWhere((volatilities, day) => rescaling(volatilities, day, target) > SUSPECT_SCALE)
  return [
    ...(unscaled.length > 0
      ? [`The move of ${name} on ${listed(unscaled)} is not rescaled, since it had no volatility before.`]
      : []),
    ...(blownUp.length > 0
      ? [
          `The filter multiplies the move of ${name} by more than ${SUSPECT_SCALE} on ${listed(blownUp)}, since it had hardly moved before.`,
        ]
      : []),
  ].map((message) => warning('suspect-volatility', message))
}
