import type { Correlation } from '../analysis/models'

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
 * The typed correlations laid over the fitted ones. A matrix has no holes, so where the two cover different
 * factors it keeps those whose every pair is known, beginning with the `essential` ones.
 */
export function mergeCorrelation(
  typed: Correlation | undefined,
  fitted: Correlation | undefined,
  essential: Set<string>,
): Correlation | undefined {
  if (!typed || !fitted) return typed ?? fitted
  const known = pairsOf(typed, fitted)
  const every = [...new Set([...fitted.names, ...typed.names])]
  const kept = new Set<string>()
  for (const name of [...every.filter((name) => essential.has(name)), ...typed.names, ...fitted.names]) {
    if ([...kept].every((other) => known(name, other) !== undefined)) kept.add(name)
  }
  const names = every.filter((name) => kept.has(name))
  return { names, matrix: names.map((a) => names.map((b) => known(a, b)!)) }
}
