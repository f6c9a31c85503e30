import type { QuotedCurve, QuotedRate } from '../../../src-engine/schema/market'

export const RATE_BASES: { value: QuotedRate['basis']; label: string }[] = [
  { value: 'discount', label: 'Bank discount (T-bills)' },
  { value: 'bond-equivalent', label: 'Bond-equivalent (Treasury yields)' },
  { value: 'simple-360', label: 'Simple, Actual/360 (SOFR, Euribor)' },
  { value: 'simple-365', label: 'Simple, Actual/365 (SONIA)' },
  { value: 'annual', label: 'Annually compounded' },
  { value: 'continuous', label: 'Continuously compounded' },
]

/** For a curve, the first two are par yields, and the rest zero rates. */
export const CURVE_BASES: { value: QuotedCurve['basis']; label: string }[] = [
  { value: 'bond-equivalent', label: 'Par, half-yearly coupons (Treasuries)' },
  { value: 'par-annual', label: 'Par, yearly coupons (swaps)' },
  { value: 'continuous', label: 'Zero, continuously compounded' },
  { value: 'annual', label: 'Zero, annually compounded' },
  { value: 'simple-360', label: 'Zero, simple Actual/360' },
  { value: 'simple-365', label: 'Zero, simple Actual/365' },
  { value: 'discount', label: 'Bank discount (T-bills)' },
]

export const RATE_UNITS: { value: QuotedRate['unit']; label: string }[] = [
  { value: 'percent', label: 'Percent (5.2)' },
  { value: 'decimal', label: 'Decimals (0.052)' },
]

export function needsTerm(basis: QuotedRate['basis']): boolean {
  return basis === 'discount' || basis.startsWith('simple')
}
