import { describe, expect, it } from 'vitest'
import { formatCell } from '../../src-engine/base/format'
import { buildReport } from '../../src-engine/report/build-report'
import { sectionText } from '../../src-engine/report/text'
import { plainTable } from '../../src-engine/views/table-text'
import { AWKWARD_NAMES } from './books'
import { datedBook, LIVE_DELTA, LIVE_PRICE, TRADES } from './dated-book'
import { run } from './run'

const { live, expired, called, forgotten, gap, note } = TRADES
const near = (value: number) => expect.closeTo(value, 6)

function recordsOf(table) {
  const { columns, rows } = plainTable(table)
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [columns[i].label, cell])))
}

async function reportOn(input, readFile?) {
  const { analysis, result } = await run(input, readFile)
  const report = buildReport(analysis, result)
  const sections = report.chapters.flatMap(({ sections }) => sections)
  const section = (title: string) => sections.find((own) => own.title === title)
  const table = (title: string, within = sections) =>
    recordsOf(within.flatMap(({ tables }) => tables).find((own) => own.title === title))
  return { sections, section, table, records: recordsOf(report.records) }
}

const scenario = { model: 'Flat', method: 'auto' }
const RISK = {
  settings: { greeks: true },
  studies: [
    { ...scenario, name: 'Ladder', type: 'spot-ladder', shifts: [0, 0.1] },
    { ...scenario, name: 'Map', type: 'heat-map', spotShifts: [0, 0.1], volShifts: [0, 0.05] },
  ],
}
/** Black-Scholes at a spot of 110, less the price at 100. */
const GAIN = 17.662953740590453 - LIVE_PRICE

describe('a book with finished trades', async () => {
  const { table, records, section, sections } = await reportOn(
    datedBook([live, expired, called, forgotten], RISK),
  )

  it('says what each has paid, or that it is unknown', () => {
    expect(table('Prices').map(({ Status }) => Status)).toEqual(['Live', 'Matured', 'Called', 'Matured'])
    expect(table('Status and amounts paid').map(Object.values)).toEqual([
      ['Expired', 'Matured', 12, -50, -600, '2024-06-14'],
      ['Called', 'Called', near(1.04), 1000, near(1040), '2024-06-14'],
      ['Forgotten', 'Matured', 'Unknown', 7, 'Unknown', null],
    ])
    expect(table('Payments made').map(Object.values)).toEqual([
      ['Expired', '2024-06-14', 12, -600],
      ['Called', '2024-03-15', 0.02, 20],
      ['Called', '2024-06-14', 1.02, 1020],
    ])
  })

  it('has the same in the flat table, after the columns that it always has', () => {
    expect(Object.keys(records[0]).slice(-7)).toEqual([
      'Warnings',
      'Status',
      'Paid',
      'Paid on the position',
      'Payments',
      'Book',
      'Label: Desk',
    ])
    expect(records).toMatchObject([
      { Status: 'live', Paid: 0, Payments: null, Book: 'Flow', 'Label: Desk': 'Paris' },
      { Status: 'matured', Price: 0, Paid: 12, 'Paid on the position': -600 },
      { Status: 'called', Payments: '2024-03-15=0.02 | 2024-06-14=1.02' },
      { Paid: null, 'Paid on the position': null, Payments: 'unknown' },
    ])
  })

  it('has every total', () => {
    expect(table('Value of the book')[0].Value).toEqual(near(10 * LIVE_PRICE))
    expect(table('Book by factor')[0].Delta).toBeCloseTo(10 * LIVE_DELTA, 4)
    expect(table('Profit and loss of the book', [section('Ladder')])[1]['Profit and loss']).toEqual(
      near(10 * GAIN),
    )
    expect(sections.map(sectionText).join()).not.toMatch(/Lacks|partial/i)
  })

  it('shows its calendar, typed closes and labels', () => {
    expect(section('Calendar').notes.join()).toMatch(/TARGET.*2024-12-24/)
    expect(section('Typed closes').tables[0].rows).toEqual([
      ['A', '2024-03-15', 95],
      ['A', '2024-06-14', 112],
    ])
    expect(recordsOf(section('Trades').tables[0])[0]).toMatchObject({ Book: 'Flow', 'Label: Desk': 'Paris' })
  })
})

describe('where a trade has no price', async () => {
  const closed = { ...gap, name: 'Closed', quantity: 0 }
  const { table, section } = await reportOn(datedBook([live, gap, expired, closed], RISK))

  it('the value names it, and the sum of the rest is apart', () => {
    expect(table('Value of the book')).toMatchObject([
      { Value: null, Lacks: 'Gap', 'Partial sum of the rest': near(10 * LIVE_PRICE) },
    ])
    expect(table('Prices')[1].Status).toBe('Unknown')
  })

  it('so do the Greeks', () => {
    expect(table('Book by factor')).toMatchObject([{ Delta: null, Lacks: 'Gap' }])
    expect(table('Book as a whole')).toMatchObject([{ Value: null, Theta: null, Lacks: 'Gap' }])
    expect(table('Book by factor: partial, without “Gap”')[0].Delta).toBeCloseTo(10 * LIVE_DELTA, 4)
  })

  it('and the scenarios', () => {
    expect(table('Profit and loss of the book', [section('Ladder')])[1]).toMatchObject({
      'Profit and loss': null,
      Lacks: 'Gap',
      'Partial, without “Gap”': near(10 * GAIN),
    })
    const map = section('Map')
    expect(table('Profit and loss of the book', [map])[0]).toMatchObject({ 'Spot +10%': null, Lacks: 'Gap' })
    const partial = 'Profit and loss of the book: partial, without “Gap”'
    expect(table(partial)[0]['Spot +10%']).toEqual(near(10 * GAIN))
    expect(map.charts.map(({ title }) => title)).toEqual([partial])
  })
})

it('a pair or a pillar lacks only the trades that depend on it', async () => {
  const basket = {
    name: 'Both',
    type: 'basket',
    weights: { A: 1, B: 1 },
    right: 'call',
    strike: 200,
    maturity: 1,
  }
  const book = datedBook([basket, { ...basket, name: 'Unfixed', initial: '2024-04-10' }, gap, expired])
  const { table } = await reportOn({
    ...book,
    market: {
      ...book.market,
      rate: {
        zero: [
          { time: 1, rate: 0.05 },
          { time: 2, rate: 0.04 },
        ],
      },
      assets: [...book.market.assets, { name: 'B', spot: 100 }],
    },
    models: [
      {
        ...book.models[0],
        factors: { A: { vol: 0.2 }, B: { vol: 0.3 } },
        correlation: {
          names: ['A', 'B'],
          matrix: [
            [1, 0.5],
            [0.5, 1],
          ],
        },
      },
    ],
    settings: { greeks: true },
  })
  const lacks = (title: string) => table(title).map(({ Lacks }) => Lacks)
  expect(lacks('Book by factor')).toEqual(['Unfixed, Gap', 'Unfixed'])
  expect(lacks('Book by pair of factors')).toEqual(['Unfixed'])
  expect(new Set(lacks('Book by pillar'))).toEqual(new Set(['Unfixed, Gap']))
})

it('a finished trade on two assets gains nothing from a change in correlation', async () => {
  const best = {
    name: 'Best',
    type: 'rainbow',
    payoff: 'best-of',
    assets: ['A', 'B'],
    maturity: '2024-06-14',
  }
  const book = datedBook([best], {
    studies: [{ ...scenario, name: 'Ladder', type: 'correlation-ladder', shifts: [0.1] }],
  })
  const { table } = await reportOn({
    ...book,
    market: { ...book.market, assets: [...book.market.assets, { name: 'B', spot: 100 }] },
  })
  expect(table('Profit and loss of Best')).toMatchObject([{ 'Profit and loss': 0 }])
})

it("gives a note's chances, which on one date are those of a lognormal price", async () => {
  const { table, records } = await reportOn(datedBook([note]))
  // N(d2) at a strike of 100, where d2 = 0.15, and N(-d2) at 60, where d2 = 2.7041.
  const [outlook] = table('Outlook of the notes')
  expect(Math.abs(outlook['Chance of a call'] - 0.559618)).toBeLessThan(
    2 * outlook['Chance of a call ± (95%)'],
  )
  expect(Math.abs(outlook['Chance of a loss'] - 0.003424)).toBeLessThan(
    2 * outlook['Chance of a loss ± (95%)'],
  )
  expect(outlook['Expected life (years)']).toEqual(near(1))
  expect(table('Chance of a call on each date')).toMatchObject([
    { Date: '2025-07-01', Chance: outlook['Chance of a call'] },
  ])
  expect(records[0]).toMatchObject({
    'Chance of a loss': outlook['Chance of a loss'],
    Calls: `2025-07-01=${outlook['Chance of a call']}`,
  })
  expect(formatCell({ value: 0.55962, stdError: 0.0006, halfWidth: 0.00121 }, 'percent')).toBe(
    '55.96% ± 0.13%',
  )
})

it('compares methods and models only where they can differ', async () => {
  const book = datedBook([live, expired, { name: 'Shares', type: 'holding', asset: 'A' }])
  const { table, section } = await reportOn({
    ...book,
    models: [...book.models, { name: 'Wild', type: 'black-scholes', factors: { A: { vol: 0.4 } } }],
    methods: [
      { name: 'auto', estimator: 'auto' },
      { name: 'plain', estimator: 'direct', sampler: 'random', samples: 1024 },
    ],
  })
  expect(table('Variance, time and efficiency')).toHaveLength(4)
  expect(section('Comparison of methods').notes.at(-1)).toContain('Expired, Shares')
  expect(table('Prices by model').map(({ Trade }) => Trade)).toEqual(['Live', 'Shares'])
  expect(section('Comparison of models').notes.at(-1)).toContain('left out: Expired')
})

it('warns of a hidden close beside every price, however many other warnings there are', async () => {
  const others = ['02', '03', '06', '07', '08', '09'].map((day) => ({
    ...forgotten,
    name: day,
    maturity: `2024-05-${day}`,
  }))
  const book = datedBook([...others, live, note], RISK)
  book.market.assets[0].closes.push({ date: '2024-07-01', value: 104 })
  const { section } = await reportOn({
    ...book,
    models: [...book.models, { ...book.models[0], name: 'Twin' }],
    methods: [
      { name: 'auto', estimator: 'auto' },
      { name: 'plain', estimator: 'direct', sampler: 'random', samples: 1024 },
    ],
  })
  for (const title of [
    'Prices',
    'Life cycle',
    'Comparison of methods',
    'Comparison of models',
    'Greeks: Flat / auto',
    'Ladder',
  ])
    expect(section(title).warningCodes, title).toContain('hidden-close')
})

it('adds nothing to an analysis without dates, notes or labels', async () => {
  const { sections, records } = await reportOn(AWKWARD_NAMES)
  expect(sections.map(sectionText).join()).not.toMatch(/Life cycle|Status|Lacks|Calendar|Typed closes|Label/)
  expect(Object.keys(records[0]).at(-1)).toBe('Warnings')
})
