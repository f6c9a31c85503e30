import type { Analysis } from '../../src-engine/schema/analysis'
import { useAnalysisStore } from '../stores/analysis'
import { useNoticesStore } from '../stores/notices'
import type { FieldProblem } from '../stores/problems'
import { removeEntry, renameEntry } from '../stores/references'

export interface Entries {
  rename(index: number, name: string): FieldProblem[]
  remove(index: number): void
}

/** Renaming and removing trades, models or methods, with the studies kept in step. */
export function useEntries(kind: 'trade' | 'model' | 'method'): Entries {
  const store = useAnalysisStore()
  const notices = useNoticesStore()
  const entries = (): Analysis[`${typeof kind}s`] => store.analysis[`${kind}s`]

  function rename(index: number, name: string): FieldProblem[] {
    if (entries().some((other, place) => place !== index && other.name === name)) {
      return [{ path: [`${kind}s`, index, 'name'], message: `Another ${kind} is called “${name}”.` }]
    }
    return store.edit(`Rename ${kind}`, (draft) => renameEntry(draft, kind, index, name))
  }

  function remove(index: number): void {
    const { name } = entries()[index]
    let studies: string[] = []
    store.edit(`Delete ${kind}`, (draft) => (studies = removeEntry(draft, kind, index)))
    if (studies.length === 0) return
    notices.show(
      'warning',
      `Deleted “${name}” and its studies: ${studies.join(', ')}. Undo brings them back.`,
    )
  }

  return { rename, remove }
}
