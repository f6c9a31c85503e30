// An autocallable note or a reverse convertible, in words.
import { capitalised } from '../../base/wording'
import type { Autocallable } from './autocallable-schema'
import { describeInitial } from './performance'
import type { AnyMarket } from './product'
import { allOf, shareText, timesText, watchedText, whenText } from './words'

/** Completes "It is observed on ...". */
export function performanceText({ assets, performance }: Autocallable): string {
  if (assets.length === 1) return 'the performance'
  return `the ${performance.replace('-of', '')} performance`
}

function describeCoupon(note: Autocallable): string[] {
  const { coupon, couponBarrier, memory } = note
  if (coupon === 0) return ['It pays no coupon.']
  const pays = `On each, it pays a coupon of ${shareText(coupon)}`
  if (couponBarrier === 0) return [`${pays}.`]
  const missed = memory
    ? 'A missed coupon is paid with the next one that is earned.'
    : 'A missed coupon is lost.'
  return [`${pays} if ${performanceText(note)} is at or above ${shareText(couponBarrier)}.`, missed]
}

function describeCall(note: Autocallable): string {
  const { autocall } = note
  if (autocall === undefined) return 'It is never called.'
  const rule = `It repays 100% and ends on the first at which ${performanceText(note)} is at or above`
  if (typeof autocall === 'number') return `${rule} ${shareText(autocall)}.`
  const levels = autocall.map((level) => (level === null ? 'no call' : shareText(level)))
  return `${rule} that date's level: ${levels.join(', ')}.`
}

function describeRedemption(note: Autocallable, market: AnyMarket): string[] {
  const { knockIn, strike, autocall, maturity } = note
  const when = autocall === undefined ? whenText(maturity) : `if it is not called, ${whenText(maturity)}`
  const repays = `${capitalised(when)} it repays 100%`
  if (!knockIn) return [`${repays}.`]
  const subject = performanceText(note)
  const watched = watchedText(knockIn.observations ?? 1, market)
  return [
    `${repays}, unless ${subject} is below ${shareText(knockIn.level)} ${watched}.`,
    `Then it repays ${subject} at maturity${strike === 1 ? '' : ` divided by ${shareText(strike)}`}, up to 100%.`,
    ...(knockIn.touched ? ['That knock-in is stated to have happened.'] : []),
  ]
}

export function describeNote(note: Autocallable, market: AnyMarket): string[] {
  const { assets, observations, payments } = note
  return [
    `A note on ${allOf(assets)}, with ${timesText(observations, 'observation', market)}.`,
    ...describeCoupon(note),
    describeCall(note),
    ...describeRedemption(note, market),
    ...(payments
      ? [
          `What the observations make due is paid in turn, with ${timesText(payments, 'payment date', market)}.`,
        ]
      : []),
    ...describeInitial(note),
  ]
}
