// Which of the market's data each arrival carries on, and on what evidence. A tie is left to the analyst.
import { counted, listed } from '../../../src-engine/base/wording'
import { sharedQuotes } from '../../../src-engine/schema/roll/extend-curve'
import { compareSeries } from '../../../src-engine/schema/roll/overlap'
import { proposeAdding } from '../market/import/chain-plan'
import { hasSeriesName, inheritedOptions, isNamedIn } from './origins'
import type { Arrival } from './read-files'
import type { Target } from './targets'

/** The latest shared rows that a match is judged on. */
const ROWS_COMPARED = 40
/** So many different values must agree where no name does. */
const MIN_UNNAMED_ROWS = 3

export interface Pairing {
  id: string
  arrival: Arrival
  /** Absent: it is skipped. */
  target?: Target
  /** Why it has that target, or none. */
  reason: string
  /** Whether the evidence gave it a target or several, whatever the analyst has chosen since. */
  isMatched?: boolean
  /** Whether it resembles several targets, and so waits for the analyst. */
  isTied?: boolean
  /** Says that its name and its values point different ways. */
  doubt?: string
}

interface Evidence {
  target: Target
  /** The names that agree, in words. */
  names: string[]
  /** Whether a name says whose it is, and not only what file it follows. */
  isOwnName: boolean
  /** The values that agree, in words. */
  values?: string
  /** Whether those are enough to match it by. */
  isProven?: boolean
  /** Whether the shared dates say that it is something else. */
  differs?: boolean
}

function valueEvidence(arrival: Arrival, target: Target): Pick<Evidence, 'values' | 'isProven' | 'differs'> {
  if (arrival.kind === 'history' && target.kind === 'history') {
    const { relation, rows, revised } = compareSeries(
      target.use.data,
      arrival.data,
      target.seriesKind,
      ROWS_COMPARED,
    )
    const equal = relation === 'inverted' ? rows : rows.filter((row) => !revised.includes(row))
    if (relation === 'differs' || equal.length === 0) return { differs: relation === 'differs' }
    const manner = relation === 'agrees' ? '' : relation === 'inverted' ? ' once inverted' : ' once restated'
    const isVaried = new Set(equal.map(({ held }) => held)).size >= MIN_UNNAMED_ROWS
    return {
      values: `values that agree${manner}`,
      isProven: isVaried && relation === 'agrees' && equal.length > revised.length,
    }
  }
  if (arrival.kind !== 'curve' || target.kind !== 'curve') return {}
  const { count, revised } = sharedQuotes(target.use.data, arrival.data)
  if (revised.length > count / 2) return { differs: true }
  return count > 0
    ? {
        values: counted(count - revised.length, 'quote that agrees', 'quotes that agree'),
        isProven: count >= MIN_UNNAMED_ROWS,
      }
    : {}
}

function evidenceFor(arrival: Arrival, target: Target): Evidence[] {
  const { file, inspection, only } = arrival.read
  if (arrival.kind !== target.kind || only?.includes(target.id) === false) return []
  // More quotes of the same day add to a chain, which is an import.
  if (arrival.kind === 'chain' && target.kind === 'chain' && proposeAdding(target.use.data, arrival.data))
    return []
  const symbol = inspection.layout.underlying
  const own =
    arrival.kind === 'history'
      ? hasSeriesName(arrival.data.name, target) && 'the series’ name'
      : symbol !== undefined && isNamedIn(symbol, target) && 'its symbol'
  const byFile =
    arrival.isAlone &&
    (inheritedOptions(target, file.name)
      ? 'the earlier file’s name'
      : isNamedIn(file.name, target) && 'the file’s name')
  const names = own ? [own] : byFile ? [byFile] : []
  return [{ target, names, isOwnName: Boolean(own), ...valueEvidence(arrival, target) }]
}

/** The first of these that any target meets decides. Only under the first may one arrival feed several. */
const GRADES: ((evidence: Evidence) => unknown)[] = [
  ({ names, isProven }) => names.length > 0 && isProven,
  ({ isProven }) => isProven,
  ({ names, values }) => names.length > 0 && values,
  ({ isOwnName, differs }) => isOwnName && !differs,
  ({ names, differs }) => names.length > 0 && !differs,
  ({ isOwnName }) => isOwnName,
]

function pairingsOf(arrival: Arrival, targets: Target[]): Pairing[] {
  const evidence = targets.flatMap((target) => evidenceFor(arrival, target))
  const grade = GRADES.findIndex((test) => evidence.some(test))
  if (grade < 0) return [{ id: arrival.id, arrival, reason: 'Matches nothing' }]
  const best = evidence.filter(GRADES[grade])
  if (grade > 0 && best.length > 1)
    return [
      {
        id: arrival.id,
        arrival,
        reason: `Fits ${listed(best.map(({ target }) => target.label))} alike`,
        isMatched: true,
        isTied: true,
      },
    ]
  const named = evidence.filter(({ isOwnName }) => isOwnName).map(({ target }) => target.label)
  return best.map(({ target, names, values }) => ({
    id: `${arrival.id} ${target.id}`,
    arrival,
    target,
    isMatched: true,
    doubt:
      names.length === 0 && named.length > 0
        ? `Its name suggests ${listed(named)}, but its values are those of ${target.label}.`
        : undefined,
    reason: `By ${listed([...names, ...(values ? [values] : [])])}`,
  }))
}

export const matchArrivals = (arrivals: Arrival[], targets: Target[]): Pairing[] =>
  arrivals.flatMap((arrival) => pairingsOf(arrival, targets))
