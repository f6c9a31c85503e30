import type { Chart, Exhibit } from '../analysis/exhibit'
import { fittedExpiries, quoteTable, smileChart } from '../analysis/model-smile'
import { describeSource, MODEL_EQUATIONS, MODEL_TITLES } from '../analysis/model-terms'
import type { Model } from '../analysis/models'
import type { ModelUsed, RunResult } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import { thinned } from '../numerics/summaries'
import { fitTables, residualTable } from './exhibits/fit-tables'
import { fittedHistories, residualCharts, volatilityChart } from './exhibits/history-charts'
import { correlationTable, parameterTable, propertyTable } from './exhibits/parameter-tables'
import { needsOf } from './needs'
import { propertiesOf } from './properties'
import { resolveMarket, type Subject } from './resolve-market'

/** A report is read on paper. The Models screen and `run --json` have what these limits leave out. */
const MOST = { chartedFactors: 6, residualFactors: 2, smiles: 4, quotes: 300 }

function addChains(exhibit: Exhibit, { fit }: ModelUsed): void {
  const chains = Object.entries(fit?.chains ?? {})
  for (const [factor, chain] of chains.slice(0, MOST.chartedFactors)) {
    const expiries = thinned(fittedExpiries(chain), chains.length > 2 ? 2 : MOST.smiles)
    exhibit.charts.push(...expiries.map((expiry) => smileChart(factor, chain, expiry)))
  }
  for (const [factor, { quotes }] of chains) {
    if (quotes.length <= MOST.quotes) exhibit.tables.push(quoteTable(factor, quotes))
    else
      exhibit.notes.push(
        `The quotes of ${factor} are too many to list here. The Models screen lists each one.`,
      )
  }
}

function modelExhibit(model: Model, used: ModelUsed, subjects: Subject[]): Exhibit {
  const properties = propertiesOf(used, subjects)
  const histories = fittedHistories(used, subjects)
  const residuals = residualTable(used)
  const steps = used.stepsPerYear ? ` It takes ${used.stepsPerYear} steps a year.` : ''
  const charts: Chart[] = [
    ...histories
      .slice(0, MOST.chartedFactors)
      .map((history) => volatilityChart(history, model, properties[history.name])),
    ...histories.slice(0, MOST.residualFactors).flatMap(residualCharts),
  ]
  const exhibit: Exhibit = {
    title: used.name,
    notes: [
      `${MODEL_TITLES[used.type]}, ${describeSource(model)}. ${MODEL_EQUATIONS[used.type]}${steps}`,
      ...used.notes,
    ],
    warnings: used.warnings,
    tables: [
      parameterTable(used),
      ...propertyTable(properties),
      ...(used.correlation && used.correlation.names.length > 1 ? [correlationTable(used.correlation)] : []),
      ...fitTables(used),
      ...(residuals ? [residuals] : []),
    ],
    charts,
  }
  addChains(exhibit, used)
  return exhibit
}

/** One exhibit for each model of a run: its parameters, its fit and its warnings. Nothing is fitted again. */
export function modelExhibits(analysis: Analysis, { models }: Pick<RunResult, 'models'>): Exhibit[] {
  const { subjects } = resolveMarket(analysis.market, needsOf(analysis))
  return models.map((used, i) => modelExhibit(analysis.models[i], used, subjects))
}
