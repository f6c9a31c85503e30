const MAX_KEPT = 16

/**
 * A pure function that keeps its latest results, by the content of its arguments. Editing a trade or a typed
 * parameter resolves the analysis again, and should not wait for a fit whose data has not changed.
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
