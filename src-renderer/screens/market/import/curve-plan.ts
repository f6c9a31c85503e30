import type { Market, QuotedCurve } from '../../../../src-engine/schema/market'
import {
  curveOptionsSchema,
  type CurveData,
  type EmbeddedCurve,
  type ReaderOptions,
} from '../../../../src-engine/schema/market-data'
import { isCurrencyCode, rateIn } from './guess'

/** What a curve's names and numbers suggest. A basis is absent where nothing does. */
export interface CurveProposal {
  basis?: QuotedCurve['basis']
  unit: QuotedCurve['unit']
  currency?: string
}

/** Rates that all lie below this are more likely decimals than percent. */
const LOWEST_PERCENT = 0.2

const CURRENCY_WORDS: [RegExp, string][] = [
  [/\b(?:ust|us treasury|sofr|fed funds|optionmetrics)\b/i, 'USD'],
  [/\b(?:euro area|ecb|estr|euribor|bund)\b/i, 'EUR'],
  [/\b(?:uk|gilts?|sonia|boe)\b/i, 'GBP'],
  [/\b(?:jgb|tona)\b/i, 'JPY'],
]

/** The first that fits is proposed. The central banks' spot curves and OptionMetrics' zero curve are continuous. */
const BASIS_WORDS: [RegExp, QuotedCurve['basis']][] = [
  [/\bcontinuous/i, 'continuous'],
  [/\b(?:annual(?:ly)? compound|annual zero)/i, 'annual'],
  [/^(?=.*\b(?:euro area|uk nominal)\b).*\bspot\b|\boptionmetrics\b|\bSVENY\d/i, 'continuous'],
  [/^(?!.*\b(?:zero|spot|zc)\b).*\b(?:swaps?|ois|irs)\b/i, 'par-annual'],
  [/^(?!.*\b(?:zero|spot|zc)\b).*\b(?:par|treasury|constant maturity|jgb)\b/i, 'bond-equivalent'],
]

/** `text` is the file's name, its titles and its headers. */
export function proposeCurve({ tenors, values, unit }: CurveData, text: string): CurveProposal {
  const words = text.replaceAll('_', ' ')
  const codes = new Set(
    words
      .toUpperCase()
      .match(/\b[A-Z]{3}\b/g)
      ?.filter((code) => isCurrencyCode(code) && !['ALL', 'TOP', 'TRY'].includes(code)),
  )
  const isTreasury =
    tenors.some(({ label }) => rateIn(label)?.basis === 'bond-equivalent') || /\bDGS\d/.test(words)
  const named =
    codes.size === 1 ? [...codes][0] : CURRENCY_WORDS.find(([pattern]) => pattern.test(words))?.[1]
  const looksPercent = values.some((row) => row.some((value) => Math.abs(value ?? 0) >= LOWEST_PERCENT))
  const basis = BASIS_WORDS.find(([pattern]) => pattern.test(words))?.[1]
  return {
    basis: basis ?? (isTreasury && !/\b(?:zero|spot)\b/i.test(words) ? 'bond-equivalent' : undefined),
    unit: unit ?? (looksPercent ? 'percent' : 'decimal'),
    currency: named ?? (isTreasury ? 'USD' : undefined),
  }
}

/** Gives a curve to a currency of a draft of the market, adding it if need be, or without one to the domestic rate. */
export function addCurve(
  market: Market,
  { rateOf, basis, unit }: Pick<QuotedCurve, 'basis' | 'unit'> & { rateOf?: string },
  data: EmbeddedCurve,
  options: ReaderOptions,
): void {
  const rate = { curve: { ...curveOptionsSchema.strip().parse(options), data }, basis, unit }
  const owner = rateOf === undefined ? market : market.currencies.find(({ name }) => name === rateOf)
  if (owner) owner.rate = rate
  else if (rateOf) market.currencies.push({ name: rateOf, rate })
}
