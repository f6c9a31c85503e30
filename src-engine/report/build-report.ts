import { InputError } from '../analysis/errors'
import type { Exhibit } from '../analysis/exhibit'
import { zeroRates, zeroRateWarning, zeroYieldNote } from '../analysis/exhibits/zero-rates'
import { formatNumber } from '../analysis/format'
import type { RunResult } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import { modelExhibits } from '../calibration/model-exhibits'
import { marketExhibits } from '../market/exhibits'
import { resultExhibits } from '../studies/result-exhibits'
import { settingsExhibit, tradesExhibit } from './inputs'
import { recordsTable } from './records'
import { repeatInstructions } from './repeat'
import { exhibitOf, WARNINGS_TITLE, type Report, type Section } from './report'
import { warningsTable } from './warnings'

const MOST_WARNINGS_IN_PLACE = 5

/** A last line of defence: whoever holds the results must already have checked that they are not stale. */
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

/** A few warnings stand beside the figures that they concern. Many would bury them, and are only listed once. */
function withFewWarnings(exhibit: Exhibit): Exhibit {
  const count = exhibit.warnings.length
  if (count <= MOST_WARNINGS_IN_PLACE) return exhibit
  return { ...exhibit, warnings: [`${count} warnings concern these figures. See ${WARNINGS_TITLE}.`] }
}

function withCaveats(exhibit: Exhibit, warnings: string[], note: string | undefined): Exhibit {
  return {
    ...exhibit,
    warnings: [...warnings, ...exhibit.warnings],
    notes: [...exhibit.notes, ...(note ? [note] : [])],
  }
}

/** The answers first, then what casts doubt on them, then all that went into them. */
export function buildReport(analysis: Analysis, run: RunResult): Report {
  checkSameRun(analysis, run)
  const ofRates = zeroRates(analysis.market, analysis.trades).map(zeroRateWarning)
  const result = { ...run, warnings: [...ofRates, ...run.warnings] }
  const market = marketExhibits(analysis.market, result.market)
  const models = modelExhibits(analysis, result)
  const warnings = warningsTable(result, [...market, ...models])
  const warned = warnings.rows.length > 0 ? { tables: [warnings] } : { notes: ['The run gave no warnings.'] }
  const [prices, ...comparisons] = resultExhibits(analysis, result)
  const sections: Section[] = [
    {
      title: 'Results',
      exhibits: [withCaveats(prices, ofRates, zeroYieldNote(result.market, analysis.trades)), ...comparisons],
    },
    { title: 'Studies', exhibits: result.studies },
    { title: WARNINGS_TITLE, exhibits: [exhibitOf(WARNINGS_TITLE, warned)] },
    { title: 'Trades', exhibits: [tradesExhibit(analysis.trades, result.market)] },
    { title: 'Market data', exhibits: market },
    { title: 'Models', exhibits: models },
    { title: 'Settings', exhibits: [settingsExhibit(analysis.settings)] },
  ]
  return {
    title: analysis.title || 'Pricing report',
    description: analysis.description,
    facts: [...factsOf(analysis, result), ['Warnings', formatNumber(warnings.rows.length)]],
    warningCount: warnings.rows.length,
    sections: sections
      .filter(({ exhibits }) => exhibits.length > 0)
      .map(({ title, exhibits }) => ({ title, exhibits: exhibits.map(withFewWarnings) })),
    records: recordsTable(analysis, result),
    repeat: repeatInstructions(analysis, result),
  }
}
