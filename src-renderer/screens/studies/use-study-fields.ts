import type { FieldPath } from '../../../src-engine/base/errors'
import { factorsOf } from '../../../src-engine/schema/products/factors'
import type { Trade } from '../../../src-engine/schema/products/registry'
import type { Study } from '../../../src-engine/schema/studies/registry'
import { useAnalysisStore } from '../../stores/analysis'
import type { FieldProblem } from '../../stores/problems'

export interface StudyFields<S extends Study> {
  /** The path of one of the study's fields. */
  at(...field: FieldPath): FieldPath
  namesOf(list: 'trades' | 'models' | 'methods'): string[]
  /** The analysis's methods, after the choice of naming none. */
  methodsOrAuto(): { value: string | undefined; label: string }[]
  /** The factors that any of the trades depends on. */
  factorsIn(trades: Trade[]): string[]
  /** Sets several fields as one undo step. */
  change(fields: Partial<S>): FieldProblem[]
}

/** What the forms of all kinds of study share. */
export function useStudyFields<S extends Study>(props: { study: S; index: number }): StudyFields<S> {
  const store = useAnalysisStore()
  const namesOf: StudyFields<S>['namesOf'] = (list) => store.analysis[list].map(({ name }) => name)
  return {
    at: (...field) => ['studies', props.index, ...field],
    namesOf,
    methodsOrAuto: () => [
      { value: undefined, label: 'Best for each trade' },
      ...namesOf('methods').map((name) => ({ value: name, label: name })),
    ],
    factorsIn(trades) {
      const factors = [...store.analysis.market.assets, ...store.analysis.market.currencies]
      const used = new Set(trades.flatMap((trade) => factorsOf(trade, { factors })))
      return factors.filter((factor) => used.has(factor)).map(({ name }) => name)
    },
    change: (fields) =>
      store.edit('Change study', (draft) => Object.assign(draft.studies[props.index], fields)),
  }
}
