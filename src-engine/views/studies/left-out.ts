import { groupBy } from '../../base/collections'
import { capitalised, counted, itemised, listed } from '../../base/wording'
import type { Table } from '../../schema/results/section'
import type { HistoryUsed } from '../../schema/studies/market-moves'
import { tableOf } from '../tables'

/** A line names so many things, and a kind takes so many lines. A study's `figures` name them all. */
const [MAX_NAMES, MAX_LINES] = [30, 8]

interface Line {
  what: string
  which: string
  why: string
}

/** A line for each cause, and one for all the rarer causes if there are many. */
function linesByCause(noun: string, items: { name: string; cause: string }[]): Line[] {
  const groups = groupBy(items, ({ cause }) => [cause]).sort((a, b) => b.length - a.length)
  const line = (group: typeof items, why: string): Line => ({
    what: counted(group.length, noun),
    which: itemised(
      group.map(({ name }) => name),
      MAX_NAMES,
    ),
    why,
  })
  const shown = groups.length > MAX_LINES ? groups.slice(0, MAX_LINES - 1) : groups
  const rest = groups.slice(shown.length).flat()
  return [
    ...shown.map((group) => line(group, group[0].cause)),
    ...(rest.length > 0 ? [line(rest, 'Other causes')] : []),
  ]
}

/** The trades, risks and dates that a figure from history does not cover. No table if it covers all. */
export function leftOutTables(history: HistoryUsed, missing: { trade: string; reason: string }[]): Table[] {
  const lines = [
    ...linesByCause(
      'trade',
      missing.map(({ trade, reason }) => ({ name: trade, cause: reason })),
    ),
    ...linesByCause(
      'risk',
      history.risksLeftOut.map((name) => ({ name, cause: 'No history, so held still' })),
    ).map((line) => ({ ...line, which: capitalised(line.which) })),
    ...linesByCause(
      'date',
      history.datesLeftOut.map(({ date, lackedBy }) => ({
        name: date,
        cause: `Lacked by ${listed(lackedBy)}`,
      })),
    ),
  ]
  if (lines.length === 0) return []
  const table = tableOf('Left out of these figures', lines, [
    ['What', 'text', ({ what }) => what],
    ['Which', 'text', ({ which }) => which],
    ['Why', 'text', ({ why }) => why],
  ])
  return [{ ...table, leads: true }]
}
