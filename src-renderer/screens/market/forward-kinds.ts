// The ways to give an asset's forward curve, and changing from one to another.
import { counted, percent } from '../../../src-engine/base/wording'
import type { Asset } from '../../../src-engine/schema/market'
import type { ForwardPillar } from '../../../src-engine/schema/pillars'

export const FORWARD_KINDS = {
  yield: 'Dividend yield',
  history: 'Historical yield',
  dividends: 'Dividend list',
  forwards: 'Typed forwards',
  flat: 'Flat (a future)',
  chain: 'Option chain',
}
export type ForwardKind = keyof typeof FORWARD_KINDS

export function forwardKindOf({ forwards, dividends, dividendYield }: Asset): ForwardKind {
  if (forwards) return Array.isArray(forwards) ? 'forwards' : forwards
  if (dividendYield === 'history' && !dividends?.length) return 'history'
  return dividends ? 'dividends' : 'yield'
}

/** The numbers typed for an asset's forward curve, each as a sentence would name it. */
export function typedForwardTerms({ forwards, dividends, dividendYield }: Asset): string[] {
  return [
    typeof dividendYield === 'number' && dividendYield !== 0 && `the yield of ${percent(dividendYield)}`,
    !!dividends?.length && counted(dividends.length, 'dividend'),
    Array.isArray(forwards) && counted(forwards.length, 'typed forward'),
  ].filter((text) => text !== false)
}

/**
 * Changes a draft, and returns what that drops. Nothing carries over, since a yield left beside a list of dividends
 * would count them twice. Typed forwards start as `forwards`.
 */
export function changeForwardKind(asset: Asset, kind: ForwardKind, forwards: ForwardPillar[] = []): string[] {
  const dropped = typedForwardTerms(asset)
  asset.dividendYield = kind === 'history' ? kind : undefined
  asset.dividends = kind === 'dividends' ? [] : undefined
  if (kind === 'forwards') asset.forwards = forwards
  else asset.forwards = kind === 'flat' || kind === 'chain' ? kind : undefined
  return dropped
}
