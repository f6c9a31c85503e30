import { downsample } from '../base/statistics'
import { warningFields, warningsOf } from '../base/warnings'
import { fittedHistories, residualCharts, volatilityChart } from '../calibration/fit-history'
import type { MarketFactor } from '../market/factor'
import { resolveMarket } from '../market/resolve'
import { propertiesOf } from '../models/properties'
import { findRequirements } from '../products/requirements'
import type { Analysis } from '../schema/analysis'
import { MODELS, type Model } from '../schema/models/registry'
import { describeSource } from '../schema/models/terms'
import type { ModelUsed, RunResult } from '../schema/results/run-result'
import type { Chart, Section } from '../schema/results/section'
import { fitTables, residualTable } from '../views/fit-tables'
import { correlationTable, parameterTable, propertyTable, termVolsOf } from '../views/parameter-tables'
import { expiryFitTables, quoteFitsOf } from '../views/quote-fit-tables'
import { fittedExpiries, quoteTable, smileChart } from '../views/smile'
import { termVolChart, termVolTable, type TermVols } from '../views/term-vols'

/** A report is read on paper. The Models screen and `run --json` have what these limits leave out. */
const MOST = {
  chartedFactors: 6,
  residualFactors: 2,
  smiles: 4,
  expiryTables: 3,
  quotes: 300,
  fittedTerms: 12,
}
/** Fewer are read at a glance from their table. */
const MIN_TERMS_DRAWN = 5

function addChains(section: Section, { fit }: ModelUsed): void {
  const chains = Object.entries(quoteFitsOf(fit))
  for (const [factor, chain] of chains.slice(0, MOST.chartedFactors)) {
    const expiries = downsample(fittedExpiries(chain), chains.length > 2 ? 2 : MOST.smiles)
    section.charts.push(...expiries.map((expiry) => smileChart(factor, chain, expiry)))
  }
  for (const [factor, { quotes }] of chains) {
    if (quotes.length <= MOST.quotes) section.tables.push(quoteTable(factor, quotes))
    else
      section.notes.push(
        `The quotes of ${factor} are too many to list here. The Models screen lists each one.`,
      )
  }
}

/** Typed pillars are always listed. A long fitted list is only drawn. */
function listedTermVols(model: Model, used: ModelUsed): TermVols {
  return termVolsOf(used).filter(
    ([name, pillars]) => model.factors?.[name] || pillars.length <= MOST.fittedTerms,
  )
}

/** Sentences that follow the model's description. */
function describeSimulation({ type, stepsPerYear, coupling, correlation }: ModelUsed): string {
  const { hasTimeStep, hasCoupling } = MODELS[type]
  const steps = stepsPerYear
    ? ` It takes ${stepsPerYear} steps a year.`
    : ' Its prices are in continuous time: each interval includes the bias of the time steps.'
  const coupled =
    coupling === 'through-prices'
      ? ' Each volatility is correlated with the other factors through its own price.'
      : ' Each volatility is correlated with its own price only.'
  return (hasTimeStep ? steps : '') + (hasCoupling && correlation ? coupled : '')
}

function modelSection(model: Model, used: ModelUsed, factors: MarketFactor[]): Section {
  const properties = propertiesOf(used, factors)
  const histories = fittedHistories(used, factors)
  const residuals = residualTable(used)
  const steps = describeSimulation(used)
  const drawnVols = termVolsOf(used)
    .filter(([, pillars]) => pillars.length >= MIN_TERMS_DRAWN)
    .slice(0, MOST.chartedFactors)
  const listedVols = listedTermVols(model, used)
  const charts: Chart[] = [
    ...(drawnVols.length > 0 ? [termVolChart(drawnVols)] : []),
    ...histories
      .slice(0, MOST.chartedFactors)
      .map((history) => volatilityChart(history, model, properties[history.name])),
    ...histories.slice(0, MOST.residualFactors).flatMap(residualCharts),
  ]
  const section: Section = {
    title: used.name,
    notes: [
      `${MODELS[used.type].title}, ${describeSource(model)}. ${MODELS[used.type].equation}${steps}`,
      ...used.notes,
    ],
    ...warningFields(warningsOf(used)),
    tables: [
      parameterTable(used),
      ...(listedVols.length > 0 ? [termVolTable(listedVols)] : []),
      ...propertyTable(properties),
      ...(used.correlation && used.correlation.names.length > 1 ? [correlationTable(used.correlation)] : []),
      ...fitTables(used),
      ...expiryFitTables(used.fit).slice(0, MOST.expiryTables),
      ...(residuals ? [residuals] : []),
    ],
    charts,
  }
  addChains(section, used)
  return section
}

/** One section for each model of a run: its parameters, its fit and its warnings. Nothing is fitted again. */
export function modelSections(analysis: Analysis, { models }: Pick<RunResult, 'models'>): Section[] {
  const { factors } = resolveMarket(analysis.market, findRequirements(analysis))
  return models.map((used, i) => modelSection(analysis.models[i], used, factors))
}
