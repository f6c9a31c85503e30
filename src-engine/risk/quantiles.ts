// Value at risk and expected shortfall of equally likely losses.

/** m = n (1 - confidence), cleared of rounding: 500 scenarios at 99% give 5, and not 5.000000000000004. */
export const tailSize = (count: number, confidence: number): number =>
  Number((count * (1 - confidence)).toPrecision(10))

/** The k-th largest of losses that are sorted in ascending order. */
const largest = (sorted: Float64Array, k: number): number => sorted[sorted.length - k]

/** Every so many losses are sampled for a floor, so that only those above it need sorting. */
const STRIDE = 16

/** The k-th largest loss.  */
function kthLargest(losses: Float64Array, k: number): number {
  const sample = losses.filter((_, scenario) => scenario % STRIDE === 0).sort()
  const floor = largest(sample, Math.ceil((2 * k) / STRIDE) + 2) ?? -Infinity
  const above = losses.filter((loss) => loss >= floor)
  return largest((above.length >= k ? above : losses.slice()).sort(), k)
}

/** The ceil(m)-th largest loss. */
export function valueAtRisk(losses: Float64Array, confidence: number): number {
  return kthLargest(losses, Math.ceil(tailSize(losses.length, confidence)))
}

/** The scenarios of the `count` largest losses, the worst first, and the earlier first among equals. */
export function worstScenarios(losses: Float64Array, count: number): number[] {
  const threshold = kthLargest(losses, Math.min(count, losses.length))
  const found: number[] = []
  losses.forEach((loss, scenario) => loss >= threshold && found.push(scenario))
  return found.sort((a, b) => losses[b] - losses[a] || a - b).slice(0, count)
}

/** The m largest losses, with weights that sum to one. The last counts by its fraction. */
export function shortfallWeights(
  losses: Float64Array,
  confidence: number,
): { scenario: number; weight: number }[] {
  const size = tailSize(losses.length, confidence)
  return worstScenarios(losses, Math.ceil(size)).map((scenario, rank) => ({
    scenario,
    weight: Math.min(1, size - rank) / size,
  }))
}

export function expectedShortfall(losses: Float64Array, confidence: number): number {
  return shortfallWeights(losses, confidence).reduce(
    (total, { scenario, weight }) => total + weight * losses[scenario],
    0,
  )
}

/** A distribution-free 95% interval for the true quantile. The number of losses beyond it is binomial. */
export function quantileRange(
  losses: Float64Array,
  confidence: number,
): { low: number; high: number | null } {
  const [sorted, count, odds] = [losses.slice().sort(), losses.length, (1 - confidence) / confidence]
  let [logChance, below, highest] = [count * Math.log(confidence), 0, 0]
  for (let k = 1; k <= count; k++) {
    // `below` is now the chance of fewer than k losses beyond the quantile.
    below += Math.exp(logChance)
    if (below <= 0.025) highest = k
    if (below >= 0.975)
      return { low: largest(sorted, k), high: highest > 0 ? largest(sorted, highest) : null }
    logChance += Math.log((odds * (count - k + 1)) / k)
  }
  return { low: sorted[0], high: highest > 0 ? largest(sorted, highest) : null }
}
