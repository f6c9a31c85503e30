import fc from 'fast-check'
import { expect, it } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { keysOf } from '../../src-engine/base/collections'
import { importAndReplay } from '../../src-engine/host/import-trades'
import { importTrades } from '../../src-engine/import/trades/import-trades'
import { isTradeList } from '../../src-engine/import/trades/recognise'
import { termCell } from '../../src-engine/schema/products/cells'
import { TRADE_COLUMNS } from '../../src-engine/schema/products/columns'
import { PRODUCTS, tradeSchema } from '../../src-engine/schema/products/registry'
import { newTrade } from '../../src-engine/schema/products/terms'
import { plainTable, tableToCsv } from '../../src-engine/views/table-text'
import { tradeList } from '../../src-engine/views/trade-list'
import { anyBook, anyTrade, MARKET } from './any-trade'

const csvOf = (book) => Buffer.from(tableToCsv(tradeList(book)))
const read = (bytes, trades = []) => importTrades(bytes, { market: MARKET, trades })
const holds = (property, numRuns: number) => fc.assert(property, { seed: 14, numRuns })

async function expectBack(bytes, book) {
  const { added, failures, doubts } = await read(bytes)
  expect({ failures, doubts }).toEqual({ failures: [], doubts: [] })
  expect(added).toStrictEqual(book)
}

it('the random trades have every type, and fill every column', () => {
  const trades = fc.sample(anyTrade, { seed: 14, numRuns: 400 })
  expect(new Set(trades.map(({ type }) => type))).toEqual(new Set(Object.keys(PRODUCTS)))
  expect(TRADE_COLUMNS.filter((column) => trades.every((trade) => termCell(trade, column) === null))).toEqual(
    [],
  )
})

it('any book comes back from its CSV file to the last digit', () =>
  holds(
    fc.asyncProperty(anyBook, (book) => expectBack(csvOf(book), book)),
    400,
  ))

it('and from a workbook of the same cells', () =>
  holds(
    fc.asyncProperty(anyBook, async (book) => {
      const { columns, rows } = plainTable(tradeList(book))
      await expectBack(await writeXlsxFile([columns.map(({ label }) => label), ...rows]).toBuffer(), book)
    }),
    40,
  ))

it('a book is unchanged by its own export, which is known for a list of trades', () =>
  holds(
    fc.asyncProperty(anyBook, async (book) => {
      const unchanged = book.map(({ name }) => name)
      expect(await read(csvOf(book), book)).toMatchObject({
        unchanged,
        added: [],
        changed: [],
        missing: [],
        failures: [],
      })
      expect(await isTradeList(csvOf(book), [])).toBe(true)
    }),
    60,
  ))

it('an exported trade leaves no term of the one that it replaces', () =>
  holds(
    fc.asyncProperty(anyTrade, anyTrade, async (old, other) => {
      const trade = { ...other, name: old.name }
      const { changed } = await read(csvOf([trade]), [old])
      // A label stays unless the file has a column for it.
      const labels = old.labels || trade.labels ? { ...old.labels, ...trade.labels } : undefined
      expect(changed.map((change) => change.trade)).toEqual([{ ...trade, labels }])
    }),
    300,
  ))

it("the template's examples are taken as they are", async () => {
  const today = { market: MARKET, spot: () => 100 }
  const examples = keysOf(PRODUCTS).map((type) => tradeSchema.parse(newTrade(type, `Example ${type}`, today)))
  const { added, failures, warnings } = await importAndReplay(csvOf(examples), { market: MARKET, trades: [] })
  expect({ added, failures, warnings }).toEqual({ added: examples, failures: [], warnings: [] })
})

it('the first columns keep their names and places', () => {
  expect(TRADE_COLUMNS.slice(0, 22).join()).toBe(
    'name,type,quantity,maturity,asset,right,strike,style,fixedRate,barrierKnock,barrierLower,barrierUpper,barrierObservations,average,weights,fixings,fixingTimes,pastFixings,payoff,assets,strikes,payment',
  )
})
