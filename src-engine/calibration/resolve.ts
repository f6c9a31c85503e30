import type { Analysis } from '../schema/analysis'
import { calibrate } from './registry'
import { resolveWith, type ResolvedAnalysis } from './resolve-with'

/**
 * Turns a checked analysis, with its data embedded, into the numbers that the pricer needs: spots, rates, and each
 * model's parameters and correlations. Throws an `InputError` if a trade needs what the data cannot give.
 */
export function resolveAnalysis(analysis: Analysis): ResolvedAnalysis {
  return resolveWith(analysis, calibrate)
}
