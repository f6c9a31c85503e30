import { unique } from '../base/collections'
import { daysBetween } from '../dates/date'
import { flagSeries } from '../market/flags'
import { adjustedSeries } from '../market/history'
import { usesOf, type Use } from '../market/sources'
import { returnStatistics } from '../market/statistics'
import type { Market } from '../schema/market'
import type { Factor } from '../schema/resolved-market'
import type { MarketUsed } from '../schema/results/run-result'
import type { Section, Table } from '../schema/results/section'
import { termStructureText } from '../views/forward-curves'
import { priceChart } from '../views/history-charts'
import { statisticsTable } from '../views/history-tables'
import { createSection } from '../views/section'
import { ifFilled, tableOf } from '../views/tables'
import { curveSections } from './curve-sections'

const MAX_CHARTS = 12

/** A curve or a forward has no one rate or yield, so its cell is blank and the last column says what stands for it. */
function factorTable({ factors, currency = 'domestic', rate, curve }: MarketUsed): Table {
  const rows: (Omit<Factor, 'kind' | 'spot'> & { kind: string; spot?: number })[] = [
    ...factors,
    { name: 'Domestic rate', kind: 'rate', yield: rate, curve },
  ]
  const flatYield = (row: (typeof rows)[number]): number | undefined =>
    row.curve || (row.yield === 0 && termStructureText(row)) ? undefined : row.yield
  return tableOf('', rows, [
    ['Name', 'text', ({ name }) => name],
    ['Spot', 'number', ({ spot }) => spot],
    [
      'In',
      'text',
      (row) => (row.kind === 'currency' ? `${currency} per ${row.name}` : (row.currency ?? currency)),
    ],
    ['Dividend yield', 'percent', (row) => (row.kind === 'asset' ? flatYield(row) : undefined)],
    ['Interest rate', 'percent', (row) => (row.kind === 'asset' ? undefined : flatYield(row))],
    ...ifFilled(rows, ['Term structure', 'text', termStructureText]),
  ])
}

function calendarSection({ calendar, holidays = [] }: Market): Section[] {
  const dates = unique(holidays).sort()
  const notes = [
    ...(calendar ? [`A schedule that names no calendar follows ${calendar}.`] : []),
    ...(dates.length > 0 ? [`Further holidays, on every calendar: ${dates.join(', ')}.`] : []),
  ]
  return notes.length > 0 ? [createSection('Calendar', { notes })] : []
}

function typedClosesSection({ assets, currencies }: Market): Section[] {
  const closes = [...assets, ...currencies].flatMap(({ name, closes = [] }) =>
    [...closes].sort((a, b) => daysBetween(b.date, a.date)).map((close) => ({ name, ...close })),
  )
  if (closes.length === 0) return []
  const table = tableOf('', closes, [
    ['Name', 'text', ({ name }) => name],
    ['Date', 'text', ({ date }) => date],
    ['Close', 'number', ({ value }) => value],
  ])
  const notes = [
    "These were typed into the analysis. Where a trade observes one of these dates, they win over the history's close.",
  ]
  return [createSection('Typed closes', { tables: [table], notes })]
}

function sourcesSection(uses: Use[]): Section {
  const files = [...new Map(uses.map(({ source }) => [source.name + source.sha256, source])).values()]
  const data = tableOf('Data', uses, [
    ['Used for', 'text', ({ purpose }) => purpose],
    ['File', 'text', ({ source }) => source.name],
    ['Series', 'text', ({ part }) => part],
    ['Values', 'integer', ({ count }) => count],
    ...ifFilled(uses, ['From', 'text', ({ from }) => from]),
    ...ifFilled(uses, ['To', 'text', ({ to }) => to]),
  ])
  const checksums = tableOf('Checksums', files, [
    ['File', 'text', ({ name }) => name],
    ['Bytes', 'integer', ({ bytes }) => bytes],
    ['SHA-256', 'text', ({ sha256 }) => sha256],
  ])
  const notes = uses.flatMap(({ purpose, notes }) => notes.map((note) => `${purpose}: ${note}`))
  return createSection('Data sources', { tables: [data, checksums], notes })
}

function historiesSection({ assets, currencies }: Market): Section[] {
  const histories = [...assets, ...currencies].flatMap(({ name, history }) =>
    history?.data ? [{ name, points: adjustedSeries(history) }] : [],
  )
  if (histories.length === 0) return []
  const statistics = histories.map(({ name, points }) => ({ name, ...returnStatistics(points) }))
  const charts = histories
    .slice(0, MAX_CHARTS)
    .map(({ name, points }) => priceChart(name, points, flagSeries(points)))
  const notes = [
    'The statistics are of each whole history, less the excluded dates. A model may use a shorter window.',
  ]
  if (histories.length > MAX_CHARTS)
    notes.push(`The first ${MAX_CHARTS} of ${histories.length} histories are drawn.`)
  return [createSection('Histories', { tables: [statisticsTable(statistics)], charts, notes })]
}

/** The market as it was priced, where its data came from, and what the histories look like. */
export function marketSections(market: Market, used: MarketUsed): Section[] {
  const notes = [...used.notes, 'Rates and yields are annual and continuously compounded.']
  const uses = usesOf(market)
  return [
    createSection(used.date ? `Market on ${used.date}` : 'Market', { tables: [factorTable(used)], notes }),
    ...curveSections(used),
    ...calendarSection(market),
    ...typedClosesSection(market),
    ...(uses.length > 0 ? [sourcesSection(uses)] : []),
    ...historiesSection(market),
  ]
}
