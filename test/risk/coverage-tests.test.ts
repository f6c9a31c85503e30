import { expect, test } from 'vitest'
import {
  baselZone,
  baselZoneStarts,
  christoffersenTest,
  kupiecTest,
} from '../../src-engine/risk/coverage-tests'

test('the statistics are those of MATLAB’s documentation', () => {
  // 57 failures in 1,043 days, in 53 runs: transition counts of 932, 53, 53 and 4.
  const days = Array.from({ length: 1043 }, (_, t) => (t % 10 === 5 && t < 530) || (t % 10 === 6 && t < 40))
  expect(days.filter(Boolean)).toHaveLength(57)
  expect(kupiecTest(57, 1043, 0.95).statistic).toBeCloseTo(0.46147, 5)
  expect(christoffersenTest(days).statistic).toBeCloseTo(0.25866, 5)
})

test('no exceptions, and nothing but exceptions, have statistics too', () => {
  expect(kupiecTest(0, 250, 0.99).statistic).toBeCloseTo(-500 * Math.log(0.99), 10)
  expect(kupiecTest(250, 250, 0.99)).toEqual({
    statistic: expect.closeTo(-500 * Math.log(0.01), 8),
    pValue: 0,
  })
  expect(kupiecTest(5, 500, 0.99).pValue).toBeCloseTo(1, 6)
  for (const days of [Array(9).fill(false), Array(9).fill(true), [false, false, true]])
    expect(christoffersenTest(days)).toEqual({ statistic: 0, pValue: 1 })
})

test('Basel’s zones start at 5 and 10 in 250 days at 99%', () => {
  const starts = baselZoneStarts(250, 0.99)
  expect([0, 4, 5, 9, 10, 250].map((count) => baselZone(count, starts)).join()).toBe(
    'green,green,amber,amber,red,red',
  )
})

test.each([
  [500, 0.99],
  [250, 0.975],
  [2000, 0.5],
])('in %i days at %d they start at the binomial quantiles', (days, confidence) => {
  let chances = [1]
  for (let day = 0; day < days; day++)
    chances = [...chances, 0].map(
      (chance, k, all) => confidence * chance + (1 - confidence) * (all[k - 1] ?? 0),
    )
  let total = 0
  const cumulative = chances.map((chance) => (total += chance))
  const [amber, red] = [0.95, 0.9999].map((level) => cumulative.findIndex((chance) => chance >= level))
  expect(baselZoneStarts(days, confidence)).toEqual({ amber, red })
})
