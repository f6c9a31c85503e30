import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, warningFields, warningsOf, type Warning } from '../base/warnings'
import type { Analysis } from '../schema/analysis'
import type { RunResult } from '../schema/results/run-result'
import type { Section } from '../schema/results/section'
import { isAlwaysShown } from '../views/price-warnings'
import { resultSections } from '../views/run-sections'
import { createSection, withWarnings } from '../views/section'
import { zeroRates, zeroRateWarning, zeroYieldNote } from '../views/zero-rates'
import { settingsSection, tradesSection } from './inputs'
import { marketSections } from './market-sections'
import { modelSections } from './model-sections'
import { recordsTable } from './records'
import { repeatInstructions } from './repeat'
import { WARNINGS_TITLE, type Chapter, type Report } from './report'
import { studyFiguresTable } from './study-figures'
import { warningsTable } from './warnings'

const MAX_WARNINGS_IN_PLACE = 5

/** Guards against results of another analysis. The caller must still check that they are not stale. */
function checkSameRun({ trades, models, methods, studies }: Analysis, result: RunResult): void {
  const asked = trades.flatMap((trade) =>
    models.flatMap((model) => methods.map((method) => [trade.name, model.name, method.name])),
  )
  const answered = result.results.map(({ trade, model, method }) => [trade, model, method])
  const expected = JSON.stringify([asked, studies.map(({ name }) => name)])
  if (expected !== JSON.stringify([answered, result.studies.map(({ title }) => title)])) {
    throw new InputError('These results are not those of this analysis. Run it again, then make the report.')
  }
}

function factsOf(
  { trades, models, methods, settings }: Analysis,
  { market, engine }: RunResult,
): Report['facts'] {
  return [
    ['Valuation date', market.date ?? 'Not set'],
    ['Currency', market.currency ?? 'Domestic'],
    ['Seed', String(settings.seed)],
    ['Quantoscope version', engine],
    ['Trades', formatNumber(trades.length)],
    ['Models', formatNumber(models.length)],
    ['Methods', formatNumber(methods.length)],
  ]
}

/** A few warnings are printed beside their figures. More are replaced by a pointer to the Warnings chapter. */
function limitWarnings(section: Section): Section {
  const warnings = warningsOf(section)
  const pointer = warning(
    'many-warnings',
    `${warnings.length} warnings concern these figures. See ${WARNINGS_TITLE}.`,
  )
  return withWarnings(
    section,
    warnings.length <= MAX_WARNINGS_IN_PLACE ? warnings : [...warnings.filter(isAlwaysShown), pointer],
  )
}

function withCaveats(section: Section, warnings: Warning[], note: string | undefined): Section {
  const notes = note ? [...section.notes, note] : section.notes
  return withWarnings({ ...section, notes }, [...warnings, ...warningsOf(section)])
}

/** Results and studies first, then the warnings, then the inputs. The book's risk comes before the prices of its trades. */
export function buildReport(analysis: Analysis, run: RunResult): Report {
  checkSameRun(analysis, run)
  const rateWarnings = zeroRates(analysis.market, analysis.trades).map((rate) =>
    warning('zero-rate', zeroRateWarning(rate)),
  )
  const result = { ...run, ...warningFields([...rateWarnings, ...warningsOf(run)]) }
  const market = marketSections(analysis.market, result.market)
  const models = modelSections(analysis, result)
  const warnings = warningsTable(result, [...market, ...models])
  const warned = warnings.rows.length > 0 ? { tables: [warnings] } : { notes: ['The run gave no warnings.'] }
  const [prices, ...comparisons] = resultSections(analysis, result)
  const studies = { title: 'Studies', sections: result.studies }
  const isAboutRisk = result.studies.some(({ tables }) => tables.some(({ leads }) => leads))
  const chapters: Chapter[] = [
    ...(isAboutRisk ? [studies] : []),
    {
      title: 'Results',
      sections: [
        withCaveats(prices, rateWarnings, zeroYieldNote(result.market, analysis.trades)),
        ...comparisons,
      ],
    },
    ...(isAboutRisk ? [] : [studies]),
    { title: WARNINGS_TITLE, sections: [createSection(WARNINGS_TITLE, warned)] },
    { title: 'Trades', sections: [tradesSection(analysis.trades, result.market)] },
    { title: 'Market data', sections: market },
    { title: 'Models', sections: models },
    { title: 'Settings', sections: [settingsSection(analysis.settings)] },
  ]
  return {
    title: analysis.title || 'Pricing report',
    description: analysis.description,
    facts: [...factsOf(analysis, result), ['Warnings', formatNumber(warnings.rows.length)]],
    warningCount: warnings.rows.length,
    chapters: chapters
      .filter(({ sections }) => sections.length > 0)
      .map(({ title, sections }) => ({ title, sections: sections.map(limitWarnings) })),
    records: recordsTable(analysis, result),
    riskFigures: studyFiguresTable(analysis, result),
    repeat: repeatInstructions(analysis, result),
  }
}
