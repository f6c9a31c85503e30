import type { Analysis } from '../../src-engine/schema/analysis'
import type { Study } from '../../src-engine/schema/studies/registry'
import { formerName } from './names'

type Kind = 'trade' | 'model' | 'method'

/** A study names an entry in a field called after its kind, or several in the plural. Candidates are trades. */
type References = Partial<Record<Kind, string> & Record<`${Kind}s` | 'candidates', string[]>>

const listsOf = (study: References, kind: Kind): string[][] =>
  [study[`${kind}s`], kind === 'trade' ? study.candidates : undefined].filter((list) => list !== undefined)

/** An entry of the last roll that has gone since may hold the new name, and then makes way. */
function renameRecorded(entries: { name: string }[], from: string, to: string): void {
  const [entry, other] = [from, to].map((wanted) => entries.find(({ name }) => name === wanted))
  if (other && other !== entry) other.name = formerName(to, entries)
  if (entry) entry.name = to
}

/** Renames an entry of a draft, and wherever a study or the record of the last roll names it. */
export function renameEntry(draft: Analysis, kind: Kind, index: number, name: string): void {
  const entry = draft[`${kind}s`][index]
  for (const study of draft.studies as References[]) {
    if (study[kind] === entry.name) study[kind] = name
    for (const names of listsOf(study, kind))
      if (names.includes(entry.name)) names.splice(names.indexOf(entry.name), 1, name)
  }
  if (draft.lastRoll && kind !== 'method') renameRecorded(draft.lastRoll[`${kind}s`], entry.name, name)
  entry.name = name
}

/** Removes an entry of a draft, with the studies that had no other subject. Returns their names. */
export function removeEntry(draft: Analysis, kind: Kind, index: number): string[] {
  const [{ name }] = draft[`${kind}s`].splice(index, 1)
  const orphans: Study[] = []
  for (const study of draft.studies as (Study & References)[]) {
    for (const names of listsOf(study, kind)) if (names.includes(name)) names.splice(names.indexOf(name), 1)
    if (study[kind] === name || study[`${kind}s`]?.length === 0) orphans.push(study)
  }
  if (orphans.length > 0) draft.studies = draft.studies.filter((study) => !orphans.includes(study))
  return orphans.map((study) => study.name)
}
