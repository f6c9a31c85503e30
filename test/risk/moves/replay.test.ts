import { expect, test } from 'vitest'
import { moveBetween } from '../../../src-engine/risk/moves/replay'
import { A, B, DATES, history, said, VOL, withValues } from './histories'
import { sourceOf } from './source'

const replay = (fields = {}, from = DATES[100], to = DATES[120]) => moveBetween(from, to, sourceOf(fields))

test('a replay is the move between the last common dates on or before those asked for', () => {
  const rate = { history: history(DATES.map((_, t) => 2 + t / 100)), basis: 'continuous', unit: 'percent' }
  const found = replay({ rate, a: { volHistory: history(withValues(VOL, { 120: null }), { days: 30 }) } })
  expect(found).toMatchObject({ from: DATES[100], to: DATES[119], risksLeftOut: [], warnings: [] })
  expect(found.notes.join()).toContain(`to ${DATES[119]}`)
  expect(found.shock).toEqual({
    spot: { A: expect.closeTo(A[119] / A[100] - 1, 12), B: expect.closeTo(B[119] / B[100] - 1, 12) },
    volGrowth: { A: { change: expect.closeTo(Math.log(VOL[119] / VOL[100]), 12), days: 30 } },
    rates: [{ change: expect.closeTo(0.0019, 12) }],
  })
})

test('a volatility whose history starts later is left out and named, and such a spot is refused', () => {
  const late = (values: number[]) => history(values.map((value, t) => (t < 110 ? null : value)))
  const found = replay({ a: { volHistory: late(VOL) } })
  expect(found.shock.volGrowth).toBeUndefined()
  expect(said(found, 'risk-left-out')).toContain('the volatility of A on those dates')
  expect(() => replay({ b: { history: late(B) } })).toThrow(`The history of B runs from ${DATES[110]}`)
})

test('a history that stops short of the end is warned of, and the future is refused', () => {
  expect(said(replay({ b: { history: history(B.slice(0, 110)) } }), 'window-coverage')).toContain(
    `to ${DATES[109]}`,
  )
  expect(() => replay({ date: DATES[110] })).toThrow('after the valuation date')
  expect(() => replay({}, '2023-01-07', '2023-01-08')).toThrow('no two dates')
})

test('a bad tick counts at either end alone, and a split anywhere between', () => {
  const flagged = (values) => said(replay({ b: { history: history(values) } }), 'flagged-points')
  expect(flagged(withValues(B, { 110: 500 }))).toBe('')
  expect(flagged(withValues(B, { 120: 500 }))).toContain('1 spike')
  expect(flagged(B.map((value, t) => (t < 110 ? value : value / 2)))).toContain('1 likely split')
})
