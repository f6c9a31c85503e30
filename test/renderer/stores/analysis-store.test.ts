import { beforeEach, describe, expect, it } from 'vitest'
import { reactive } from 'vue'
import { useEntries } from '../../../src-renderer/composables/use-entries'
import { useAnalysisStore } from '../../../src-renderer/stores/analysis'
import { fakeBridge, smallAnalysis } from '../fake-bridge'

const STRIKE = ['trades', 0, 'strike']
let store

beforeEach(() => {
  fakeBridge()
  store = useAnalysisStore()
  store.load(smallAnalysis())
})

describe('edits', () => {
  it('undo and redo in order, and a new edit drops what was undone', () => {
    store.set(STRIKE, 101)
    store.set(STRIKE, 102)
    store.undo()
    expect(store.analysis.trades[0].strike).toBe(101)
    store.redo()
    expect(store.analysis.trades[0].strike).toBe(102)
    store.undo()
    store.set(STRIKE, 103)
    expect(store.redoLabel).toBeUndefined()
  })

  it('share an embedded history, even when its asset changes', () => {
    const { data } = store.analysis.market.assets[0].history
    store.set(['market', 'assets', 0, 'history', 'invert'], true)
    expect(store.analysis.market.assets[0].history).toEqual({ data, invert: true })
    expect(store.analysis.market.assets[0].history.data).toBe(data)
  })

  it('take a copy of reactive state, which can cross to the engine', () => {
    const trade = reactive({ ...store.analysis.trades[0], name: 'Third' })
    store.edit('Add', (draft) => draft.trades.push(trade))
    trade.strike = 1
    expect(structuredClone(store.analysis).trades[2].strike).toBe(100)
  })

  it.each([
    [STRIKE, -5, 'Trade “Call”: strike must be at least 0, but is -5.'],
    [['trades', 0, 'maturity'], -1, 'a trade that has expired'],
    [['trades', 1, 'name'], 'Call', 'is used twice'],
    [['trades', 0, 'strik'], 1, 'strik'],
  ])('that are bad leave the analysis as it was: %j = %j', (path, value, message) => {
    const before = store.analysis
    expect(store.set(path, value)[0].message).toContain(message)
    expect(store.analysis).toBe(before)
    expect(store.undoLabel).toBeUndefined()
  })

  it('may leave work in progress, whose problems are found by path', () => {
    expect(store.edit('Remove asset', (draft) => draft.market.assets.pop())).toEqual([])
    expect(store.problemsAt(['trades', 1]).map(({ message }) => message)).toEqual([
      'Trade “Put”: asset names "A", which is not in the market.',
    ])
  })
})

describe('typing', () => {
  const type = (path, values) => {
    const id = Symbol()
    for (const value of values) store.set(path, value, 'Type', id)
  }

  it('makes one undo step', () => {
    type(STRIKE, [1, 12, 125])
    expect(store.analysis.trades[0].strike).toBe(125)
    store.undo()
    expect(store.analysis.trades[0].strike).toBe(100)
  })

  it('that ends in a refused value leaves none of its beginnings behind', () => {
    const before = store.analysis
    type(['trades', 0, 'maturity'], [2, 20, 202])
    expect(store.analysis).toBe(before)
    expect(store.undoLabel).toBeUndefined()
  })
})

describe('studies', () => {
  it('follow a renamed trade', () => {
    useEntries('trade').rename(0, 'Hedge')
    expect(store.analysis.studies[0].trade).toBe('Hedge')
    expect(store.problems).toEqual([])
  })

  it('go with their only trade, and come back with it', () => {
    const entries = useEntries('trade')
    entries.remove(1)
    expect(store.analysis.studies).toHaveLength(1)
    entries.remove(0)
    expect(store.analysis.studies).toEqual([])
    store.undo()
    expect(store.analysis.studies).toHaveLength(1)
  })
})
