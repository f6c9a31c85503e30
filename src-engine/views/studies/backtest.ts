import { dependentSum, scaled } from '../../base/estimate'
import { formatCount, formatNumber, moneyFormat } from '../../base/format'
import { capitalised, counted } from '../../base/wording'
import type { Chart, PlotSeries, Table } from '../../schema/results/section'
import type { BacktestDay, BacktestResult, BacktestStudy, CoverageTest } from '../../schema/studies/backtest'
import { DEFAULT_WINDOW } from '../../schema/studies/market-moves'
import type { SectionContent } from '../section'
import { ifFilled, tableOf } from '../tables'
import { partialTitle } from '../totals'
import { leftOutTables } from './left-out'

const SIGNIFICANCE = 0.05

const varName = ({ confidence }: BacktestStudy): string => `${formatNumber(100 * confidence)}% VaR`
const pValueText = ({ pValue }: CoverageTest): string =>
  pValue < 0.001 ? 'p < 0.001' : `p = ${pValue.toFixed(3)}`

/** Christoffersen's test also rejects exceptions that keep apart more than chance would have them. */
function independenceWords({ days, exceptions, christoffersen }: BacktestResult): string {
  if (exceptions === 0 || exceptions === days.length) return 'Nothing to test, since all the days are alike'
  const repeats = days.filter(({ isException }, t) => isException && days[t - 1]?.isException).length
  const verdict = christoffersen.pValue < SIGNIFICANCE ? 'Rejected' : 'Not rejected'
  return `${verdict} at 5%: ${repeats === 0 ? 'no exception' : counted(repeats, 'exception')} came the day after another`
}

function verdictTable(result: BacktestResult, study: BacktestStudy): Table {
  const { days, exceptions, kupiec, zone, zoneStarts, missing } = result
  const expected = days.length * (1 - study.confidence)
  const proportion =
    kupiec.pValue < SIGNIFICANCE
      ? `Rejected at 5%: VaR is too ${exceptions > expected ? 'low' : 'high'}`
      : 'Not rejected at 5%: chance can give this many'
  const lines = [
    [
      'Exceptions',
      `${formatCount(exceptions)} in ${counted(days.length, 'day')}`,
      `${formatNumber(expected, 3)} expected of a ${varName(study)}, ${days[0].date} to ${days.at(-1)?.date}`,
    ],
    [
      'Basel zone',
      capitalised(zone),
      `Amber starts at ${counted(zoneStarts.amber, 'exception')}, and red at ${formatCount(zoneStarts.red)}`,
    ],
    ['Proportion (Kupiec)', pValueText(kupiec), proportion],
    ['Independence (Christoffersen)', pValueText(result.christoffersen), independenceWords(result)],
  ]
  const title = 'Backtest of VaR'
  const table = tableOf(
    missing.length > 0
      ? partialTitle(
          title,
          missing.map(({ trade }) => trade),
        )
      : title,
    lines,
    [
      ['Test', 'text', (line) => line[0]],
      ['Result', 'text', (line) => line[1]],
      ['Meaning', 'text', (line) => line[2]],
    ],
  )
  return { ...table, leads: true }
}

function exceptionTables({ days }: BacktestResult): Table[] {
  const shown = days.filter(({ isException, isClose }) => isException || isClose)
  if (shown.length === 0) return []
  const money = moneyFormat(Math.max(...shown.map(({ pnl }) => Math.abs(pnl.value))))
  return [
    tableOf('Exceptions', shown, [
      ['Date', 'text', ({ date }) => date],
      ['Loss', money, ({ pnl }) => scaled(pnl, -1)],
      ['VaR', money, (day) => day.var],
      ['Excess', money, (day) => scaled(dependentSum([day.pnl, day.var]), -1)],
      ...ifFilled(shown, [
        'Remark',
        'text',
        ({ isClose, isException }) =>
          isClose ? `Too close to call; ${isException ? 'counted' : 'not counted'}` : undefined,
      ]),
    ]),
  ]
}

function dailyChart({ days, currency }: BacktestResult, study: BacktestStudy): Chart {
  const series = (
    name: string,
    mark: PlotSeries['mark'],
    own: BacktestDay[],
    y: (day: BacktestDay) => number,
  ): PlotSeries[] => (own.length > 0 ? [{ name, mark, x: own.map(({ date }) => date), y: own.map(y) }] : [])
  return {
    type: 'plot',
    title: 'Daily profit and loss against VaR',
    x: { label: 'Date', scale: 'date' },
    y: { label: currency ? `Profit and loss, ${currency}` : 'Profit and loss', scale: 'linear' },
    // The second colour is the red one.
    series: [
      ...series('Profit and loss', 'bars', days, ({ pnl }) => pnl.value),
      ...series(
        'Exception',
        'points',
        days.filter(({ isException }) => isException),
        ({ pnl }) => pnl.value,
      ),
      ...series(`Loss at the ${varName(study)}`, 'line', days, (day) => -day.var.value),
    ],
  }
}

export function backtestView(result: BacktestResult, study: BacktestStudy): SectionContent {
  const { days, exceptions, kupiec, christoffersen, zone, missing, history } = result
  const datesOf = (test: (day: BacktestDay) => boolean): string[] => days.filter(test).map(({ date }) => date)
  const filter =
    study.scenarios === 'filtered'
      ? `, rescaled to the EWMA volatilities known that morning (lambda ${formatNumber(study.lambda)}). The loss itself is not rescaled`
      : ''
  return {
    tables: [verdictTable(result, study), ...exceptionTables(result), ...leftOutTables(history, missing)],
    charts: [dailyChart(result, study)],
    notes: [
      `Today’s book is held fixed, and revalued under ${study.model} by ${result.method} in each day’s market move. This tests the VaR method on this book; it is not the profit and loss that the desk made.`,
      `An exception is a loss greater than the ${varName(study)} of the ${counted(study.window ?? DEFAULT_WINDOW, 'return')} before that day${filter}.`,
      `Kupiec’s statistic is ${formatNumber(kupiec.statistic, 4)}, and Christoffersen’s ${formatNumber(christoffersen.statistic, 4)}. Each p-value is by chi-square with one degree of freedom, which is rough when exceptions are few.`,
      ...result.notes,
    ],
    figures: {
      exceptions,
      kupiec: kupiec.pValue,
      christoffersen: christoffersen.pValue,
      zone,
      days: days.length,
      exceptionDates: datesOf(({ isException }) => isException),
      tooClose: datesOf(({ isClose }) => isClose),
      daily: days.map(({ date, pnl, var: limit }) => ({ date, pnl, var: limit })),
      missing,
      history,
    },
  }
}
