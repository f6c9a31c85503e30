import { unique } from '../../base/collections'
import { BOOK_ERROR_NOTE, dependentSum, scaled, type Estimate } from '../../base/estimate'
import { moneyFormat } from '../../base/format'
import { capitalised } from '../../base/wording'
import { MODELS } from '../../schema/models/registry'
import { missingIn, type TradePnl } from '../../schema/results/scenarios'
import type { Table } from '../../schema/results/section'
import type { ScenarioUsed, StressResult, StressStudy } from '../../schema/studies/stress'
import type { SectionContent } from '../section'
import { estimateSeries, tableOf, type Column } from '../tables'
import { lacksColumn, partialTitle } from '../totals'
import { describeMoves, moveAmount, moveSubject } from './stress-moves'

const positionPnl = ({ quantity, unitPnl }: TradePnl, scenario: number): Estimate | null =>
  unitPnl[scenario] && scaled(unitPnl[scenario], quantity)

/** A row for each thing that any scenario moves or leaves out, and a column for each scenario. */
function movesTable(scenarios: ScenarioUsed[]): Table {
  const amounts = scenarios.map(
    ({ moves, risksLeftOut }) =>
      new Map([
        ...moves.map((move) => [moveSubject(move), moveAmount(move)] as const),
        ...risksLeftOut.map((risk) => [risk.replace(/^the /, ''), 'No history'] as const),
      ]),
  )
  return tableOf('What moved', unique(amounts.flatMap((own) => [...own.keys()])), [
    ['Risk', 'text', capitalised],
    ...scenarios.map(({ name }, i): Column<string> => [name, 'number', (subject) => amounts[i].get(subject)]),
  ])
}

function notesOf({ scenarios, pnl, method, modelType }: StressResult, model: string): string[] {
  const has = (kind: string): boolean =>
    scenarios.some(({ moves }) => moves.some((move) => move.kind === kind))
  return [
    `The change in value from today’s, under ${model} by ${method}. Each scenario is priced in full, on the same random numbers as today’s price.`,
    ...(scenarios.some(({ from }) => from)
      ? ['A replay makes its period’s whole move at once, from today’s market. No time passes in it.']
      : []),
    ...(has('vol')
      ? [`A point is 0.01 of annual volatility, moved as vega moves it. ${MODELS[modelType].vegaMeaning}`]
      : []),
    ...(has('volShare')
      ? [
          'A replayed volatility changes by a share of itself. Where its history states a term, the change is damped for trades that mature later.',
        ]
      : []),
    ...(has('days')
      ? [
          'Where days pass, every observation after today takes the scenario’s spots, and what is paid meanwhile counts.',
        ]
      : []),
    ...(pnl.trades.length > 1 && pnl.book.some((total) => total?.halfWidth) ? [BOOK_ERROR_NOTE] : []),
  ]
}

export function stressView(result: StressResult, study: StressStudy): SectionContent {
  const { pnl, scenarios } = result
  const lines = scenarios.map((scenario, i) => {
    const priced = pnl.trades.flatMap((trade) => positionPnl(trade, i) ?? [])
    return {
      ...scenario,
      i,
      total: priced.length > 0 ? dependentSum(priced) : null,
      missing: missingIn(pnl, i),
    }
  })
  const money = moneyFormat(Math.max(...lines.map(({ total }) => Math.abs(total?.value ?? 0))))
  const lacking = unique(lines.flatMap(({ missing }) => missing))
  const titled = (title: string): string => (lacking.length > 0 ? partialTitle(title, lacking) : title)
  const totals = tableOf(titled('Profit and loss by scenario'), lines, [
    ['Scenario', 'text', ({ name }) => name],
    [`Profit and loss${result.currency ? `, ${result.currency}` : ''}`, money, ({ total }) => total],
    [
      'What moves',
      'text',
      ({ from, to, moves }) => (from ? `As from ${from} to ${to}` : describeMoves(moves)),
    ],
    ...lacksColumn(lines, ({ missing }) => missing),
  ])
  const byTrade = tableOf('Profit and loss by trade', pnl.trades, [
    ['Trade', 'text', ({ trade }) => trade],
    ...lines.map(({ name, i }): Column<TradePnl> => [name, money, (trade) => positionPnl(trade, i)]),
  ])
  const byName = <T>(entry: (line: (typeof lines)[number]) => T): Record<string, T> =>
    Object.fromEntries(lines.map((line) => [line.name, entry(line)]))
  const bars = estimateSeries(
    'Profit and loss',
    'bars',
    lines.map(({ name }) => name),
    lines.map(({ total }) => total),
  )
  return {
    tables: [{ ...totals, leads: true }, ...(pnl.trades.length > 1 ? [byTrade] : []), movesTable(scenarios)],
    charts:
      lines.length > 1
        ? [
            {
              type: 'plot',
              title: titled('The scenarios compared'),
              x: { label: 'Scenario', scale: 'category' },
              y: { label: 'Profit and loss', scale: 'linear' },
              series: [bars],
            },
          ]
        : [],
    notes: notesOf(result, study.model),
    figures: {
      pnl: byName(({ total }) => total),
      byTrade: byName(({ i }) =>
        Object.fromEntries(pnl.trades.map((trade) => [trade.trade, positionPnl(trade, i)])),
      ),
      moves: byName(({ moves }) => moves),
      missing: byName(({ missing }) => missing),
      risksLeftOut: byName(({ risksLeftOut }) => risksLeftOut),
    },
  }
}
