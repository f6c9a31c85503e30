import { expect, it } from 'vitest'
import { tradingDays } from '../../src-engine/dates/calendar'
import { reviewTrades } from '../../src-engine/host/review-trades'
import { parseAnalysis } from '../../src-engine/schema/parse'
import {
  barrierTable,
  outlookFigures,
  paymentTable,
  timelineEntries,
  timelineTable,
} from '../../src-engine/views/timeline'

const WEEKDAYS = tradingDays('2024-01-02', '2024-03-14', (date) => new Date(date).getUTCDay() % 6 !== 0)
const closes = WEEKDAYS.map((date) => ({
  date,
  value: { '2024-02-01': 130, '2024-03-01': 170 }[date] ?? 180,
}))
const note = {
  ...{ name: 'Note', type: 'autocallable', assets: ['A'], initial: { A: 200 }, maturity: '2024-05-01' },
  ...{ coupon: 0.01, couponBarrier: 0.7, memory: true, autocall: 1 },
  observations: { from: '2024-02-01', to: '2024-05-01', every: '1m' },
  knockIn: { level: 0.6, observations: { from: '2024-01-02', to: '2024-05-01', every: '1d' } },
}

function lifeOf(trade) {
  const market = { date: '2024-03-15', rate: 0, assets: [{ name: 'A', spot: 160, closes }] }
  const analysis = parseAnalysis({ version: 2, market, models: [], trades: [trade] })
  return reviewTrades(analysis.market, analysis.trades, true)[0]
}

it('lists a note’s observations one by one, and its daily watch as two runs', () => {
  const entries = timelineEntries(lifeOf(note))
  expect(
    entries.map(({ when, title, level, details, isNext }) => [when, title, level, details, isNext]),
  ).toEqual([
    ['2024-01-02', '54 barrier observations', undefined, ['To 2024-03-15, between 65.00% and 90.00%'], false],
    ['2024-02-01', 'Observation', '65.00%', ['Coupon missed', 'A 130'], false],
    ['2024-03-01', 'Observation', '85.00%', ['Coupon: 2.00%', 'A 170'], false],
    ['2024-03-18', '33 barrier observations', undefined, ['To 2024-05-01'], false],
    ['2024-04-01', 'Observation', undefined, [], true],
    ['2024-05-01', 'Observation', undefined, [], false],
    ['2024-05-01', 'Maturity', undefined, [], false],
  ])
  expect(timelineTable(lifeOf(note)).rows).toHaveLength(54 + 33 + 5)
})

it('keeps the next fixing out of a run', () => {
  const fixings = { from: '2024-01-03', to: '2024-06-26', every: '1w' }
  const asian = {
    name: 'Asian',
    type: 'asian',
    asset: 'A',
    right: 'call',
    strike: 1,
    maturity: '2024-06-26',
    fixings,
  }
  expect(timelineEntries(lifeOf(asian)).map(({ when, title, isNext }) => [when, title, isNext])).toEqual([
    ['2024-01-03', '11 fixings', false],
    ['2024-03-20', 'Fixing', true],
    ['2024-03-27', '14 fixings', false],
    ['2024-06-26', 'Maturity', false],
  ])
})

it('gives the move to each barrier, and what the position has been paid', () => {
  const life = lifeOf(note)
  expect(barrierTable(life).rows).toEqual([
    ['Autocall', 1, 0.8, expect.closeTo(0.25), '2024-04-01'],
    ['Coupon', 0.7, 0.8, expect.closeTo(-0.125), '2024-04-01'],
    ['Knock-in', 0.6, 0.8, expect.closeTo(-0.25), '2024-03-18'],
  ])
  expect(paymentTable(life, -5000).rows).toEqual([['2024-03-01', 'Paid', 0.02, -100]])
})

it('gives an outlook’s interval only where it reaches a digit', () => {
  const calls = [{ time: '2024-04-01', chance: { value: 0.3, halfWidth: 0.004 } }]
  const figures = outlookFigures({
    calls,
    called: calls[0].chance,
    loss: { value: 0.1234, halfWidth: 1e-4 },
    life: { value: 0.756, halfWidth: 0 },
  })
  expect(figures.calls).toEqual([['2024-04-01', '30.0% ± 0.4']])
  expect(figures.summary.map(([, figure]) => figure)).toEqual(['30.0% ± 0.4', '12.3%', '0.76 years'])
})
