import { InputError } from '../base/errors'
import { detectSpacing } from '../dates/spacing'
import type { FileContents, Inspection, SeriesSummary } from '../protocol/market-review'
import type { Layout, Reading, ReadSeries } from '../protocol/reading'
import type { ReaderOptions } from '../schema/market-data'
import { AmbiguousInput } from './ambiguous-input'
import { headingOf } from './cells/headers'
import { embedded, embeddedCurve, embeddedSeries, MAX_SERIES_REMARKS } from './embed'
import { readMarketFile, type MarketFile } from './read'

/** More values than this would stall the window, so it gets only the series that it asks for. */
const MAX_PREVIEW_VALUES = 300_000

function summariseSeries({ name, column, dates, values }: ReadSeries): SeriesSummary {
  const last = dates.length - 1
  return {
    name,
    column,
    observations: dates.length,
    first: { date: dates[0], value: values[0] },
    last: { date: dates[last], value: values[last] },
    spacing: detectSpacing(dates).name,
    isClose: ['adjusted', 'close'].includes(headingOf(column).role ?? ''),
  }
}

function buildContents(reading: Reading, take: string[] | undefined): FileContents {
  const { kind, source, series, chain, curve, dividends, surface, correlation, skipped, notes, warnings } =
    reading
  const small = series.reduce((sum, { dates }) => sum + dates.length, 0) <= MAX_PREVIEW_VALUES
  const sent = series.filter(({ name }) => take?.includes(name) ?? small)
  return {
    kind,
    source,
    series: series.map(summariseSeries),
    data: sent.map((one) => embeddedSeries(reading, one)),
    chain: chain && embedded(reading, chain),
    curve: curve && embeddedCurve(reading, curve),
    dividends,
    surface: surface && embedded(reading, surface),
    correlation,
    skipped,
    notes: [...notes, ...series.flatMap((one) => one.notes).slice(0, MAX_SERIES_REMARKS)],
    warnings: [...warnings, ...series.flatMap((one) => one.warnings).slice(0, MAX_SERIES_REMARKS)],
  }
}

/** Reads a file for the window's preview. Ambiguous or invalid input is returned as a status, not thrown. */
export async function inspectFile(
  file: MarketFile,
  options: ReaderOptions,
  take?: string[],
): Promise<Inspection> {
  const layout: Layout = { head: [] }
  try {
    return {
      status: 'read',
      contents: buildContents(await readMarketFile(file, options, { layout }), take),
      layout,
    }
  } catch (error) {
    if (error instanceof AmbiguousInput) return { status: 'ambiguous', question: error.question, layout }
    if (error instanceof InputError) return { status: 'refused', message: error.message, layout }
    throw error
  }
}
