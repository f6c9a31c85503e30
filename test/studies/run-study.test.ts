import { expect, test } from 'vitest'
import { Cancelled, InputError } from '../../src-engine/base/errors'
import { sectionSchema } from '../../src-engine/schema/results/section'
import { STUDY_DEFINITIONS } from '../../src-engine/schema/studies/registry'
import { studySection } from '../../src-engine/views/studies/registry'
import * as dated from './dated-desk'
import { ask, call, compute, desk } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }
const small = { minPaths: 256, maxPaths: 1024 }
const sweep = { ...onCall, type: 'sweep', parameter: 'spot', values: [90, 100], paths: 1024 }
const grid = { type: 'grid', trade: 'Call', models: ['Flat', 'Wild'] }

const STUDIES = [
  { ...onCall, ...small, type: 'convergence' },
  { ...onCall, ...small, type: 'efficiency' },
  { ...small, type: 'rmse', trades: ['Call', 'Put'], model: 'Flat', repeats: 2 },
  sweep,
  grid,
  { ...onCall, type: 'path-fan' },
  { ...onCall, type: 'payoff-distribution' },
  { type: 'sampler-points', method: 'Sobol' },
  ...['greeks', 'spot-ladder', 'vol-ladder', 'correlation-ladder', 'heat-map'].map((type) => ({
    type,
    model: 'Flat',
  })),
  {
    type: 'stress',
    model: 'Model',
    scenarios: [
      { name: 'Down', spot: { A: -0.1 } },
      { name: 'Later', days: 7 },
    ],
  },
  { type: 'explain', model: 'Model', from: dated.FROM },
  { type: 'value-at-risk', model: 'Model', window: 5 },
  { type: 'backtest', model: 'Model', window: 3, days: 3 },
]

/** A study that needs a past names the model of the dated desk. */
const changesFor = (study) =>
  study.model === 'Model' ? { market: dated.market(), models: [dated.model()], trades: [dated.call] } : {}

test.each(STUDIES)(
  '$type gives a chart and a table that can be saved, with rising progress',
  async (study) => {
    const fractions = []
    const section = await ask(study, {
      changes: changesFor(study),
      onProgress: ({ fraction }) => fractions.push(fraction),
    })
    expect(sectionSchema.parse(section).title).toBe('Study')
    expect(section.warningCodes).toHaveLength(section.warnings.length)
    expect(section.charts).not.toEqual([])
    expect(section.tables).not.toEqual([])
    expect(fractions).not.toEqual([])
    fractions.forEach((fraction, i) =>
      expect(fraction).toBeGreaterThanOrEqual((fractions[i - 1] ?? 0) - 1e-12),
    )
    expect(fractions.at(-1)).toBeLessThanOrEqual(1 + 1e-12)
  },
)

test('the list above has every type of study', () => {
  expect(STUDIES.map(({ type }) => type).sort()).toEqual(Object.keys(STUDY_DEFINITIONS).sort())
})

test.each(STUDIES)('$type has a result that survives JSON and draws the same section', async (study) => {
  const [parsed] = desk({ studies: [{ name: 'Study', ...study }] }).studies
  const result = await compute(study, { changes: changesFor(study) })
  const asJson = (value) => JSON.parse(JSON.stringify(value))
  expect(asJson(studySection(parsed, asJson(result)))).toEqual(asJson(studySection(parsed, result)))
})

test.each(STUDIES)('$type stops on Cancel', async (study) => {
  const controller = new AbortController()
  const pending = ask(study, {
    changes: changesFor(study),
    signal: controller.signal,
    onProgress: () => controller.abort(),
  })
  await expect(pending).rejects.toThrow(Cancelled)
})

test.each([
  [
    { ...onCall, type: 'convergence', trade: 'Gone' },
    'studies[0] ("Study").trade names "Gone", which is not among the trades.',
  ],
  [{ ...onCall, type: 'convergence', methods: ['Gone'] }, 'not among the methods'],
  [{ ...onCall, type: 'convergence', minPaths: 4096, maxPaths: 4096 }, 'at least twice minPaths'],
  [{ type: 'spot-ladder', model: 'Flat', trades: ['Call', 'Call'] }, 'repeats "Call"'],
  [{ type: 'spot-ladder', model: 'Flat', factors: ['Z'] }, 'not among the factors'],
  [{ ...sweep, parameter: 'volOfVol' }, 'this trade and model have strike, maturity, spot'],
  [{ ...sweep, factors: ['B'] }, 'spot can move for A'],
  [{ ...grid, trade: 'Exchange', strikes: [1] }, 'has no single strike'],
  [{ ...grid, maturities: ['2030-01-01'] }, 'needs a valuation date'],
  [{ ...grid, strikes: [-5] }, 'strike must be at least 0'],
  [{ ...onCall, type: 'path-fan', factors: ['B'] }, 'does not simulate "B"'],
  [{ type: 'sampler-points', method: 'Sobol', coordinates: [2, 2] }, 'coordinate 2 twice'],
])('refuses %j', async (study, message) => {
  const error = await ask(study).catch((caught) => caught)
  expect(error).toBeInstanceOf(InputError)
  expect(error.message).toContain(message)
})

test('refuses at once a study that asks for too many prices', async () => {
  const trades = Array.from({ length: 200 }, (_, i) => ({ ...call, name: `Call ${i}` }))
  const shifts = Array.from({ length: 100 }, (_, i) => i / 1000)
  const study = { type: 'heat-map', model: 'Flat', spotShifts: shifts, volShifts: shifts }
  await expect(ask(study, { changes: { trades } })).rejects.toThrow('asks for 2000000 prices')
})
