import { describe, expect, test } from 'vitest'
import { checkStudy } from '../../src-engine/schema/studies/check'
import { coveredCrises } from '../../src-engine/schema/studies/crises'
import { normalCdf } from '../validation/reference/maths'
import * as dated from './dated-desk'
import { ask, blackScholes, desk, exchange, margrabe, quanto, records, call as yearCall } from './desk'

const { A, B, F, FROM, TODAY, RATE, EXPIRY, call, note, market, model, years, variance } = dated
const T = years(TODAY, EXPIRY)

const stress = (scenarios, trades, changes = {}) =>
  ask(
    { type: 'stress', model: 'Model', scenarios },
    { changes: { market: market(), models: [model()], trades, ...changes } },
  )

/** One scenario of the desk that has no dates. */
const undated = async (scenario, trade, changes = {}) =>
  (
    await ask(
      { type: 'stress', model: 'Flat', scenarios: [{ name: 'S', ...scenario }] },
      { changes: { trades: [trade], ...changes } },
    )
  ).figures.pnl.S

function expectCovered(estimate, value: number) {
  expect(Math.abs(estimate.value - value)).toBeLessThanOrEqual(
    2 * estimate.halfWidth + 1e-7 * (1 + Math.abs(value)),
  )
}

test('typed moves are made together, and each trade’s part is shown', async () => {
  const scenarios = [
    { name: 'Crash', spot: { A: -0.2, USD: 0.05 }, vol: { A: 0.15 }, rate: -0.01 },
    { name: 'Other', spot: { B: 0.1 } },
  ]
  const section = await stress(scenarios, [
    { ...call, quantity: 10 },
    { name: 'Shares', type: 'holding', asset: 'F', quantity: -2 },
  ])
  const option =
    10 *
    (blackScholes({ spot: 84.8, vol: 0.35, rate: 0.02, years: T }) - blackScholes({ spot: 106, years: T }))
  const shares = -2 * 210 * 31 * 0.05
  expectCovered(section.figures.pnl.Crash, option + shares)
  expect(section.figures.pnl.Other).toEqual({ value: 0, stdError: 0, halfWidth: 0 })
  expectCovered(records(section, 'Profit and loss by trade')[1].Crash, shares)
  expect(records(section, 'Profit and loss by scenario')[0]['What moves']).toBe(
    'A -20%; USD +5%; volatility of A +15 pts; domestic rates -100 bp',
  )
})

test('a correlation is added to', async () => {
  expectCovered(await undated({ correlation: -0.3 }, exchange), margrabe(0.1) - margrabe(0.4))
})

test('a replay makes the move between two dates, and names what has no history', async () => {
  const section = await stress([{ name: 'March', from: FROM, to: TODAY }], [call])
  expectCovered(
    section.figures.pnl.March,
    blackScholes({ spot: 106 * 1.06, years: T }) - blackScholes({ spot: 106, years: T }),
  )
  expect(section.figures.risksLeftOut.March.join()).toContain('volatility of A')
  expect(section.warningCodes).toContain('risk-left-out')
  expect(records(section, 'What moved')).toEqual(
    expect.arrayContaining([
      { Risk: 'Spot of A', March: '+6%' },
      { Risk: 'Volatility of A', March: 'No history' },
    ]),
  )
  await expect(stress([{ name: 'Old', from: '2020-02-19', to: '2020-03-23' }], [call])).rejects.toThrow(
    /Scenario "Old".*A/,
  )
})

describe('where days pass', () => {
  const [days, passed] = [73, 0.2]
  const later = { days, spot: { A: 0.1 } }

  test('times in years shorten, and the other moves are made too', async () => {
    const after = blackScholes({ spot: 110, vol: 0.25, rate: 0.04, years: 1 - passed })
    expectCovered(
      await undated({ ...later, vol: { A: 0.05 }, rate: 0.01 }, yearCall),
      after - blackScholes({}),
    )
  })

  test('an option that expires pays on the scenario’s spot', async () => {
    for (const maturity of [0.001, 0.1, passed])
      expectCovered(await undated(later, { ...yearCall, maturity }), 10 - blackScholes({ years: maturity }))
  })

  test('a count of fixings that have passed takes the scenario’s spot', async () => {
    const asian = { ...yearCall, type: 'asian', average: 'geometric', maturity: 0.3, fixings: 2 }
    const geometric = (known: number, logMean: number, logVariance: number, left: number) =>
      Math.exp(-RATE * left) *
      blackScholes({
        spot: known * Math.exp(logMean + logVariance / 2),
        vol: Math.sqrt(logVariance),
        rate: 0,
      })
    const drift = RATE - 0.02
    const before = geometric(100, drift * 0.225, (0.04 * (0.15 + 0.3 + 2 * 0.15)) / 4, 0.3)
    expectCovered(await undated(later, asian), geometric(110, drift * 0.05, (0.04 * 0.1) / 4, 0.1) - before)
  })

  test('a continuous barrier that the move crosses pays its rebate', async () => {
    const barrier = { upper: 108, knock: 'out', observations: 'continuous', rebate: 3 }
    const [first, second] = await Promise.all(
      [1, 30].map((days) => undated({ days, spot: { A: 0.1 } }, { ...yearCall, barrier })),
    )
    const atOnce = await undated({ spot: { A: 0.1 } }, { ...yearCall, barrier })
    expect([first.value, second.value]).toEqual([
      expect.closeTo(atOnce.value, 9),
      expect.closeTo(atOnce.value, 9),
    ])
  })

  test('an agreed exchange rate stays as it is', async () => {
    const price = (left: number) =>
      30 * blackScholes({ vol: 0.25, years: left, carry: 0.01 + 0.3 * 0.25 * 0.1 })
    expectCovered(await undated({ days, spot: { USD: 0.2 } }, quanto), price(1 - passed) - price(1))
  })

  test('a holding is paid the dividends that fall due', async () => {
    const dividends = [
      { time: '2024-03-20', amount: 2 },
      { time: 0.05, share: 0.01 },
      { time: EXPIRY, amount: 9 },
    ]
    const { figures } = await stress(
      [{ name: 'S', days: 30, spot: { A: -0.5 } }],
      [{ name: 'Shares', type: 'holding', asset: 'A' }],
      {
        market: market({ assets: [{ ...A, dividends }, B, F] }),
      },
    )
    expectCovered(figures.pnl.S, -53 + 2 + 0.53)
  })

  test.each(Object.keys(dated.CONSTANT_MODELS))(
    'a note is called, or pays its coupon and lives on, under %s',
    async (type) => {
      const ahead = { ...note, observations: ['2024-03-22', EXPIRY] }
      const scenarios = [
        { name: 'Called', days: 14 },
        { name: 'Lives', days: 14, spot: { A: -0.05 } },
      ]
      const { Called, Lives } = (await stress(scenarios, [ahead], { models: [model(type)] })).figures.pnl
      const [v, left] = [variance(type, '2024-03-29', EXPIRY), years('2024-03-29', EXPIRY)]
      const coupon = normalCdf((Math.log(100.7 / 90) + RATE * left - v / 2) / Math.sqrt(v))
      const difference = { value: Lives.value - Called.value, halfWidth: Lives.halfWidth + Called.halfWidth }
      expectCovered(difference, 1000 * (Math.exp(-RATE * left) * (1 + 0.02 * coupon) - 1))
      expect(difference.halfWidth).toBeLessThan(0.5)
    },
  )
})

test('a trade without a price in a scenario is named, and the sum of the rest is called partial', async () => {
  const scenarios = [
    { name: 'Calm', vol: { A: -0.3 }, spot: { B: 0.5 } },
    { name: 'Later', vol: { A: -0.3 }, spot: { B: 0.5 }, days: 5 },
  ]
  const section = await stress(scenarios, [call, { name: 'Shares', type: 'holding', asset: 'B' }])
  for (const { name } of scenarios) {
    expectCovered(section.figures.pnl[name], 24)
    expect(section.figures.missing[name]).toEqual(['Call'])
  }
  expect(section.tables[0].title).toContain('partial, without “Call”')
  expect(section.warnings).toEqual([expect.stringMatching(/^Call: The volatility of A would be below zero/)])
})

test.each([
  [[{ name: 'Typo', spot: { Z: -0.1 } }], /"Typo".*names "Z"/],
  [
    [
      { name: 'Twice', rate: 0.01 },
      { name: 'Twice', days: 1 },
    ],
    /"Twice", which is used twice/,
  ],
  [[{ name: 'Empty', spot: {} }], /"Empty".*moves nothing/],
  [[{ name: 'Both', from: FROM, to: TODAY, days: 1 }], /"Both".*cannot have typed moves/],
  [[{ name: 'Open', from: FROM }], /"Open".*needs both dates/],
  [[{ name: 'Back', from: TODAY, to: FROM }], /"Back".*not after the start/],
])('%j is refused by name', (scenarios, message) => {
  const analysis = desk({ studies: [{ name: 'Study', type: 'stress', model: 'Flat', scenarios }] })
  expect(checkStudy(analysis.studies[0], analysis).map((problem) => problem.message)).toEqual([
    expect.stringMatching(message),
  ])
})

test('the crises on offer are those that every history of the trades spans, up to the valuation date', () => {
  const spanning = (name: string, dates: string[]) => ({
    name,
    history: { data: { ...A.history.data, dates, values: [1, 1] } },
  })
  const assets = [spanning('A', ['2015-01-02', '2024-12-31']), spanning('B', ['2019-01-02', '2021-12-31'])]
  const analysis = desk({
    market: market({ assets }),
    models: [],
    trades: [call, { ...call, name: 'On B', asset: 'B' }],
  })
  expect(coveredCrises({}, analysis).map(({ name }) => name)).toEqual(['Covid, 2020'])
  expect(coveredCrises({ trades: ['Call'] }, analysis).map(({ from }) => from.slice(0, 4))).toEqual([
    '2015',
    '2016',
    '2018',
    '2020',
    '2022',
  ])
})
