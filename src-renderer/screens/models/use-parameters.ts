import { computed, type ComputedRef } from 'vue'
import type { FieldPath } from '../../../src-engine/base/errors'
import type { Model } from '../../../src-engine/schema/models/registry'
import { useAnalysisStore } from '../../stores/analysis'
import { assignAt, valueAt } from '../../stores/immutable'
import type { FieldProblem } from '../../stores/problems'

export interface ParameterEditing {
  model: ComputedRef<Model>
  pathOf(factor: string, key: string): FieldPath
  typed(factor: string, key: string): unknown
  /** Emptying a factor's last parameter removes the factor, which is then no longer partly typed. */
  set(factor: string, term: { key: string; label: string }, value: unknown): FieldProblem[]
}

/** Reads and sets what is typed for a model's factors. */
export function useParameters(index: number): ParameterEditing {
  const store = useAnalysisStore()
  const pathOf = (factor: string, key: string): FieldPath => ['models', index, 'factors', factor, key]
  return {
    model: computed(() => store.analysis.models[index]),
    pathOf,
    typed: (factor, key) => valueAt(store.analysis, pathOf(factor, key)),
    set: (factor, { key, label }, value) =>
      store.edit(`Change ${label}`, (draft) => {
        const path = pathOf(factor, key)
        assignAt(draft, path, value)
        const factorPath = path.slice(0, -1)
        if (Object.keys(valueAt(draft, factorPath) ?? {}).length === 0) assignAt(draft, factorPath, undefined)
      }),
  }
}
