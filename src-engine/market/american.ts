// De-Americanisation: takes the early-exercise premium out of a quote, so that what is left is a European price.
import { listOf } from '../base/collections'
import { blackScholesPrice, blackScholesVega, impliedVol, type EuropeanOption } from './implied-vol'

/** The curves that an option's underlying follows: its forward, and the discount factor of its currency. */
export interface OptionCurves {
  forward(years: number): number
  discount(years: number): number
}

/** An option in the money is mostly premium, and takes the finer tree. */
const TREE_STEPS = { outOfTheMoney: 64, inTheMoney: 160 }
const MAX_PASSES = 12
/** The premium is settled when a pass moves it by this share of the price. */
const SETTLED = 1e-4

/**
 * The American price less the European one, on one binomial tree so that its errors mostly cancel. The tree is for X
 * in S = F X, so rates and dividends enter through the forward at each step.
 */
function premiumOn(option: EuropeanOption, curves: OptionCurves): ((vol: number) => number) | undefined {
  const { right, strike, years } = option
  const side = right === 'call' ? 1 : -1
  const steps = TREE_STEPS[side * (option.forward - strike) > 0 ? 'inTheMoney' : 'outOfTheMoney']
  const times = listOf(steps + 1, (step) => (years * step) / steps)
  const strikes = times.map((time) => strike * curves.discount(time))
  const forwards = times.map((time) => curves.forward(time) * curves.discount(time))
  // Waiting costs nothing if what is received never loses present value, and what is paid never gains it.
  const neverEarly = times.every(
    (_, i) =>
      side * (forwards[steps] - forwards[i]) >= -1e-12 * strike && side * (strikes[i] - strikes[steps]) >= 0,
  )
  if (neverEarly) return undefined
  const [american, european] = [new Float64Array(steps + 1), new Float64Array(steps + 1)]
  return (vol) => {
    const up = Math.exp(vol * Math.sqrt(years / steps))
    const chanceUp = 1 / (1 + up)
    for (let step = steps; step >= 0; step--) {
      for (let node = 0, level = forwards[step] * up ** -step; node <= step; node++, level *= up * up) {
        const exercised = side * (level - strikes[step])
        if (step === steps) american[node] = european[node] = Math.max(exercised, 0)
        else {
          european[node] += chanceUp * (european[node + 1] - european[node])
          american[node] = Math.max(
            american[node] + chanceUp * (american[node + 1] - american[node]),
            exercised,
          )
        }
      }
    }
    return american[0] - european[0]
  }
}

/**
 * The early-exercise premium in an American price, at the volatility that gives that price. Undefined for an option
 * that is best exercised at once, whose price says nothing of volatility.
 */
export function earlyExercisePremium(
  option: EuropeanOption,
  price: number,
  curves: OptionCurves,
): number | undefined {
  const premiumAt = premiumOn(option, curves)
  let vol = impliedVol(option, price)
  if (!premiumAt || vol === undefined) return 0
  const intrinsic = (option.right === 'call' ? 1 : -1) * (curves.forward(0) - option.strike)
  if (price <= intrinsic * (1 + SETTLED)) return undefined
  // The European volatility of the whole price is too high. The secant method brings it down.
  let previous: { vol: number; excess: number } | undefined
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const premium = premiumAt(vol)
    const excess = blackScholesPrice(option, vol) + premium - price
    if (Math.abs(excess) <= SETTLED * (price - Math.max(intrinsic, 0))) return premium
    const slope: number = previous
      ? (excess - previous.excess) / (vol - previous.vol)
      : blackScholesVega(option, vol)
    if (!(slope > 0)) break
    previous = { vol, excess }
    vol = Math.min(Math.max(vol - excess / slope, vol / 2), 2 * vol)
  }
  return undefined
}
