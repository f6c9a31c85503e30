import { formatNumber } from '../../../src-engine/base/format'
import { percent } from '../../../src-engine/base/wording'
import type { ModelReview } from '../../../src-engine/protocol/model-review'
import { describeFeller, type FactorProperties } from '../../../src-engine/schema/results/fit'

/** With a tone where it passes or fails a condition. */
export interface Fact {
  text: string
  tone?: 'success' | 'warning'
}

/** A model that prices this share of its quotes between bid and ask can be said to reprice them. */
const GOOD_SHARE = 0.9

export const shareTone = (share: number): Fact['tone'] => (share >= GOOD_SHARE ? 'success' : 'warning')

function implications({ startingVol, longRunVol, persistence, feller }: FactorProperties): Fact[] {
  if (!persistence && !feller) return []
  const longRun = longRunVol === undefined ? 'no long-run level' : `${percent(longRunVol)} in the long run`
  const facts: Fact[] = [{ text: `Volatility ${percent(startingVol)} now, ${longRun}` }]
  if (persistence) {
    const { physical, pricing } = persistence
    facts.push({ text: `Persistence ${formatNumber(physical, 4)}` })
    if (pricing >= 1)
      facts.push({ text: `Explosive when pricing: ${formatNumber(pricing, 5)}`, tone: 'warning' })
  }
  if (feller) {
    const tone = feller.drift >= feller.diffusion ? 'success' : 'warning'
    facts.push({ text: `Feller's condition ${describeFeller(feller)}`, tone })
  }
  return facts
}

/** What a factor's parameters imply, and how well they reprice its quotes. A fit that is typed over says nothing of that. */
export function factsOf(factor: string, review: ModelReview | undefined, isOverridden: boolean): Fact[] {
  const properties = review?.properties[factor]
  const share = isOverridden ? undefined : review?.used.fit?.chains?.[factor]?.insideShare
  return [
    ...(share === undefined
      ? []
      : [{ text: `${percent(share)} of quotes priced between bid and ask`, tone: shareTone(share) }]),
    ...(properties ? implications(properties) : []),
  ]
}
