import { describe, expect, test } from 'vitest'
import { withMaturity } from '../../src-engine/schema/products/maturity'
import { ask, blackScholes, call, errorsFrom, flatModel, margrabe, records } from './desk'

const sweep = { type: 'sweep', model: 'Flat', trade: 'Call', methods: ['Best'], paths: 4096 }
const quantoCall = (foreignRate: number) => blackScholes({ vol: 0.25, carry: foreignRate + 0.3 * 0.25 * 0.1 })

test.each([
  ['Call', 'spot', 90, blackScholes({ spot: 90 })],
  ['Call', 'strike', 120, blackScholes({ strike: 120 })],
  ['Call', 'maturity', 2, blackScholes({ years: 2 })],
  ['Call', 'vol', 0.5, blackScholes({ vol: 0.5 })],
  ['Call', 'rate', -0.01, blackScholes({ rate: -0.01 })],
  ['Call', 'dividendYield', 0.05, blackScholes({ carry: -0.02 })],
  ['Exchange', 'correlation', -0.7, margrabe(-0.7)],
  ['Quanto', 'fixedRate', 2, 2 * quantoCall(0.01)],
  ['Quanto', 'foreignRate', 0.04, 30 * quantoCall(0.04)],
])('%s with %s at %s is priced as the formula says', async (trade, parameter, value, expected) => {
  const [row] = records(await ask({ ...sweep, trade, parameter, values: [value] }), 'Price')
  expect(row.Best.value).toBeCloseTo(expected, 8)
  expect(errorsFrom(row['Plain Monte Carlo'], expected)).toBeLessThan(5)
})

test('the agreed rate of a quanto stays when the exchange rate moves', async () => {
  const section = await ask({
    ...sweep,
    trade: 'Quanto',
    parameter: 'spot',
    factors: ['USD'],
    values: [15, 45],
  })
  for (const row of records(section, 'Price')) expect(row.Best.value).toBeCloseTo(30 * quantoCall(0.01), 8)
})

test('the error ratio of antithetic pairs on a forward is the known one', async () => {
  // With no strike the payoff is lognormal, and a pair's correlation is -exp(-vol²).
  const changes = { trades: [{ ...call, strike: 0 }] }
  const study = { ...sweep, methods: ['Pairs'], parameter: 'vol', values: [0.1, 0.3], paths: 200_000 }
  const rows = records(await ask(study, { changes }), 'Error ratio')
  expect(rows).toHaveLength(2)
  for (const row of rows) {
    expect(row.Pairs * Math.sqrt(1 - Math.exp(-(row.Volatility ** 2)))).toBeCloseTo(1, 1)
  }
})

test('an impossible value is left blank with the reason, and the others are priced', async () => {
  const section = await ask({ ...sweep, parameter: 'vol', values: [0.2, -0.1] })
  expect(records(section, 'Price').map((row) => row.Best?.value)).toEqual([
    undefined,
    expect.closeTo(blackScholes({}), 8),
  ])
  expect(section.warnings.join()).toMatch(/At -0\.1: .*vol must be at least 0/)
  expect(section.warningCodes).toEqual(['invalid-value'])
})

test("an Asian's listed fixings stretch with its maturity", () => {
  const asian = { ...call, type: 'asian', maturity: '2026-01-01', fixings: [0.25, '2026-01-01'] }
  expect(withMaturity(asian, 2, { date: '2025-01-01' }).fixings).toEqual([0.5, 2])
})

test('a trade that needs no paths today can still be swept', async () => {
  const changes = { models: [flatModel('Flat', 0)] }
  const [row] = records(await ask({ ...sweep, parameter: 'vol', values: [0.2] }, { changes }), 'Price')
  expect(row.Best.value).toBeCloseTo(blackScholes({}), 8)
})

describe('in a market with curves', () => {
  const market = {
    rate: {
      zero: [
        { time: 0.5, rate: 0.05 },
        { time: 1, rate: 0.03 },
      ],
    },
    assets: [{ name: 'A', spot: 100, forwards: [{ time: 1, price: 101 }] }],
  }
  const changes = {
    market,
    models: [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }],
    trades: [call],
  }
  const swept = (parameter, value) => ask({ ...sweep, parameter, values: [value] }, { changes })

  test('quoted forwards follow a swept spot', async () => {
    const [row] = records(await swept('spot', 90), 'Price')
    expect(row.Best.value).toBeCloseTo(blackScholes({ spot: 90, carry: Math.log(1.01) }), 8)
  })

  test('a swept rate takes the place of the curve, and says so', async () => {
    const section = await swept('rate', 0.07)
    expect(records(section, 'Price')[0].Best.value).toBeCloseTo(
      blackScholes({ rate: 0.07, carry: Math.log(1.01) }),
      8,
    )
    expect(section.warningCodes).toEqual(['structure-replaced'])
  })

  test('a yield cannot be swept beside quoted forwards', async () => {
    await expect(swept('dividendYield', 0.05)).rejects.toThrow(
      /parameter is dividendYield, and this trade and model have/,
    )
  })
})
