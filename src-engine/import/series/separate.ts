import { attempt, InputError } from '../../base/errors'
import { fromEpochDay } from '../../dates/date'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import type { ReadContext } from '../read-context'
import { indices, textOf, type Grid } from '../table/grid'
import { collect, type Collected, type Plan } from './collect'
import type { Frame } from './frame'
import type { Label } from './labels'
import { sortTrack, type SortedTrack } from './one-a-day'

export interface Separated extends Collected {
  tracks: SortedTrack[]
  rowCount: number
  repeats: number
}

/** Each try reads the whole file again. */
const MAX_TRIES = 6
/** Up to this share of rows, or this many, repeated dates are data errors and not a second instrument. */
const SLIPS = { share: 0.25, count: 2 }

function readRows(grid: Grid, plan: Plan): Separated {
  const collected = collect(grid, plan)
  const tracks = collected.tracks.map(sortTrack)
  const sum = (part: (track: SortedTrack) => number): number =>
    tracks.reduce((total, track) => total + part(track), 0)
  return {
    ...collected,
    tracks,
    rowCount: sum(({ rows }) => rows.length),
    repeats: sum(({ repeats }) => repeats),
  }
}

/** Candidate symbol columns: those with no blanks that hold text, other dates, or repeating integers. */
function possibleKeys({ kinds, sample }: Frame, labels: Label[], [block]: Plan['blocks']): number[] {
  const texts = (column: number): string[] => sample.map((cells) => textOf(cells[column]))
  const isCode = (column: number): boolean =>
    !labels[column].role &&
    texts(column).every((text) => /^\d+$/.test(text)) &&
    2 * new Set(texts(column)).size <= sample.length &&
    block.instruments.some((instrument) => instrument.column !== column)
  const free = indices(kinds.length).filter(
    (column) => column !== block.date && !block.keys.includes(column) && !texts(column).includes(''),
  )
  const ofKind = (kind: string): number[] => free.filter((column) => kinds[column] === kind)
  return [...ofKind('text'), ...ofKind('date'), ...ofKind('number').filter(isCode)]
}

function withKey(plan: Plan, key: number): Plan {
  const [block] = plan.blocks
  const instruments = block.instruments.filter(({ column }) => column !== key)
  return { ...plan, blocks: [{ ...block, keys: [...block.keys, key], instruments }] }
}

function isIntraday({ order, days, seconds }: SortedTrack): boolean {
  return order.some(
    (at, i) => i > 0 && days[at] === days[order[i - 1]] && seconds[at] !== seconds[order[i - 1]],
  )
}

/** The days on which two rows have the same date and time but different values. */
function conflictsIn(tracks: SortedTrack[]): number[] {
  const found: number[] = []
  for (const { order, days, seconds, values } of tracks.filter(({ repeats }) => repeats > 0)) {
    for (let i = 1; i < order.length; i++) {
      const [at, before] = [order[i], order[i - 1]]
      if (days[at] !== days[before] || seconds[at] !== seconds[before]) continue
      if (values.some((list) => !Object.is(list[at], list[before]))) found.push(days[at])
    }
  }
  return found
}

/** Ticks often share timestamps, so for intraday data a key is accepted only if it removes every duplicate. */
function isBetter(next: Separated, best: Separated): boolean {
  if (2 * next.tracks.length > next.rowCount) return false
  return best.tracks.some(isIntraday) ? next.repeats === 0 : next.repeats < 0.9 * best.repeats
}

function refuseConflicts({ tracks, rowCount }: Separated, offered: string[]): void {
  const conflicts = conflictsIn(tracks.filter((track) => track.repeats > 0 && !isIntraday(track)))
  if (conflicts.length <= Math.max(SLIPS.count, SLIPS.share * rowCount)) return
  const text = `Many dates have several different values, such as ${fromEpochDay(conflicts[0])}, and no time or symbol tells the rows apart.`
  if (offered.length === 0)
    throw new InputError(`${text} Keep one instrument in a file, or add a column of symbols.`)
  throw new AmbiguousInput({ option: 'symbolColumn', text, choices: plainChoices(offered) })
}

/**
 * Parses the rows. Duplicate dates suggest a long-format table whose symbol column has an unknown header, so a column
 * that removes the duplicates is taken as the symbol.
 */
export function separateInstruments(
  grid: Grid,
  first: Plan,
  frame: Frame,
  labels: Label[],
  context: ReadContext,
): Separated {
  let [plan, best] = [first, readRows(grid, first)]
  const keys = plan.blocks.length === 1 ? possibleKeys(frame, labels, plan.blocks) : []
  for (const key of keys.slice(0, MAX_TRIES)) {
    if (conflictsIn(best.tracks).length === 0) break
    const keyed = withKey(plan, key)
    // A column that is unique per row exceeds the limit on series, and is not a key.
    const next = attempt(() => readRows(grid, keyed))
    if (!(next instanceof InputError) && isBetter(next, best)) [plan, best] = [keyed, next]
  }
  const used = plan.blocks[0].keys
  if (used.length > 0) context.layout.symbolColumn = labels[used[0]].header
  const untried = context.options.symbolColumn === undefined ? keys.filter((key) => !used.includes(key)) : []
  refuseConflicts(
    best,
    untried.map((key) => labels[key].header),
  )
  return best
}
