const MAX_CACHED = 16

/**
 * Memoizes a pure function in an LRU cache keyed by the JSON of its arguments. Editing a trade or a typed parameter
 * resolves the analysis again, and should not repeat a fit whose data has not changed.
 */
export function memoize<Inputs extends unknown[], Result>(
  compute: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  const cache = new Map<string, Result>()
  return (...inputs) => {
    const key = JSON.stringify(inputs)
    const result = cache.has(key) ? (cache.get(key) as Result) : compute(...inputs)
    cache.delete(key)
    cache.set(key, result)
    if (cache.size > MAX_CACHED) cache.delete(cache.keys().next().value!)
    return structuredClone(result)
  }
}
