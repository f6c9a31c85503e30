import { describe, expect, it } from 'vitest'
import { read, refusalOf, valuesOf, weekdays } from './files'
import { SINGLES } from './one-instrument-layouts'

const [MON, TUE] = ['2024-01-15', '2024-01-16']
const ONE = { [MON]: 101.5, [TUE]: 102.25 }

describe('one instrument', () => {
  it.each(Object.entries(SINGLES))('is read from %s', async (_, [name, ...lines]) => {
    expect(await valuesOf(lines)).toEqual({ [name]: ONE })
  })

  it('keeps the unadjusted closes beside the adjusted ones, and reads another column on request', async () => {
    const lines = ['Date,Open,Close,Adj Close', '2024-01-15,7,109,101.5', '2024-01-16,8,,102.25']
    expect((await read(lines)).series[0]).toMatchObject({ column: 'Adj Close', closes: [109, null] })
    const [open] = (await read(lines, { column: 'open' })).series
    expect([open.values, open.closes]).toEqual([[7, 8], undefined])
  })

  it.each([
    ['oldest', (rows) => rows],
    ['newest', (rows) => rows.reverse()],
  ])('finds the close under unknown headers, %s first, from how each open follows it', async (_, ordered) => {
    const closes = [100, 103, 101, 106, 104, 99, 102, 108, 105, 110, 107]
    const rows = weekdays('2024-01-15', 10).map((date, i) => {
      const [open, close] = [closes[i] + 0.1, closes[i + 1]]
      return [date, close, open, Math.max(open, close) + 1, Math.min(open, close) - 1].join()
    })
    const { series, warnings } = await read(['Nap,Záró,Nyitó,Legmagasabb,Legalacsonyabb', ...ordered(rows)])
    expect(series.map(({ values }) => values)).toEqual([closes.slice(1)])
    expect(warnings.join()).toContain('"Záró" is read as the close')
  })

  it('asks for the column when there is no close', async () => {
    const { question } = await refusalOf(['Date,Open,High,Low', '2024-01-15,2,3,1'])
    expect([question.option, question.choices.map(({ value }) => value)]).toEqual([
      'column',
      ['Open', 'High', 'Low'],
    ])
  })
})
