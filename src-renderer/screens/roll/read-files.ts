// Reads the files of a drop as their forerunners were read, and lists what each holds.
import { groupBy } from '../../../src-engine/base/collections'
import type { Inspection } from '../../../src-engine/protocol/market-review'
import type { ChosenFile, EngineInput } from '../../../src-engine/protocol/requests'
import type {
  EmbeddedChain,
  EmbeddedCurve,
  EmbeddedSeries,
  EmbeddedSurface,
  ReaderOptions,
} from '../../../src-engine/schema/market-data'
import { hasSeriesName, inheritedOptions } from './origins'
import type { Target } from './targets'

/** A file as read with one set of overrides. `only` has the ids of the targets that it was read for, if others need other overrides. */
export interface ReadFile {
  file: ChosenFile
  options: ReaderOptions
  inspection: Inspection
  only?: string[]
}

/** One series, curve, chain or surface of a file. */
export type Arrival = { id: string; read: ReadFile; isAlone: boolean } & (
  | { kind: 'history'; data: EmbeddedSeries }
  | { kind: 'curve'; data: EmbeddedCurve }
  | { kind: 'chain'; data: EmbeddedChain }
  | { kind: 'surface'; data: EmbeddedSurface }
)

/** Resolves to undefined if the reading fails or is cancelled. */
export type Inspect = (input: EngineInput<'inspectFile'>) => Promise<Inspection | undefined>

/** A large file's preview comes without its data, so the series that have a known name are fetched. */
export async function readWith(
  file: ChosenFile,
  options: ReaderOptions,
  targets: Target[],
  inspect: Inspect,
): Promise<ReadFile | undefined> {
  let inspection = await inspect({ handle: file.handle, options })
  if (inspection?.status === 'read' && inspection.contents.data.length === 0) {
    const names = inspection.contents.series.map(({ name }) => name)
    const take = names.filter((name) => targets.some((target) => hasSeriesName(name, target)))
    if (take.length > 0) inspection = await inspect({ handle: file.handle, options, take })
  }
  return inspection && { file, options, inspection }
}

/** One reading for each set of overrides that the file's forerunners had. Empty if it fails or is cancelled. */
export async function readFile(file: ChosenFile, targets: Target[], inspect: Inspect): Promise<ReadFile[]> {
  const heirs = targets.flatMap((target) => {
    const options = inheritedOptions(target, file.name)
    return options ? [{ id: target.id, options }] : []
  })
  const groups = groupBy(heirs, ({ options }) => [JSON.stringify(options)])
  const reads: ReadFile[] = []
  for (const group of groups) {
    const read = await readWith(file, group[0].options, targets, inspect)
    if (!read) return []
    if (read.inspection.status !== 'refused')
      reads.push({ ...read, only: groups.length > 1 ? group.map(({ id }) => id) : undefined })
  }
  if (reads.length > 0) return reads
  const plain = await readWith(file, {}, targets, inspect)
  return plain ? [plain] : []
}

export function arrivalsOf(read: ReadFile): Arrival[] {
  if (read.inspection.status !== 'read') return []
  const { kind, source, data: all, series, chain, curve, surface } = read.inspection.contents
  const place = (part: string, isAlone = true): Pick<Arrival, 'id' | 'read' | 'isAlone'> => ({
    id: JSON.stringify([read.file.handle, source.sha256, read.options, part]),
    read,
    isAlone,
  })
  if (chain) return [{ ...place(kind), kind: 'chain', data: chain }]
  if (surface) return [{ ...place(kind), kind: 'surface', data: surface }]
  if (kind !== 'history' && !curve?.dates)
    return curve ? [{ ...place(kind), kind: 'curve', data: curve }] : []
  const histories = all.map((data): Arrival => ({
    ...place(`series ${data.name}`, !curve && series.length === 1),
    kind: 'history',
    data,
  }))
  // One tenor of a history of curves may be a flat rate's history.
  return curve ? [{ ...place(kind), kind: 'curve', data: curve }, ...histories] : histories
}
