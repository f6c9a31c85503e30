import { describe, expect, it } from 'vitest'
import { importTrades } from '../../src-engine/import/trades/import-trades'
import { isTradeList } from '../../src-engine/import/trades/recognise'
import { parseDraft } from '../../src-engine/schema/parse'
import { applyUpdate, describeUpdate } from '../../src-renderer/screens/positions/book-update'

const call = { type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: '2025-01-15' }
const barrier = { knock: 'out', lower: 80, observations: 12, rebate: 2 }
const analysis = parseDraft({
  version: 2,
  market: { date: '2024-01-02', rate: 0.03, assets: [{ name: 'A', spot: 100 }] },
  models: [],
  trades: [
    { ...call, name: 'Call', quantity: 10, labels: { Desk: 'Flow' } },
    { ...call, name: 'Knock-out', quantity: -5, barrier },
    { name: 'Shares', type: 'holding', asset: 'A', quantity: 300 },
  ],
  studies: [{ name: 'Ladder', type: 'spot-ladder', model: 'Flat', trades: ['Call'] }],
})
const [CALL, KNOCK_OUT] = analysis.trades
const read = (...lines: string[]) => importTrades(Buffer.from(lines.join('\n')), analysis)

describe('a position file', () => {
  it('of names and quantities changes those alone', async () => {
    expect(await read('Name,Qty', 'Knock-out,-8', 'Shares,300')).toMatchObject({
      added: [],
      changed: [
        { trade: { ...KNOCK_OUT, quantity: -8 }, changes: [{ term: 'quantity', before: -5, after: -8 }] },
      ],
      unchanged: ['Shares'],
      missing: ['Call'],
      canRemoveMissing: true,
    })
  })

  it('keeps a term that it has no column for, and removes one whose cell is empty', async () => {
    const kept = await read('name,type,strike,Desk', 'Knock-out,vanilla,95,Exotics', 'Call,vanilla,100,')
    expect(kept.changed.map(({ trade }) => trade)).toEqual([
      { ...KNOCK_OUT, strike: 95, labels: { Desk: 'Exotics' } },
      { ...CALL, labels: undefined },
    ])
    const { changed } = await read('name,type,barrierKnock', 'Knock-out,vanilla,')
    expect(changed[0].trade).toEqual({ ...KNOCK_OUT, barrier: undefined })
    expect(changed[0].changes.map(({ term }) => term)).toEqual([
      'barrierKnock',
      'barrierLower',
      'barrierObservations',
      'barrierRebate',
    ])
  })

  it('removes no term from a row without a type', async () => {
    const { changed } = await read('name,type,quantity,strike,barrierKnock', 'Knock-out,,7,,')
    expect(changed[0].trade).toEqual({ ...KNOCK_OUT, quantity: 7 })
  })

  it('replaces a trade of another type, and keeps its quantity and labels', async () => {
    const { changed } = await read('name,type,asset', 'Call,holding,A')
    expect(changed[0].trade).toEqual({
      name: 'Call',
      type: 'holding',
      asset: 'A',
      quantity: 10,
      labels: { Desk: 'Flow' },
    })
  })

  it('does not count a trade as missing because its row failed', async () => {
    const found = await read('name,quantity,strike', 'Call,ten,', 'Knock-out,,90', 'Shares,1,', 'Shares,2,')
    expect(found).toMatchObject({ added: [], changed: [], missing: [] })
    expect(found.failures.map(({ reason, inBook }) => [reason, inBook])).toEqual([
      ['quantity "ten" is not a number.', true],
      ['The quantity is empty. Write 0 for a position that is closed.', true],
      ['Rows 4 and 5 have the same name.', true],
      ['Rows 4 and 5 have the same name.', true],
    ])
  })

  it.each(['Cal,10', ',10', 'Call, the,10'])(
    'removes nothing while the row "%s" may be meant for any trade',
    async (line) => {
      const { failures, missing, canRemoveMissing } = await read('name,quantity', line, 'Shares,300')
      expect(failures).toHaveLength(1)
      expect(missing.includes('Call') && canRemoveMissing).toBe(false)
    },
  )

  it('matches a name that only looks the same, under a title block that names terms', async () => {
    const trades = [{ ...CALL, name: 'Zürich call' }]
    const text = 'Name,Position\nname,quantity,book\nZu\u0308rich\u00a0call,4,'
    const { changed } = await importTrades(Buffer.from(text), { ...analysis, trades })
    expect(changed.map(({ trade }) => trade)).toEqual([{ ...trades[0], quantity: 4 }])
  })

  it('warns where it has had to guess the encoding', async () => {
    const { added, warnings } = await importTrades(
      Buffer.from('name,type,asset,qty\nSociété,holding,A,1', 'latin1'),
      analysis,
    )
    expect(added[0].name).toBe('Société')
    expect(warnings).toEqual([expect.stringContaining('The encoding is not marked')])
  })

  it('warns of a new trade that is an old one spelt otherwise', async () => {
    const { warnings } = await read('name,type,asset,quantity', 'SHARES,holding,A,300')
    expect(warnings).toEqual([expect.stringContaining('"SHARES" and "Shares"')])
  })
})

it("an update keeps the book's order, and takes a removed trade's studies with it", () => {
  const draft = structuredClone(analysis)
  const update = {
    added: [{ ...CALL, name: 'New' }],
    changed: [{ ...KNOCK_OUT, quantity: 1 }],
    removed: ['Call', 'Shares'],
  }
  expect(applyUpdate(draft, update)).toEqual(['Ladder'])
  expect(draft.trades).toEqual([...update.changed, ...update.added])
  expect(describeUpdate(update)).toBe('add 1 trade, change 1 and remove 2')
})

it.each([
  [true, 'Name;Quantity\nCall;12'],
  [true, 'Trade ID,Qty\nCall,12'],
  [true, 'Positions\n\ntype,asset\nHolding,A'],
  [false, 'Name,Quantity\nSomething else,12'],
  [false, 'Date,Close\n2024-01-02,1'],
  [false, 'Name,Type,Expiry,Strike,Bid,Ask\nA250117C100,call,2025-01-17,100,1,2'],
  [false, 'Name,Date,Close,Qty\nShares,2024-01-02,1,5\nShares,2024-01-03,1,5'],
  [false, 'PK\x03\x04 cut short'],
  [false, ''],
])('it is %s that %j is a list of trades', async (expected, text) => {
  expect(await isTradeList(Buffer.from(text), ['Call', 'Shares'])).toBe(expected)
})
