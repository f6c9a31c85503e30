const MAX_KEPT = 16

/**
 * Memoizes a pure function in an LRU cache keyed by the JSON of its arguments. Editing a trade or a typed parameter
 * resolves the analysis again, and should not repeat a fit whose data has not changed.
 */
export function memoize<Inputs extends unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  const kept = new Map<string, Result>()
  return (...inputs) => {
    const key = JSON.stringify(inputs)
    const result = kept.has(key) ? (kept.get(key) as Result) : compute(...inputs)
    kept.delete(key)
    kept.set(key, result)
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!)
    return structuredClone(result)
  }
}
