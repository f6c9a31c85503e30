import type { Cell } from '../base/format'
import type { Correlation } from '../schema/models/correlation-field'
import { parameterTerms } from '../schema/models/terms'
import { describeFeller, type FactorProperties } from '../schema/results/fit'
import type { ModelUsed } from '../schema/results/run-result'
import type { Table } from '../schema/results/section'

/** A wider matrix does not fit a page, and is listed by pair. */
const WIDEST_MATRIX = 8
const FACTOR = { label: 'Factor', format: 'text' } as const

export function parameterTable({ type, factors }: ModelUsed): Table {
  const terms = parameterTerms(type)
  return {
    title: 'Parameters as priced',
    columns: [
      FACTOR,
      ...terms.map(({ label, percent }) => ({
        label,
        format: percent ? ('percent' as const) : ('number' as const),
      })),
    ],
    rows: Object.entries(factors).map(([name, parameters]) => [
      name,
      ...terms.map(({ key }) => parameters[key]),
    ]),
  }
}

/** For the models whose parameters do not speak for themselves: GARCH and Heston. */
export function propertyTable(properties: Record<string, FactorProperties>): Table[] {
  const [first] = Object.values(properties)
  if (!first?.persistence && !first?.feller) return []
  const particular: Table['columns'] = first.feller
    ? [{ label: "Feller's condition", format: 'text' }]
    : [
        { label: 'Persistence', format: 'number' },
        { label: 'Persistence when pricing', format: 'number' },
      ]
  const rows = Object.entries(properties).map(
    ([name, { startingVol, longRunVol, persistence, feller }]): Cell[] => [
      name,
      startingVol,
      longRunVol ?? null,
      ...(persistence ? [persistence.physical, persistence.pricing] : []),
      ...(feller ? [describeFeller(feller)] : []),
    ],
  )
  const vols: Table['columns'] = [
    { label: 'Starting volatility', format: 'percent' },
    { label: 'Long-run volatility', format: 'percent' },
  ]
  return [{ title: 'What the parameters imply', columns: [FACTOR, ...vols, ...particular], rows }]
}

export function correlationTable({ names, matrix }: Correlation): Table {
  const title = 'Correlations'
  if (names.length <= WIDEST_MATRIX) {
    const columns = names.map((label) => ({ label, format: 'number' as const }))
    return { title, columns: [FACTOR, ...columns], rows: names.map((name, i) => [name, ...matrix[i]]) }
  }
  return {
    title,
    columns: [FACTOR, { label: 'With', format: 'text' }, { label: 'Correlation', format: 'number' }],
    rows: names.flatMap((name, i) =>
      names.slice(i + 1).map((other, k) => [name, other, matrix[i][i + 1 + k]]),
    ),
  }
}
