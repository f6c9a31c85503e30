import { InputError } from '../base/errors'
import type { StudyContext } from './context'
import { mapWithProgress } from './progress'

/** Draws `total` paths in batches, each on its own seed, so that Cancel gets through and memory stays small. */
export function inBatches<R>(
  context: StudyContext,
  { total, batch }: { total: number; batch: number },
  draw: (size: { count: number; seed: number }) => R,
): Promise<R[]> {
  const sizes = Array.from({ length: Math.ceil(total / batch) }, (_, i) => ({
    count: Math.min(batch, total - i * batch),
    seed: context.analysis.settings.seed + i,
  }))
  return mapWithProgress(context, sizes, () => ({ label: 'Simulating paths' }), draw)
}

/** Simulated values in ascending order. An overflow is an error, since a chart would hide it. */
export function sortedValues(values: number[]): Float64Array {
  if (!values.every(Number.isFinite)) {
    throw new InputError("Some simulated paths overflowed. Check the model's parameters.")
  }
  return Float64Array.from(values).sort()
}

/** The value below which `share` of the sorted values lie, interpolated between neighbours. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1)
  const below = sorted[Math.floor(place)]
  return below + (place % 1) * (sorted[Math.ceil(place)] - below)
}
