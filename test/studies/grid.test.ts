import { expect, test } from 'vitest'
import { ask, blackScholes, call, flatModel, records } from './desk'

const grid = { type: 'grid', trade: 'Call', models: ['Wild', 'Flat'] }

test('each cell and each difference is the formula at its strike and maturity', async () => {
  const section = await ask({ ...grid, strikes: [110, 90, 100], maturities: [20 / 252, 2] })
  const [wild, difference] = [records(section, 'Wild'), records(section, 'Wild less Flat')]
  expect(wild.map((row) => row.Maturity)).toEqual(['0.07937 y (20 d)', '2 y'])
  for (const [i, years] of [20 / 252, 2].entries()) {
    for (const strike of [90, 100, 110]) {
      const expected = blackScholes({ strike, years, vol: 0.35 })
      expect(wild[i][`Strike ${strike}`].value).toBeCloseTo(expected, 9)
      expect(difference[i][`Strike ${strike}`].value).toBeCloseTo(
        expected - blackScholes({ strike, years }),
        9,
      )
    }
  }
})

test('the interval of the difference between two equal models covers zero 95% of the time', async () => {
  const models = [flatModel('Wild', 0.2), flatModel('Flat', 0.2)]
  const methods = [{ name: 'Plain', estimator: 'direct', sampler: 'random', samples: 500 }]
  let covered = 0
  for (let seed = 0; seed < 800; seed += 2) {
    const section = await ask(
      { ...grid, method: 'Plain' },
      { changes: { models, methods, settings: { seed } } },
    )
    const { value, halfWidth } = records(section, 'Wild less Flat')[0]['Strike 100']
    if (Math.abs(value) <= halfWidth) covered++
  }
  expect(covered / 400).toBeGreaterThan(0.915)
  expect(covered / 400).toBeLessThan(0.985)
})

test('a trade without a strike has a grid of maturities alone', async () => {
  const section = await ask({ ...grid, trade: 'Exchange', models: ['Flat'], maturities: [1, 2] })
  expect(section.tables.map(({ columns }) => columns.map(({ label }) => label))).toEqual([
    ['Maturity', 'Price'],
  ])
})

test("a nearly worthless cell is priced to the trade's own accuracy, and no further", async () => {
  const model = {
    name: 'Flat',
    type: 'ngarch',
    factors: { A: { omega: 1e-4, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 } },
  }
  const changes = { models: [model], trades: [{ ...call, maturity: 5 / 252 }] }
  const section = await ask({ ...grid, models: ['Flat'], strikes: [100, 108] }, { changes })
  // Without alpha and beta the variance is constant, so the formula holds.
  const price = blackScholes({ vol: Math.sqrt(252e-4), years: 5 / 252 })
  const far = records(section, 'Flat')[0]['Strike 108']
  expect(far.halfWidth).toBeLessThan(0.00105 * price)
  expect(far.halfWidth).toBeGreaterThan(0.001 * far.value)
})
