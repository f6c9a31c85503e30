import { BOOK_ERROR_NOTE, type Estimate } from '../../base/estimate'
import { moneyFormat, type NumberFormat } from '../../base/format'
import { capitalised } from '../../base/wording'
import type { Table } from '../../schema/results/section'
import {
  EXPLAIN_STEPS,
  PREDICTING_GREEKS,
  type ExplainResult,
  type ExplainStep,
  type ExplainStudy,
  type Explanation,
  type PredictingGreek,
  type TradeExplanation,
} from '../../schema/studies/explain'
import type { SectionContent } from '../section'
import { estimateSeries, ifFilled, tableOf, type Column } from '../tables'
import { partialTitle } from '../totals'

const STEP_LABELS: Record<ExplainStep, string> = {
  time: 'Time',
  spots: 'Spots',
  exchangeRates: 'Exchange rates',
  volatility: 'Volatility',
  correlation: 'Correlation',
  rates: 'Rates',
  trades: 'Trades',
}

const GREEK_LABELS: Record<PredictingGreek, string> = {
  theta: 'Theta',
  delta: 'Delta',
  gamma: 'Gamma',
  vega: 'Vega',
  correlation: 'Correlation',
  rho: 'Rho',
}

type Line = [label: string, amount: Estimate]

function amountsTable(
  title: string,
  heading: string,
  lines: Line[],
  unit: string,
  money: NumberFormat,
): Table {
  return tableOf(title, lines, [
    [heading, 'text', ([label]) => label],
    [unit, money, ([, amount]) => amount],
  ])
}

/** A total's errors are those of the positions that were held, plus those of the `trades` step. */
const withoutTrades = ({ total, steps: { trades } }: Explanation): Estimate => ({
  value: total.value - trades.value,
  stdError: Math.max(0, total.stdError - trades.stdError),
  halfWidth: Math.max(0, total.halfWidth - trades.halfWidth),
})

/** The largest changes come first. A step that is zero for every trade has no column. */
function byTradeTable(trades: TradeExplanation[], money: NumberFormat): Table {
  const sorted = [...trades].sort((a, b) => Math.abs(b.total.value) - Math.abs(a.total.value))
  const unlessZero = (label: string, figure: (trade: Explanation) => Estimate): Column<TradeExplanation>[] =>
    trades.some((trade) => figure(trade).value !== 0) ? [[label, money, figure]] : []
  return tableOf('Profit and loss by trade', sorted, [
    ['Trade', 'text', ({ trade }) => trade],
    ...ifFilled(sorted, ['Since the roll', 'text', ({ change }) => change && capitalised(change)]),
    ['Total', money, ({ total }) => total],
    ...EXPLAIN_STEPS.flatMap((step) => unlessZero(STEP_LABELS[step], ({ steps }) => steps[step])),
    ['Missed by Greeks', money, ({ unexplained }) => unexplained],
    ['Start', money, ({ start }) => start],
    ['End', money, ({ end }) => end],
    ...unlessZero('Paid', ({ paid }) => paid),
  ])
}

function notesOf(result: ExplainResult, model: string): string[] {
  const { from, to, method, isSinceRoll, trades } = result
  const hasChanges = trades.some(({ change }) => change)
  return [
    `Each step revalues the book under ${model} by ${method}, on common random numbers and in the order shown, with the payments that it causes. In Time, observations in between take the spots of ${from}; Spots brings the real ones. Rates takes in yields, dividends and forwards. A holding is paid its listed dividends, and no yield or interest.`,
    isSinceRoll
      ? `The start has the trades, typed inputs, option chains and surfaces of the last roll, and reads today’s histories as of ${from}.`
      : `The start has today’s trades, with the market and the fits resolved again on ${from}. Typed rates, yields and parameters are the same on both dates.`,
    ...(hasChanges
      ? [
          `Trades is the value on ${to} of what was added, changed or removed, before any premium or proceeds.`,
        ]
      : []),
    'The Greeks are those of the start. They miss cross effects, dividends, large moves, and whatever fixed, knocked or expired in between.',
    ...(trades.length > 1 && trades.some(({ total }) => total.halfWidth > 0) ? [BOOK_ERROR_NOTE] : []),
  ]
}

function figuresOf({ from, to, book, trades, missing }: ExplainResult): SectionContent['figures'] {
  const blank = { start: null, end: null, paid: null, total: null, steps: null }
  const byTrade = Object.fromEntries(trades.map(({ trade, ...figures }) => [trade, figures]))
  return { from, to, ...(book ?? blank), byTrade, missing }
}

export function explainView(result: ExplainResult, study: ExplainStudy): SectionContent {
  const { book, from, to, trades, missing } = result
  const figures = figuresOf(result)
  if (!book) return { tables: [], charts: [], notes: ['No trade could be explained.'], figures }
  const unit = result.currency ?? 'Amount'
  const steps = EXPLAIN_STEPS.map((step): Line => [STEP_LABELS[step], book.steps[step]])
  const bars: Line[] = [...steps, ['Total', book.total]]
  const money = moneyFormat(Math.max(...bars.map(([, { value }]) => Math.abs(value))))
  const names = missing.map(({ trade }) => trade)
  const titled = (title: string): string => (names.length > 0 ? partialTitle(title, names) : title)
  const answer = tableOf(
    titled(`Profit and loss from ${from} to ${to}`),
    [book],
    [
      [`Profit and loss${result.currency ? `, ${result.currency}` : ''}`, money, ({ total }) => total],
      [`Value on ${from}`, money, ({ start }) => start],
      [`Value on ${to}`, money, ({ end }) => end],
      ['Paid in between', money, ({ paid }) => paid],
      ['Missed by the Greeks', money, ({ unexplained }) => unexplained],
    ],
  )
  const predictions: Line[] = [
    ...PREDICTING_GREEKS.map((greek): Line => [GREEK_LABELS[greek], book.greeks[greek]]),
    ['Predicted in all', book.predicted],
    ['Missed', book.unexplained],
    ['Revalued, without Trades', withoutTrades(book)],
  ]
  return {
    tables: [
      { ...answer, leads: true },
      amountsTable('Profit and loss by cause', 'Cause', bars, unit, money),
      amountsTable('What the Greeks predicted', 'Greek', predictions, unit, money),
      ...(trades.length > 1 ? [byTradeTable(trades, money)] : []),
    ],
    charts: [
      {
        type: 'plot',
        title: titled('Why the value changed'),
        x: { label: 'Cause', scale: 'category' },
        y: { label: 'Profit and loss', scale: 'linear' },
        series: [
          estimateSeries(
            'Profit and loss',
            'waterfall',
            bars.map(([label]) => label),
            bars.map(([, amount]) => amount),
          ),
        ],
      },
    ],
    notes: notesOf(result, study.model),
    figures,
  }
}
