import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'
import type { Analysis } from '../../src-engine/schema/analysis'
import { startsAtLastRoll } from '../../src-engine/schema/studies/explain'
import type { Study } from '../../src-engine/schema/studies/registry'

const known = new WeakMap<object, string>()

function canonical(value: object): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`
  const fields = Object.entries(value).filter(([, field]) => field !== undefined)
  const written = fields.map(([key, field]) => `${JSON.stringify(key)}:${fingerprint(field)}`)
  return `{${written.sort().join()}}`
}

/**
 * A content hash that ignores the order of fields. Hashes of frozen parts are cached, so an edit rehashes only what
 * it changed.
 */
export function fingerprint(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null'
  const hash = known.get(value) ?? bytesToHex(sha256(canonical(value)))
  if (Object.isFrozen(value)) known.set(value, hash)
  return hash
}

/** Covers everything that can move a price. The title, studies, threads and margin of error cannot. */
export function runFingerprint({ market, models, trades, methods, settings }: Analysis): string {
  // Format version 1 wrote an absent dividend yield as 0, and its saved fingerprints must still match.
  const assets = market.assets.map((asset) => ({ ...asset, dividendYield: asset.dividendYield ?? 0 }))
  return fingerprint([
    { ...market, assets },
    models,
    trades,
    methods,
    { ...settings, threads: undefined, marginOfError: undefined },
  ])
}

export function studyFingerprint(analysis: Analysis, study: Study): string {
  const record = startsAtLastRoll(study) ? [analysis.lastRoll] : []
  return fingerprint([runFingerprint(analysis), { ...study, name: undefined }, ...record])
}
