import { describe, expect, it } from 'vitest'
import { embedData } from '../../../../src-engine/import/embed'
import { inspectFile } from '../../../../src-engine/import/inspect'
import { parseAnalysis } from '../../../../src-engine/schema/parse'
import { matchArrivals } from '../../../../src-renderer/screens/roll/match'
import { proposedDate, withNewData } from '../../../../src-renderer/screens/roll/new-data'
import { offerSpots, offerWindows } from '../../../../src-renderer/screens/roll/offers'
import { arrivalsOf, readFile } from '../../../../src-renderer/screens/roll/read-files'
import { targetsOf } from '../../../../src-renderer/screens/roll/targets'
import { planUpdates } from '../../../../src-renderer/screens/roll/updates'
import { edited } from '../../../../src-renderer/stores/analysis'
import { weekdays } from '../../../import/files'

const DATES = weekdays('2024-01-15', 10)
const A = [100, 102, 101, 104, 103, 105, 106, 104, 107, 108]
const B = [50, 51, 49, 52, 53, 51, 54, 55, 53, 56]
const loaded = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) })

function csv([start, end]: number[], columns: Record<string, number[]>) {
  const rows = DATES.map((date, i) => [date, ...Object.values(columns).map((list) => list[i])].join())
  return [['Date', ...Object.keys(columns)].join(), ...rows.slice(start, end)].join('\n')
}
const closes = (span: number[], Close: number[]) => csv(span, { Close })
const chain = (date: string, expiry: string) =>
  `Quote date,Expiry,Type,Strike,Bid,Ask\n${[95, 100, 105].map((strike) => `${date},${expiry},call,${strike},${110 - strike},${111 - strike}`).join('\n')}`

const OLD = {
  'A.csv': closes([0, 6], A),
  'export.csv': closes([0, 6], B),
  'both.csv': csv([0, 6], { Open: B, Close: A }),
  'curve.csv': csv([0, 6], {
    '1 Yr': B.map((x) => x / 10),
    '2 Yr': A.map((x) => x / 20),
    '5 Yr': A.map((x) => x / 25),
  }),
  'A options.csv': chain(DATES[5], '2024-06-21'),
}
const ASSETS = [
  { name: 'A', history: { file: 'A.csv' } },
  { name: 'B', history: { file: 'export.csv' } },
]

async function roll(
  files: Record<string, string>,
  { market = {}, answer = {}, ...parts }: Record<string, object> = {},
) {
  const input = {
    version: 2,
    market: { date: DATES[5], rate: 0, assets: ASSETS, ...market },
    models: [],
    trades: [],
    ...parts,
  }
  const held = await embedData(parseAnalysis(input), async (name) => loaded(name, OLD[name]))
  const targets = targetsOf(held.market)
  const inspect = ({ handle, options }) => inspectFile(loaded(handle, files[handle]), options)
  const reads = await Promise.all(
    Object.keys(files).map((name) => readFile({ name, handle: name }, targets, inspect)),
  )
  const pairings = matchArrivals(reads.flat().flatMap(arrivalsOf), targets)
  const steps = planUpdates(pairings, held.market, Object.fromEntries(pairings.map(({ id }) => [id, answer])))
  const data = withNewData(held, steps)
  const matched = pairings.map(({ target, reason }) => `${target?.label ?? '-'}: ${reason}`)
  return {
    ...data,
    held,
    steps,
    matched,
    market: data.analysis.market,
    date: proposedDate(data.analysis.market, steps),
  }
}

describe('matching', () => {
  it.each([
    ['A.csv', closes([2, 10], A), 'A: By the series’ name and values that agree'],
    ['export (2).csv', closes([5, 10], B), 'B: By the earlier file’s name and values that agree'],
    ['export_2024-01-26.csv', closes([6, 10], B), 'B: By the earlier file’s name'],
    ['download.csv', closes([2, 10], B), 'B: By values that agree'],
    ['A.csv', closes([2, 10], B), 'B: By values that agree'],
    ['download.csv', closes([5, 10], B), '-: Matches nothing'],
    ['export (1).csv', closes([0, 10], A.toReversed()), '-: Matches nothing'],
    ['A and B.csv', closes([6, 10], A), '-: Fits A and B alike'],
  ])('%s', async (name, text, outcome) => {
    expect((await roll({ [name]: text })).matched).toEqual([outcome])
  })

  it('warns where the name says one factor and the values another', async () => {
    const { steps } = await roll({ 'A.csv': closes([2, 10], B) })
    expect(steps[0].warnings).toEqual(['Its name suggests A, but its values are those of B.'])
  })

  it('takes each series of a wide file to its own factor', async () => {
    const { market, matched } = await roll({ 'all.csv': csv([4, 10], { B, C: A.toReversed(), A }) })
    expect(matched.map((text) => text[0])).toEqual(['B', '-', 'A'])
    expect(market.assets.map(({ history }) => history.data.values)).toEqual([A, B])
  })

  it('reads a file with the overrides of each factor that came from it', async () => {
    const assets = ['Open', 'Close'].map((column) => ({
      name: column,
      history: { file: 'both.csv', column },
    }))
    const { market } = await roll({ 'both.csv': csv([4, 10], { Open: B, Close: A }) }, { market: { assets } })
    expect(market.assets.map(({ history }) => [history.column, history.data.values])).toEqual([
      ['Open', B],
      ['Close', A],
    ])
  })
})

describe('the new data', () => {
  it('takes several days’ files in order, and keeps the inversion and the exclusions', async () => {
    const assets = [{ name: 'A', history: { file: 'A.csv', invert: true, exclude: [DATES[1]] } }]
    const { market } = await roll(
      { 'A (2).csv': closes([7, 10], A), 'A (1).csv': closes([5, 8], A) },
      { market: { assets } },
    )
    expect(market.assets[0].history).toMatchObject({ invert: true, exclude: [DATES[1]], data: { values: A } })
  })

  it('proposes the last date that the extended histories share, and never goes back', async () => {
    expect((await roll({ 'A.csv': closes([0, 10], A), 'export.csv': closes([0, 9], B) })).date).toBe(DATES[8])
    expect((await roll({ 'A.csv': closes([0, 10], A), 'export.csv': OLD['export.csv'] })).date).toBe(DATES[9])
    expect((await roll({ 'A.csv': closes([0, 4], A) })).date).toBe(DATES[5])
  })

  it('extends a curve, and a rate that is one of its tenors', async () => {
    const quoted = { basis: 'continuous', unit: 'percent' }
    const currencies = [
      { name: 'EUR', spot: 1, rate: { ...quoted, history: { file: 'curve.csv', series: '2 Yr' } } },
    ]
    const text = csv([4, 10], {
      '1 Yr': B.map((x) => x / 10),
      '2 Yr': A.map((x) => x / 20),
      '5 Yr': A.map((x) => x / 25),
    })
    const { market } = await roll(
      { 'new.csv': text },
      { market: { rate: { ...quoted, curve: { file: 'curve.csv' } }, currencies } },
    )
    expect(market.rate).toMatchObject({ ...quoted, curve: { data: { dates: DATES } } })
    expect(market.currencies[0].rate).toMatchObject({
      ...quoted,
      history: { data: { values: A.map((x) => x / 20) } },
    })
  })

  it('replaces a chain by all its new files, and keeps how it is used', async () => {
    const choices = { exercise: 'american', minVolume: 5, expiry: '2024-06-21' }
    const assets = [{ name: 'A', spot: 100, chain: { file: 'A options.csv', ...choices } }]
    const files = {
      'A options.csv': chain(DATES[7], '2024-06-21'),
      'A far.csv': chain(DATES[7], '2024-09-20'),
    }
    const { market, date } = await roll(files, { market: { assets } })
    expect(market.assets[0].chain).toMatchObject({
      ...choices,
      data: { date: DATES[7], quotes: { length: 6 } },
    })
    expect(date).toBe(DATES[7])
  })

  it('restates the typed prices and the trades for a split, and names a trade that cannot be', async () => {
    const typed = {
      spot: 105,
      closes: [{ date: DATES[1], value: 102.4 }],
      dividends: [{ time: '2024-03-01', amount: 2 }],
    }
    const option = { right: 'call', strike: 100, maturity: '2024-06-21' }
    const trades = [
      { ...option, name: 'Call', type: 'vanilla', asset: 'A' },
      { ...option, name: 'Other', type: 'vanilla', asset: 'B' },
      { ...option, name: 'Best', type: 'rainbow', payoff: 'max', assets: ['A', 'B'] },
    ]
    const { analysis, warnings } = await roll(
      {
        'A.csv': closes(
          [2, 10],
          A.map((x) => x / 2),
        ),
      },
      {
        market: { assets: [{ ...ASSETS[0], ...typed }, ASSETS[1]] },
        trades,
        answer: { overlap: 'restate-terms' },
      },
    )
    expect(analysis.market.assets[0]).toMatchObject({
      spot: 52.5,
      closes: [{ value: 51.2 }],
      dividends: [{ amount: 1 }],
    })
    expect(analysis.trades).toMatchObject([
      { strike: 50, quantity: 2 },
      { strike: 100, quantity: 1 },
      { strike: 100 },
    ])
    expect(warnings).toEqual([expect.stringMatching(/rewrite them: Best\.$/)])
  })

  it('names a typed close that the file contradicts', async () => {
    const assets = [
      {
        ...ASSETS[0],
        closes: [
          { date: DATES[6], value: 106.5 },
          { date: DATES[7], value: 104 },
        ],
      },
    ]
    const { warnings } = await roll({ 'A.csv': closes([2, 10], A) }, { market: { assets } })
    expect(warnings).toEqual([
      `The typed closes of A still win over its history: 106.5 on ${DATES[6]}, where the file has 106.`,
    ])
  })
})

describe('offers', () => {
  it('clear only the typed spots that hide something newer', async () => {
    const { analysis, held } = await roll(
      { 'A.csv': closes([2, 10], A) },
      { market: { assets: ASSETS.map((asset) => ({ ...asset, spot: 7 })) } },
    )
    const [offer] = offerSpots(analysis, held.market, DATES[9])
    expect(edited(analysis, offer.apply).market.assets.map(({ spot }) => spot)).toEqual([undefined, 7])
  })

  it('turn the windows that reach the old date into as many returns, and leave a past period', async () => {
    const windows = [
      { from: DATES[1], to: DATES[5] },
      { from: DATES[2] },
      { to: DATES[5] },
      { from: DATES[0], to: DATES[3] },
      { window: 3 },
    ]
    const models = windows.map((calibrate, i) => ({ name: `M${i}`, type: 'ngarch', calibrate }))
    const { analysis, held } = await roll({}, { models })
    const rolled = edited(analysis, offerWindows(analysis, held.market)[0].apply)
    expect(rolled.models.map((model) => 'calibrate' in model && model.calibrate)).toEqual([
      { window: 4 },
      { window: 3 },
      {},
      ...windows.slice(3),
    ])
  })
})
