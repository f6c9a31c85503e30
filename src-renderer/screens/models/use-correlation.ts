import { computed, shallowRef, type ComputedRef } from 'vue'
import { completeMatrix, pairsOf, type PairLookUp } from '../../../src-engine/schema/correlation'
import type { Correlation } from '../../../src-engine/schema/models/correlation-field'
import { useAnalysisStore } from '../../stores/analysis'

export interface PairValue {
  a: string
  b: string
  value: number
}

export interface CorrelationEditing {
  typed: ComputedRef<Correlation | undefined>
  /** What the grid shows: the typed value, or else the fitted one, or else one that waits for its row. */
  lookUp: ComputedRef<PairLookUp>
  emptyPairs: ComputedRef<{ a: string; b: string }[]>
  /** Whether some values are typed that the model cannot hold yet. */
  waiting: ComputedRef<boolean>
  enter(values: PairValue[]): void
  replace(correlation: Correlation | undefined, label: string): void
}

const keyOf = (a: string, b: string): string => JSON.stringify([a, b].sort())

/**
 * Edits a model's correlations. The analysis holds only a matrix without holes, and an empty pair is never taken
 * as zero, so values wait here until their factor's row is full. The first edit types in the whole matrix.
 */
export function useCorrelation(
  index: number,
  factors: () => string[],
  fitted: () => Correlation | undefined,
): CorrelationEditing {
  const store = useAnalysisStore()
  const loose = shallowRef(new Map<string, PairValue>())
  const typed = computed(() => store.analysis.models[index].correlation)
  const settled = computed(() => pairsOf(typed.value, fitted()))
  const lookUp = computed((): PairLookUp => {
    const [inModel, entered] = [settled.value, loose.value]
    return (a, b) => inModel(a, b) ?? entered.get(keyOf(a, b))?.value
  })

  function replace(correlation: Correlation | undefined, label: string): void {
    loose.value = new Map()
    store.set(['models', index, 'correlation'], correlation, label)
  }

  function enter(values: PairValue[]): void {
    if (values.length === 0) return
    const entered = new Map(values.map((pair) => [keyOf(pair.a, pair.b), pair]))
    const before = lookUp.value
    const known: PairLookUp = (a, b) => entered.get(keyOf(a, b))?.value ?? before(a, b)
    const held = (typed.value ?? fitted())?.names ?? []
    const correlation = completeMatrix(factors(), known, [
      ...(held.length > 1 ? held : []),
      values[0].a,
      values[0].b,
    ])
    const inModel = pairsOf(correlation)
    const left = [...loose.value, ...entered].filter(([, { a, b }]) => inModel(a, b) === undefined)
    replace(correlation, 'Change correlation')
    loose.value = new Map(left)
  }

  const emptyPairs = computed(() =>
    factors()
      .flatMap((a, i, names) => names.slice(0, i).map((b) => ({ a, b })))
      .filter(({ a, b }) => lookUp.value(a, b) === undefined),
  )
  const waiting = computed(() =>
    [...loose.value.values()].some(({ a, b }) => settled.value(a, b) === undefined),
  )
  return { typed, lookUp, emptyPairs, waiting, enter, replace }
}
