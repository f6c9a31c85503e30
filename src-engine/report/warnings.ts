import { groupBy } from '../base/collections'
import { isPriced, type Row } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Section, Table } from '../schema/results/section'
import { tableOf } from '../views/tables'

interface WarningEntry {
  concerns: string
  text: string
}

const entries = (concerns: string, texts: string[]): WarningEntry[] =>
  texts.map((text) => ({ concerns, text }))

/** Lists the rows as `Call, Put (Heston / auto; GARCH / auto)`. */
function describeRows(rows: Row[], tradeCount: number): string {
  const runs = groupBy(rows, ({ model, method }) => [model, method]).map((same) => ({
    run: `${same[0].model} / ${same[0].method}`,
    trades:
      same.length === tradeCount && tradeCount > 1
        ? 'Every trade'
        : same.map(({ trade }) => trade).join(', '),
  }))
  return groupBy(runs, ({ trades }) => [trades])
    .map((same) => `${same[0].trades} (${same.map(({ run }) => run).join('; ')})`)
    .join('. ')
}

function rowEntries(rows: Row[]): WarningEntry[] {
  const tradeCount = new Set(rows.map(({ trade }) => trade)).size
  const each = rows.flatMap((row) => {
    const texts = new Set([...(isPriced(row) ? [] : [`No price. ${row.error}`]), ...row.warnings])
    return [...texts].map((text) => ({ row, text }))
  })
  return groupBy(each, ({ text }) => [text]).map((same) => ({
    concerns: describeRows(
      same.map(({ row }) => row),
      tradeCount,
    ),
    text: same[0].text,
  }))
}

/**
 * Every warning of a run, and every row without a price. Rows that have the same warning share an entry.
 * The warnings of `sections` are added, unless they only repeat the run's.
 */
export function warningsTable(result: RunResult, sections: Section[]): Table {
  const inputEntries = [
    ...entries('Market data', result.warnings),
    ...result.models.flatMap(({ name, warnings }) => entries(`Model: ${name}`, warnings)),
  ]
  const isNew = (text: string): boolean => !inputEntries.some((known) => known.text.includes(text))
  const warnings = [
    ...inputEntries,
    ...sections.flatMap(({ title, warnings }) => entries(title, warnings.filter(isNew))),
    ...rowEntries(result.results),
    ...result.studies.flatMap(({ title, warnings }) => entries(`Study: ${title}`, warnings)),
  ]
  return tableOf('', warnings, [
    ['Concerns', 'text', ({ concerns }) => concerns],
    ['Warning', 'text', ({ text }) => text],
  ])
}
