// One observation of an autocallable note on every path. `alive` holds 1 or 0, so that no path takes a branch.
import { accumulate, add, bytes, get, mul, PAIR, put, splat, sub } from './lanes'

/**
 * `coupons` is the number that the next one pays, and grows by `memory`, 1 or 0, when one is missed. `coupon` and
 * `notional` are the values of those payments. `called` is left at 1 on the paths that end here.
 */
export function noteObservation(
  value: usize,
  alive: usize,
  coupons: usize,
  called: usize,
  level: usize,
  couponLevel: f64,
  callLevel: f64,
  coupon: f64,
  notional: f64,
  memory: f64,
  width: i32,
): void {
  const one = splat(1)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const lives = get(alive + i)
    const owed = get(coupons + i)
    const hasCoupon = f64x2.ge(get(level + i), splat(couponLevel))
    const ends = v128.and(f64x2.ge(get(level + i), splat(callLevel)), lives)
    accumulate(
      value + i,
      add(mul(v128.and(hasCoupon, mul(owed, lives)), splat(coupon)), mul(ends, splat(notional))),
    )
    put(coupons + i, v128.bitselect(one, add(owed, splat(memory)), hasCoupon))
    put(alive + i, sub(lives, ends))
    put(called + i, ends)
  }
}
