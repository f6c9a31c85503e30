// The joint moment generating function of one Heston factor's logs, X = ln(S / F), at several dates. Over an interval
// in which X has the power u, E exp(u dX + B0 v) is exp(A + B v), where backward in time
//
//   B' = c - b B + xi^2 B^2 / 2,   A' = kappa theta B,   with c = u (u - 1) / 2 and b = kappa - rho xi u.
//
// With d = sqrt(b^2 - 2 xi^2 c) and E = (1 - exp(-d t)) / d, the solution is written so that nothing divides by a
// vanishing xi or kappa.
import { Complex } from '../numerics/complex'
import type { ParametersOf } from '../schema/models/registry'

type Heston = ParametersOf<'heston'>

const [ZERO, ONE] = [new Complex(0), new Complex(1)]

/**
 * How far the continuous argument of w(t) = (1 - g exp(-d t)) / (1 - g) is from the principal one. While
 * |g exp(-d t)| is above 1 the numerator winds about zero, at the rate Im d, and afterwards it cannot.
 */
function winding(g: Complex, d: Complex, years: number, principal: number): number {
  const size = g.abs()
  if (!(size > 1 && size < Infinity)) return 0
  const turning = Math.min(years, Math.log(size) / d.re)
  const at = (time: number): Complex => g.times(d.affine(-time).exp())
  const argument = (z: Complex): number => z.affine(-1, 1).arg()
  const early = -d.im * turning + argument(ONE.over(at(turning))) - argument(ONE.over(g))
  const late = turning < years ? argument(at(years)) - argument(at(turning)) : 0
  return 2 * Math.PI * Math.round((early + late - principal) / (2 * Math.PI))
}

/** Whether B blows up within the interval, for real arguments. `pull` is b - xi^2 B0. */
function explodes(square: number, pull: number, years: number): boolean {
  const rate = Math.sqrt(Math.abs(square))
  if (square < 0) return rate * years >= 2 * Math.atan2(rate, -pull)
  return pull * (rate > 0 ? Math.tanh((rate * years) / 2) / rate : years / 2) <= -1
}

/** The gain in A, and the new B. Undefined where the moment of real arguments is infinite. */
function overInterval(
  { meanVariance, reversion, volOfVol, spotVolCorrelation: rho }: Heston,
  u: Complex,
  start: Complex,
  years: number,
): [gain: Complex, slope: Complex] | undefined {
  const xi2 = volOfVol ** 2
  const c = u.times(u.affine(0.5, -0.5))
  // X is a martingale, however near its higher moments are to exploding.
  if (c.abs() + start.abs() === 0) return [ZERO, ZERO]
  const b = u.affine(-rho * volOfVol, reversion)
  // b^2 - 2 xi^2 c, expanded so that the terms in u^2 cancel exactly at a correlation of 1 or -1.
  const square = u
    .times(u.affine(-xi2 * (1 - rho) * (1 + rho), xi2 - 2 * reversion * rho * volOfVol))
    .affine(1, reversion ** 2)
  const isReal = u.im === 0 && start.im === 0
  if (isReal && explodes(square.re, b.re - xi2 * start.re, years)) return undefined
  const d = square.sqrt()
  const memory = d.abs() > 0 ? d.affine(-years).expm1().over(d.affine(-1)) : new Complex(years)
  const [plus, minus] = [b.plus(d), b.minus(d)]
  // The root of the Riccati equation that B tends to, (b - d) / xi^2.
  const limit = plus.abs() > minus.abs() ? c.affine(2).over(plus) : xi2 > 0 ? minus.affine(1 / xi2) : ZERO
  const approach = start.minus(limit).times(memory)
  const excess = approach.affine(-xi2 / 2)
  const ratio = start
    .times(plus.times(memory).affine(-0.5, 1))
    .plus(c.times(memory))
    .over(excess.affine(1, 1))
  // Rounding must not leave a real B an imaginary part, which would hide an explosion in the next interval.
  const slope = isReal ? new Complex(ratio.re) : ratio
  if (reversion * meanVariance === 0) return [ZERO, slope]
  const log = excess.log1p()
  const fromStart = start.affine(xi2)
  const turns = winding(minus.minus(fromStart).over(plus.minus(fromStart)), d, years, log.im)
  const share = excess.abs() > 1e-150 ? new Complex(log.re, log.im + turns).over(excess) : ONE
  return [
    limit
      .affine(years)
      .plus(approach.times(share))
      .affine(reversion * meanVariance),
    slope,
  ]
}

/**
 * ln E exp(sum of power x X) over the dates, continued analytically off the real axis, where all of its singularities
 * lie. `powerFrom` gives the sum of the powers from a date on. Undefined where a real moment is infinite.
 */
export function hestonLogMoment(
  heston: Heston,
  times: number[],
  powerFrom: (date: number) => Complex,
): Complex | undefined {
  let [level, slope] = [ZERO, ZERO]
  if (heston.variance === 0 && heston.reversion * heston.meanVariance === 0) return ZERO
  for (let date = times.length - 1; date >= 0; date--) {
    const years = times[date] - (times[date - 1] ?? 0)
    const next = overInterval(heston, powerFrom(date), slope, years)
    if (!next) return undefined
    ;[level, slope] = [level.plus(next[0]), next[1]]
  }
  return level.plus(slope.affine(heston.variance))
}
