import { formatNumber, type Cell } from '../base/format'
import { asNumber } from '../schema/models/parameter-values'
import { parameterTerms } from '../schema/models/terms'
import { LJUNG_BOX_LAGS, type Fit, type ResidualChecks } from '../schema/results/fit'
import type { ModelUsed } from '../schema/results/run-result'
import type { Table } from '../schema/results/section'
import { quoteFitTables } from './quote-fit-tables'

function summaryTable({ window, observations, logLikelihood, aic }: Fit): Table[] {
  if (!window) return []
  const entries: [Table['columns'][number], Cell | undefined][] = [
    [{ label: 'From', format: 'text' }, window.from],
    [{ label: 'To', format: 'text' }, window.to],
    [{ label: 'Returns', format: 'integer' }, observations],
    [{ label: 'Returns a year', format: 'number' }, window.returnsPerYear],
    [{ label: 'Dates lost', format: 'integer' }, window.datesLost],
    [{ label: 'Log-likelihood', format: 'number' }, logLikelihood],
    [{ label: 'AIC', format: 'number' }, aic],
  ]
  const known = entries.filter(([, cell]) => cell !== undefined)
  return [
    { title: 'Sample', columns: known.map(([column]) => column), rows: [known.map(([, cell]) => cell!)] },
  ]
}

function correlationRows({ fit }: ModelUsed): Cell[][] {
  const { correlation, correlationErrors } = fit ?? {}
  if (!correlation || !correlationErrors) return []
  return correlation.names.flatMap((name, i) =>
    correlation.names
      .slice(0, i)
      .map((other, j) => [
        `${other} with ${name}`,
        'Correlation',
        correlation.matrix[i][j],
        correlationErrors[i][j],
      ]),
  )
}

function estimateTable(model: ModelUsed): Table[] {
  const { estimates = {}, standardErrors } = model.fit ?? {}
  if (!standardErrors) return []
  const rows = Object.entries(standardErrors).flatMap(([factor, errors]) =>
    parameterTerms(model.type).map(({ key, label }) => [
      factor,
      label,
      asNumber(estimates[factor][key]) ?? null,
      errors[key] ?? null,
    ]),
  )
  const columns: Table['columns'] = [
    { label: 'Factor', format: 'text' },
    { label: 'Parameter', format: 'text' },
    { label: 'Estimate', format: 'number' },
    { label: 'Standard error', format: 'number' },
  ]
  return [{ title: 'Estimates', columns, rows: [...rows, ...correlationRows(model)] }]
}

/** What a model was fitted to, and its estimates before anything typed overrides them. */
export function fitTables(model: ModelUsed): Table[] {
  return model.fit ? [...summaryTable(model.fit), ...quoteFitTables(model.fit), ...estimateTable(model)] : []
}

const TESTS = {
  ljungBox: `No autocorrelation (Ljung-Box, ${LJUNG_BOX_LAGS} lags)`,
  ljungBoxSquared: 'No clustering left (Ljung-Box on squares)',
  jarqueBera: 'Normal (Jarque-Bera)',
} as const

function residualRows(factor: string, checks: ResidualChecks): Cell[][] {
  const moments: [string, number, number][] = [
    ['Mean', checks.mean, 0],
    ['Standard deviation', checks.deviation, 1],
    ['Skewness', checks.skewness, 0],
    ['Kurtosis', checks.kurtosis, 3],
  ]
  return [
    ...moments.map(([label, value, normal]) => [
      factor,
      label,
      Number(value.toFixed(4)),
      `${normal} under the model`,
    ]),
    ...Object.entries(TESTS).map(([key, label]) => {
      const { statistic, pValue, passed } = checks[key as keyof typeof TESTS]
      const chance = pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`
      return [factor, label, statistic, `${passed ? 'Passes' : 'Fails'}, ${chance}`]
    }),
  ]
}

export function residualTable({ fit }: ModelUsed): Table | undefined {
  if (!fit?.residuals) return undefined
  return {
    title: 'Residual checks',
    columns: [
      { label: 'Factor', format: 'text' },
      { label: 'Check', format: 'text' },
      { label: 'Value', format: 'number' },
      { label: 'Reading', format: 'text' },
    ],
    rows: Object.entries(fit.residuals).flatMap(([factor, checks]) => residualRows(factor, checks)),
  }
}
