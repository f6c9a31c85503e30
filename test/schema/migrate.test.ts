import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { migrate } from '../../src-engine/schema/migrate'
import { parseAnalysis } from '../../src-engine/schema/parse'

const released = () =>
  JSON.parse(readFileSync(new URL('../fixtures/saved-version-1.quantoscope', import.meta.url), 'utf8'))

test('a version 1 file opens whole, as version 2', () => {
  const old = released()
  const { version, market, ...rest } = parseAnalysis(released())
  expect([old.version, version]).toEqual([1, 2])
  for (const key of ['models', 'trades', 'methods', 'settings', 'saved']) expect(rest[key]).toEqual(old[key])
  expect(market.assets.map((asset) => ({ dividendYield: 0, ...asset }))).toEqual(old.market.assets)
})

test('a yield of zero is meant in version 2, and was only a default in version 1', () => {
  const assets = [
    { name: 'A', spot: 1, dividendYield: 0 },
    { name: 'B', spot: 1, dividendYield: 0.02 },
  ]
  const yieldsIn = (version) =>
    parseAnalysis({ version, market: { rate: 0, assets }, models: [], trades: [] }).market.assets.map(
      ({ dividendYield }) => dividendYield,
    )
  expect(yieldsIn(1)).toEqual([undefined, 0.02])
  expect(yieldsIn(2)).toEqual([0, 0.02])
})

test('results that were fitted to seven-day data are kept, but no longer pass as current', () => {
  const old = released()
  const window = { from: '2022-12-30', to: '2023-12-30', factors: [], datesLost: 0, returnsPerYear: 252 }
  old.saved.run.result.models[0].fit = { observations: 365, window }
  const { run } = parseAnalysis(old).saved
  expect(run.result.results).toEqual(old.saved.run.result.results)
  expect(run.fingerprint).not.toBe(old.saved.run.fingerprint)
})

test('a later version is refused by its number', () => {
  expect(() => parseAnalysis({ ...released(), version: 3 })).toThrow(/version 3/)
})

test.each([
  [
    'heston',
    1,
    { warnings: ['3 of 4 observations fall between the model’s time steps, and were moved to the nearest.'] },
    true,
  ],
  ['heston', '2030-01-02', {}, false],
  ['ngarch', '2030-01-02', {}, true],
  ['ngarch', 1, {}, false],
  ['ngarch', '2030-01-02', { status: 'live' }, false],
  ['black-scholes', '2030-01-02', {}, false],
])(
  'a saved %s price at %s with %j is stale only if time steps were corrected under it',
  (type, maturity, more, isStale) => {
    const result = {
      models: [{ name: 'M', type }],
      results: [{ trade: 'T', model: 'M', price: {}, warnings: [], ...more }],
    }
    for (const version of [1, 2]) {
      const saved = { run: { fingerprint: 'abc', result }, studies: [{ fingerprint: 'abc' }] }
      const { run, studies } = migrate({ version, trades: [{ name: 'T', maturity }], saved }).saved
      expect(run.result).toBe(result)
      expect([run, ...studies].map(({ fingerprint }) => fingerprint !== 'abc')).toEqual([isStale, isStale])
    }
  },
)
