import type { Correlation } from './models/correlation-field'
import { asNumber } from './models/parameter-values'
import type { ModelParameters } from './results/run-result'

export type PairLookUp = (a: string, b: string) => number | undefined

/** Finds a pair's correlation in the first of the matrices that has both factors. */
export function pairsOf(...sources: (Correlation | undefined)[]): PairLookUp {
  const indexed = sources.flatMap((source) =>
    source ? [{ matrix: source.matrix, place: new Map(source.names.map((name, i) => [name, i])) }] : [],
  )
  return (a, b) => {
    const source = indexed.find(({ place }) => place.has(a) && place.has(b))
    return source?.matrix[source.place.get(a)!][source.place.get(b)!]
  }
}

/**
 * A matrix of the known pairs, in the order of `names`. It can have no holes, so a factor is kept only if its
 * correlation with each one kept before it is known. The `preferred` ones are tried first.
 */
export function completeMatrix(names: string[], known: PairLookUp, preferred: string[]): Correlation {
  const kept: string[] = []
  for (const name of new Set([...preferred, ...names])) {
    if (kept.every((other) => known(name, other) !== undefined)) kept.push(name)
  }
  const ordered = names.filter((name) => kept.includes(name))
  return { names: ordered, matrix: ordered.map((a) => ordered.map((b) => (a === b ? 1 : known(a, b)!))) }
}

/**
 * Each factor's spot-volatility correlation as far as it limits the model's matrix, in that matrix's order. Coupled
 * through prices it limits nothing, and counts as zero.
 */
export function spotVolCorrelations({ correlation, factors, coupling }: ModelParameters): number[] {
  if (coupling === 'through-prices') return correlation?.names.map(() => 0) ?? []
  return correlation?.names.map((name) => asNumber(factors[name]?.spotVolCorrelation) ?? 0) ?? []
}
