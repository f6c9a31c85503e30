import { groupBy } from '../../base/collections'
import { capitalised, counted, itemised, listed } from '../../base/wording'
import type { Section, Table } from '../../schema/results/section'
import type { HistoryUsed } from '../../schema/studies/market-moves'
import { tableOf } from '../tables'

/** A line names so many things, and a kind takes so many lines. A study's `figures` name them all. */
const [MAX_NAMES, MAX_LINES] = [30, 8]

const TITLE = 'Left out of these figures'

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

/** Risks of one kind share their first words: "the dividends of A and B". */
function riskWords(risks: string[]): string {
  const kindOf = (risk: string): string => /^the \w+ of /.exec(risk)?.[0] ?? ''
  const kinds = groupBy(risks, (risk) => [kindOf(risk)]).map((group) => {
    const kind = kindOf(group[0])
    const names = group.map((risk) => risk.slice(kind.length))
    return kind + listed(names, MAX_NAMES)
  })
  return capitalised(kinds.join('; '))
}

function riskLines(risks: string[]): Line[] {
  const line = {
    what: counted(risks.length, 'risk'),
    which: riskWords(risks),
    why: 'No history, so held still',
  }
  return risks.length > 0 ? [line] : []
}

/** The trades, risks and dates that a figure from history does not cover. No table if it covers all. */
export function leftOutTables(history: HistoryUsed, missing: { trade: string; reason: string }[]): Table[] {
  const lines = [
    ...linesByCause(
      'trade',
      missing.map(({ trade, reason }) => ({ name: trade, cause: reason })),
    ),
    ...riskLines(history.risksLeftOut),
    ...linesByCause(
      'date',
      history.datesLeftOut.map(({ date, lackedBy }) => ({
        name: date,
        cause: `Lacked by ${listed(lackedBy)}`,
      })),
    ),
  ]
  if (lines.length === 0) return []
  const table = tableOf(TITLE, lines, [
    ['What', 'text', ({ what }) => what],
    ['Which', 'text', ({ which }) => which],
    ['Why', 'text', ({ why }) => why],
  ])
  return [{ ...table, leads: true }]
}

/** The warnings to print beside a section's tables. The list of risks without a history would only repeat that table. */
export function unrepeatedWarnings(section: Section): string[] {
  if (!section.tables.some(({ title }) => title === TITLE)) return section.warnings
  return section.warnings.filter((message) => !message.startsWith('Left out for want of a history'))
}
