// The ways to give an interest rate.
import { counted } from '../../../src-engine/base/wording'
import { isQuotedCurve, isQuotedRate, type Rate } from '../../../src-engine/schema/market'

export const RATE_KINDS = {
  flat: 'Flat',
  zero: 'Zero curve',
  history: 'Rate history',
  file: 'Curve file',
}
export type RateKind = keyof typeof RATE_KINDS

export function rateKindOf(rate: Rate): RateKind {
  if (typeof rate === 'number') return 'flat'
  if (isQuotedRate(rate)) return 'history'
  return isQuotedCurve(rate) ? 'file' : 'zero'
}

export const isCurve = (rate: Rate): boolean => ['zero', 'file'].includes(rateKindOf(rate))

/** What goes when a rate that is more than one number is replaced, as a sentence would name it. */
export function rateContents(rate: Rate): string[] {
  if (typeof rate === 'number') return []
  if (isQuotedRate(rate)) return ['the history of the rate']
  return [
    isQuotedCurve(rate)
      ? 'the curve from the file'
      : `the zero curve of ${counted(rate.zero.length, 'pillar')}`,
  ]
}
