import { expect, test } from 'vitest'
import { compareMethods } from '../../../src-engine/schema/results/comparison'
import { methodComparisonSection } from '../../../src-engine/views/method-comparison'
import { modelComparisonSection } from '../../../src-engine/views/model-comparison'
import { pricesSection } from '../../../src-engine/views/prices'

function row(sampler, { value, variance, seconds = 1, pathsPerSample = 1 }, changes = {}) {
  const stdError = Math.sqrt(variance / 10_000)
  return {
    trade: 'ATM',
    model: 'GARCH',
    method: sampler,
    price: { value, stdError, halfWidth: 2 * stdError },
    used: { estimator: 'direct', sampler, samples: 10_000, description: sampler },
    paths: 10_000 * pathsPerSample,
    seconds: 99,
    priceSeconds: seconds,
    stopped: 'samples',
    warnings: [],
    ...changes,
  }
}

// Teng and Zhao's Tables 6 to 8, at the money with 120 days.
const plain = row('random', { value: 406.19, variance: 249_188.34, seconds: 0.32 })
const spherical = row('spherical', { value: 407.46, variance: 54.02, seconds: 91.93, pathsPerSample: 480 })

test("gives Teng and Zhao's Tables 9 to 11 from their Tables 6 to 8", () => {
  const [{ methods }] = compareMethods([plain, spherical], {})
  // The paper's efficiency takes the time of all 10,000 samples, though its equation (18) takes that of one.
  expect(methods.map((measured) => (measured.efficiency / 10_000).toExponential(2))).toEqual([
    '1.25e-5',
    '2.01e-4',
  ])
  expect(Math.abs(methods[0].samplesNeeded - 58_020)).toBeLessThanOrEqual(1)
  expect(methods[1].samplesNeeded).toBe(13)
  expect(methods[0].secondsNeeded).toBeCloseTo(1.87, 1)
  expect(methods[1].secondsNeeded).toBeCloseTo(0.12, 2)
  expect(methods[1].efficiencyRatio).toBeCloseTo(2.01e-4 / 1.25e-5, 1)
  expect(methods[1].varianceRatio).toBeCloseTo(249_188.34 / (54.02 * 480), 9)
})

test('a tenth of the margin takes a hundred times the samples', () => {
  const [{ methods }] = compareMethods([plain, spherical], { marginOfError: 0.001 })
  expect(methods[0].samplesNeeded / 58_020).toBeCloseTo(100, 1)
})

test('a run in which no path paid and a formula get no efficiency, and nothing is infinite', () => {
  const silent = row('antithetic', { value: 0, variance: 3 })
  const formula = row(undefined, { value: 407, variance: 0 }, { method: 'Formula', stopped: 'exact' })
  const [{ methods }] = compareMethods([plain, silent, formula], {})
  expect(methods.slice(1)).toEqual([
    { method: 'antithetic', samples: 10_000, seconds: 1 },
    { method: 'Formula', seconds: 1 },
  ])
})

test('says what is assumed for point sets, and how to get the ratios', () => {
  const sobol = row('sobol', { value: 407, variance: 1 })
  const { notes } = methodComparisonSection([spherical, sobol], {})
  expect(notes.join()).toMatch(/add a method with the direct estimator.*copies of the same length/)
  expect(methodComparisonSection([plain], {})).toBeUndefined()
})

test('models are compared by their best methods, with half-widths summed', () => {
  const flat = row('random', { value: 392.79, variance: 100 }, { model: 'Flat' })
  const [line] = modelComparisonSection([plain, spherical, flat]).tables[0].rows
  expect(line.at(-1).value).toBeCloseTo(14.67, 9)
  expect(line.at(-1).halfWidth).toBeCloseTo(spherical.price.halfWidth + 0.2, 12)
})

test('the book has a value only by the methods that priced every trade', () => {
  const trades = [
    { name: 'ATM', quantity: 2 },
    { name: 'Other', quantity: -1 },
  ]
  const other = row('random', { value: 100, variance: 100 }, { trade: 'Other' })
  const failed = {
    trade: 'Other',
    model: 'GARCH',
    method: 'spherical',
    error: 'Too many dimensions.',
    warnings: [],
  }
  const section = pricesSection(trades, [plain, spherical, other, failed], 'TWD')
  const book = section.tables.find(({ title }) => title === 'Value of the book')
  expect(book.rows).toHaveLength(2)
  expect(book.rows[1].slice(2, 4)).toEqual([null, trades[1].name])
  expect(book.rows[0][2].value).toBeCloseTo(712.38, 9)
  expect(book.rows[0][2].halfWidth).toBeCloseTo(2 * plain.price.halfWidth + 0.2, 12)
  expect(section.warnings).toEqual(['Other / spherical: Too many dimensions.'])
  expect(section.warningCodes).toEqual(['no-price'])
})
