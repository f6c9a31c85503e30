import type { Cell } from '../base/format'
import { counted } from '../base/wording'
import type { Correlation } from '../schema/models/correlation-field'
import { asNumber, asPillars, type ParameterValues } from '../schema/models/parameter-values'
import { parameterTerms, smileExpiryCount } from '../schema/models/terms'
import { describeFeller, type FactorProperties } from '../schema/results/fit'
import type { ModelUsed } from '../schema/results/run-result'
import type { Table } from '../schema/results/section'
import { ifFilled, tableOf, type Column } from './tables'
import { describeTermVols, type TermVols } from './term-vols'

/** A wider matrix does not fit a page, and is listed by pair. */
const WIDEST_MATRIX = 8
const FACTOR = { label: 'Factor', format: 'text' } as const

function parameterCell(value: ParameterValues[string] | undefined): Cell | undefined {
  const pillars = asPillars(value)
  return pillars ? describeTermVols(pillars) : asNumber(value)
}

/** A row for each factor. Lists are summarised, and an optional parameter that no factor uses has no column. */
export function parameterTable({ type, factors }: ModelUsed): Table {
  const rows = Object.entries(factors).map(([name, values]) => ({
    name,
    values,
    expiries: smileExpiryCount(type, values),
  }))
  type Row = (typeof rows)[number]
  const parameters = parameterTerms(type).flatMap(({ key, label, percent, hasDefault }) => {
    const cell = ({ values, expiries }: Row): Cell | undefined =>
      hasDefault && expiries > 0 ? undefined : parameterCell(values[key])
    const column: Column<Row> = [label, percent ? 'percent' : 'number', cell]
    return hasDefault ? ifFilled(rows, column) : [column]
  })
  return tableOf('Parameters as priced', rows, [
    ['Factor', 'text', ({ name }) => name],
    ...parameters,
    ...ifFilled(rows, [
      'Smile',
      'text',
      ({ expiries }) => (expiries > 0 ? `Fitted at ${counted(expiries, 'expiry', 'expiries')}` : undefined),
    ]),
  ])
}

/** The factors whose volatility is by term. */
export function termVolsOf({ type, factors }: ModelUsed): TermVols {
  const key = parameterTerms(type).find(({ byTerm }) => byTerm)?.key
  return Object.entries(factors).flatMap(([name, values]): TermVols => {
    const pillars = key && asPillars(values[key])
    return pillars ? [[name, pillars]] : []
  })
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
